"""Gives a view its request's visitor, database and transaction."""

import threading
from dataclasses import dataclass
from typing import cast
from urllib.parse import quote, urlencode

from flask import current_app, g, request

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import User


@dataclass(frozen=True)
class Visitor:
    """Who is making the request, and with which rights."""

    role: Role = Role.ANYONE
    """The role on the whole installation, where a branded site's user is only a member."""
    user: User | None = None
    by_token: bool = False

    @property
    def name(self) -> str:
        """Return the login under which actions are recorded, or "" where none is needed."""
        return self.user.login if self.user else ""

    def can(self, role: str, site_id: int | None = None) -> bool:
        """Tell whether the visitor has a role, either everywhere or on the given site."""
        if self.user and self.user.site_id == site_id and self.user.role.covers(Role(role)):
            return True
        return self.role.covers(Role(role))


def database() -> Database:
    """Return the database of the application that is handling the request."""
    return cast(Database, current_app.extensions["metaxa"])


def visitor() -> Visitor:
    """Return who is making the current request."""
    return cast(Visitor, g.get("visitor", Visitor()))


def url_with(**changes: object) -> str:
    """Return this page's URL with some query parameters changed. None removes one."""
    query = request.args.copy()
    for name, value in changes.items():
        values = value if isinstance(value, list | tuple) else [value]
        query.setlist(name, [str(each) for each in values if each is not None])
    text = urlencode(list(query.items(multi=True)))
    return quote(request.script_root + request.path) + (f"?{text}" if text else "")


def reading() -> Transaction:
    """Return the request's transaction, which is never committed: write with `database().run`.

    It ends when the view returns, so a streamed response opens `database().snapshot()`.
    """
    if "reading" not in g:
        g.reading = Transaction(database(), threading.Event())
    return cast(Transaction, g.reading)


def end_reading(_error: BaseException | None) -> None:
    """Close the request's transaction, if `reading` has opened one."""
    if "reading" in g:
        g.pop("reading").close()
