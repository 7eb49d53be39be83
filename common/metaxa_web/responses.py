"""Builds the responses that many views share: redirects, downloads, streams and JSON."""

import re
from collections.abc import Callable, Iterable, Iterator
from urllib.parse import quote

import msgspec
from flask import flash, redirect
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_web.context import database

_LONGEST_NOTICE = 600  # it travels in a cookie


def done(message: str, url: str) -> Response:
    """End a form's action by redirecting to a page, which shows the message."""
    flash(message if len(message) <= _LONGEST_NOTICE else message[:_LONGEST_NOTICE] + "…")
    return redirect(url, 303)


def download(pieces: Iterable[bytes], name: str, media_type: str) -> Response:
    """Stream a file to be saved. Its name may be any text."""
    name = re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|]', "_", name)[-200:]
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", name)
    disposition = f'attachment; filename="{plain}"'
    if plain != name:
        disposition += f"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(pieces, content_type=media_type, headers={"Content-Disposition": disposition})


def streamed(produce: Callable[[Transaction], Iterable[bytes]]) -> Iterator[bytes]:
    """Return the pieces of a long answer, from one snapshot that outlives the view.

    The first is made at once, so that an early failure is still an error page.
    """
    source = database()

    def pieces() -> Iterator[bytes]:
        with source.snapshot() as tx:
            produced = iter(produce(tx))
            first = next(produced, b"")
            yield b""
            yield first
            yield from produced

    started = pieces()
    next(started)
    return started


def as_json(value: object, status: int = 200) -> Response:
    """Return a value as a JSON response. None becomes a 204, and a Response is left as it is."""
    if isinstance(value, Response):
        return value
    if value is None:
        return Response(status=204)
    return Response(msgspec.json.encode(value) + b"\n", status, mimetype="application/json")
