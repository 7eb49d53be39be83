"""Adds, changes and removes users, and checks their passwords."""

import unicodedata
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from werkzeug.security import check_password_hash, generate_password_hash

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.schema.accounts import MAIN_SITE, sessions, tokens, users
from metaxa_core.schema.base import NAME_LENGTH
from metaxa_web.accounts.roles import Role

MIN_PASSWORD = 8
MAX_PASSWORD = 1000
ROLES = (Role.READER, Role.CURATOR, Role.ADMIN)

COLUMNS = (users.c.id, users.c.site_id, users.c.login, users.c.name, users.c.role)


class AccountError(MetaxaError):
    """A user or a token cannot be made or changed as asked."""


@dataclass(frozen=True)
class User:
    """An account on the installation, or on one of the resolver's branded sites."""

    id: int
    site_id: int
    login: str
    name: str
    role: Role

    @classmethod
    def from_row(cls, row: sa.Row[*tuple[Any, ...]]) -> "User":
        return cls(row.id, row.site_id, row.login, row.name, Role(row.role))


def fold(login: str) -> str:
    """Return a login as it is stored and compared: normalised, case folded and trimmed."""
    return unicodedata.normalize("NFKC", login).casefold().strip()


def any_exist(tx: Transaction) -> bool:
    """Tell whether the installation has users.

    A branded site's users do not count, since none of them could run the installation.
    """
    return tx.scalar(sa.select(users.c.id).filter_by(site_id=MAIN_SITE).limit(1)) is not None


def listing(tx: Transaction, site_id: int = MAIN_SITE) -> list[User]:
    """Return a site's users in the order of their logins."""
    query = sa.select(*COLUMNS).filter_by(site_id=site_id).order_by(users.c.login)
    return [User.from_row(row) for row in tx.execute(query)]


def named(tx: Transaction, login: str, site_id: int = MAIN_SITE) -> User:
    """Return the user with this login, or raise NotFoundError."""
    row = _row(tx, login, site_id)
    if row is None:
        raise NotFoundError(f"There is no user {login!r}. `metaxa users` lists them.")
    return User.from_row(row)


def add(
    tx: Transaction,
    login: str,
    password: str,
    role: Role,
    *,
    name: str = "",
    site_id: int = MAIN_SITE,
) -> User:
    """Create a user. Raises AccountError if the login is taken, or a value cannot be used."""
    login = fold(login)
    if not _is_login(login):
        raise AccountError(
            f"A user name has 1 to {NAME_LENGTH} characters, with no space or slash, and is "
            "not just dots. An e-mail address will do."
        )
    name = name.strip() or login
    if len(name) > NAME_LENGTH or not name.isprintable():
        raise AccountError(f"A full name is one line of at most {NAME_LENGTH} characters.")
    values = {"site_id": site_id, "login": login, "name": name, "role": _granted(role)}
    try:
        user_id = tx.insert(users, **values, password_hash=_hash(password), created_at=tx.now())
    except sa.exc.IntegrityError as error:
        raise AccountError(f"There is a user {login!r} already. Choose another name.") from error
    return User(user_id, site_id, login, name, role)


def set_role(tx: Transaction, user: User, role: Role) -> None:
    tx.execute(users.update().filter_by(id=user.id).values(role=_granted(role)))


def set_password(tx: Transaction, user: User, password: str) -> None:
    """Change a user's password, and log the user out everywhere."""
    tx.execute(users.update().filter_by(id=user.id).values(password_hash=_hash(password)))
    tx.execute(sessions.delete().filter_by(user_id=user.id))


def remove(tx: Transaction, user: User) -> None:
    """Delete a user, with their sessions and tokens."""
    tx.execute(users.delete().filter_by(id=user.id))
    tx.execute(sessions.delete().filter_by(user_id=user.id))
    tx.execute(tokens.delete().filter_by(user_id=user.id))


def with_password(tx: Transaction, login: str, password: str, site_id: int) -> User | None:
    """Return the user with this login and password, or None.

    `logins.verify` also limits the attempts.
    """
    row = _row(tx, login, site_id)
    if row is None:
        generate_password_hash(password)  # as slow as a check, so that time tells no names
        return None
    return User.from_row(row) if check_password_hash(row.password_hash, _typed(password)) else None


def _row(tx: Transaction, login: str, site_id: int) -> sa.Row[*tuple[Any, ...]] | None:
    if not _is_login(fold(login)):
        return None
    return tx.execute(users.select().filter_by(site_id=site_id, login=fold(login))).first()


def _is_login(login: str) -> bool:
    fits = bool(login.strip(".")) and len(login) <= NAME_LENGTH
    return fits and login.isprintable() and not set(login) & {" ", "/"}


def _granted(role: Role) -> str:
    if role is Role.ANYONE:
        raise AccountError("A user's role is reader, curator or admin.")
    return role.value


def _hash(password: str) -> str:
    if not (MIN_PASSWORD <= len(password) <= MAX_PASSWORD and password.isprintable()):
        raise AccountError(f"A password has {MIN_PASSWORD} to {MAX_PASSWORD} printable characters.")
    return generate_password_hash(_typed(password))


def _typed(password: str) -> str:
    # Keyboards differ in how they compose accents.
    return unicodedata.normalize("NFKC", password)
