"""What a view can ask about the request at hand."""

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
    role: Role = Role.ANYONE
    """Over the whole installation. A branded site's user is a member here, whatever it is there."""
    user: User | None = None
    by_token: bool = False

    @property
    def name(self) -> str:
        """To say who did something. Empty where no login is needed."""
        return self.user.login if self.user else ""

    def can(self, role: str, site_id: int | None = None) -> bool:
        """Whether the visitor has a role, either everywhere or on the given site."""
        if self.user and self.user.site_id == site_id and self.user.role.covers(Role(role)):
            return True
        return self.role.covers(Role(role))


def database() -> Database:
    return cast(Database, current_app.extensions["metaxa"])


def visitor() -> Visitor:
    return cast(Visitor, g.get("visitor", Visitor()))


def url_with(**changes: object) -> str:
    """This page's URL with some query parameters changed. None removes one."""
    query = request.args.copy()
    for name, value in changes.items():
        values = value if isinstance(value, list | tuple) else [value]
        query.setlist(name, [str(each) for each in values if each is not None])
    text = urlencode(list(query.items(multi=True)))
    return quote(request.script_root + request.path) + (f"?{text}" if text else "")


def reading() -> Transaction:
    """The request's transaction, which is never committed: write with `database().run`.

    It ends when the view returns, so a streamed response opens `database().snapshot()`.
    """
    if "reading" not in g:
        g.reading = Transaction(database(), threading.Event())
    return cast(Transaction, g.reading)


def end_reading(_error: BaseException | None) -> None:
    if "reading" in g:
        g.pop("reading").close()
