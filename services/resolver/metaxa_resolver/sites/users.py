"""Manages a branded site's users. They are ordinary accounts that carry the site's id."""

import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.accounts import MAIN_SITE, sessions
from metaxa_core.schema.accounts import users as user_rows
from metaxa_web.accounts import users
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import AccountError, User

ROLES = (Role.MEMBER, Role.READER, Role.ADMIN)


class SiteUser(Struct):
    """A user of a branded site, with the number of their open sessions."""

    id: int
    email: str
    name: str
    role: Role
    sessions: int


def listing(tx: Transaction, site_id: int) -> list[SiteUser]:
    live = (
        sa.select(sessions.c.user_id, sa.func.count())
        .join(user_rows, user_rows.c.id == sessions.c.user_id)
        .where(user_rows.c.site_id == _branded(site_id), sessions.c.expires > tx.now())
        .group_by(sessions.c.user_id)
    )
    counts = dict(tx.execute(live).all())
    return [
        SiteUser(user.id, user.login, user.name, user.role, counts.get(user.id, 0))
        for user in users.listing(tx, site_id)
    ]


def add(
    tx: Transaction, site_id: int, email: str, password: str, role: Role, name: str
) -> SiteUser:
    user = users.add(tx, email, password, _granted(role), name=name, site_id=_branded(site_id))
    return SiteUser(user.id, user.login, user.name, user.role, 0)


def edit(
    tx: Transaction, site_id: int, user_id: int, role: Role | None, password: str, log_out: bool
) -> None:
    """Set a user's role and password, if they are given, and end their sessions if asked."""
    user = _user(tx, site_id, user_id)
    if role:
        users.set_role(tx, user, _granted(role))
    if password:
        users.set_password(tx, user, password)
    if log_out:
        tx.execute(sessions.delete().filter_by(user_id=user.id))


def remove(tx: Transaction, site_id: int, user_id: int) -> None:
    users.remove(tx, _user(tx, site_id, user_id))


def _user(tx: Transaction, site_id: int, user_id: int) -> User:
    query = sa.select(*users.COLUMNS).filter_by(site_id=_branded(site_id), id=user_id)
    if row := tx.execute(query).first():
        return User.from_row(row)
    raise NotFoundError(f"This site has no user with the id {user_id}.")


def _granted(role: Role) -> Role:
    if role not in ROLES:
        raise AccountError(f"A role on a site is one of {', '.join(ROLES)}.")
    return role


def _branded(site_id: int) -> int:
    if site_id == MAIN_SITE:
        raise NotFoundError("The installation's own users are under /users.")
    return site_id
