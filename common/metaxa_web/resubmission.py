"""Carries out a form once, although a double click or a reload sends it twice.

Each page gives its forms a random key. The first request with a key and a set of values claims a
row of `replies`, and stores there where it led. A copy waits for that, and is sent the same way. A
form that is refused, or that answers with a page or a file, leaves no row and can be sent again.
"""

import hashlib
import hmac
import secrets
import time
from collections.abc import Callable
from typing import Any

import msgspec
import sqlalchemy as sa
from flask import current_app, flash, g, redirect, request, session
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError
from metaxa_core.schema.shared import replies
from metaxa_web.context import database

FIELD = "_key"

# Later, the same values from the same page are meant again: the user has gone back to it.
_REPEAT_SECONDS = 60
_WAIT_SECONDS = 30
_POLL_SECONDS = 0.05


class _Outcome(msgspec.Struct):
    url: str
    notices: list[str]


def form_key() -> str:
    """Return the key for the forms of the page that is being rendered."""
    return str(g.setdefault("form_key", secrets.token_urlsafe(12)))


def only_once(act: Callable[[], Any]) -> Any:
    """Return what the action returns, or for a copy of a form the first one's redirection."""
    if not request.form.get(FIELD):
        return act()
    key = _fingerprint()
    if earlier := _claim_or_wait(key):
        for notice in earlier.notices:
            flash(notice)
        return redirect(earlier.url, 303)
    outcome = None
    try:
        result = act()
        if isinstance(result, Response) and result.status_code == 303:
            notices = [notice for _, notice in session.get("_flashes", ())]
            outcome = _Outcome(result.headers["Location"], notices)
        return result
    finally:
        database().run(lambda tx: _settle(tx, key, outcome))


def _fingerprint() -> str:
    """Digest the request under the installation's key, since a form may hold a password."""
    files = []
    for name, file in request.files.items(multi=True):
        content = hashlib.sha256()
        while piece := file.stream.read(1 << 20):
            content.update(piece)
        file.stream.seek(0)
        files.append((name, file.filename, content.hexdigest()))
    sent = ascii((request.full_path, list(request.form.items(multi=True)), files))
    secret = current_app.config["SECRET_KEY"].encode()
    return hmac.new(secret, sent.encode(), "sha256").hexdigest()[:40]


def _claim_or_wait(key: str) -> _Outcome | None:
    """Return the first request's outcome, or None if this request is to carry the form out."""
    deadline = time.monotonic() + _WAIT_SECONDS
    stored = sa.select(replies.c.body).filter_by(request=key)
    while True:
        try:
            database().run(lambda tx: _claim(tx, key))
        except sa.exc.IntegrityError:
            if body := database().run(lambda tx: tx.scalar(stored)):
                return msgspec.msgpack.decode(body, type=_Outcome)
        else:
            return None
        if time.monotonic() > deadline:
            raise BusyError("This form was sent twice, and the first is still being carried out.")
        time.sleep(_POLL_SECONDS)


def _claim(tx: Transaction, key: str) -> None:
    is_old = replies.c.replied_at < tx.now() - _REPEAT_SECONDS
    tx.execute(replies.delete().filter_by(request=key).where(is_old))
    tx.execute(replies.insert(), {"request": key, "replied_at": tx.now(), "body": b""})


def _settle(tx: Transaction, key: str, outcome: _Outcome | None) -> None:
    if outcome is None:
        tx.execute(replies.delete().filter_by(request=key))
    else:
        values = {"replied_at": tx.now(), "body": msgspec.msgpack.encode(outcome)}
        tx.execute(replies.update().filter_by(request=key), values)
