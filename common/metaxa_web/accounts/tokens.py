"""API tokens: each acts for a user, with at most that user's role."""

import secrets
from dataclasses import dataclass, replace
from datetime import UTC, datetime

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.accounts import tokens, users
from metaxa_core.schema.base import NAME_LENGTH, digest
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import COLUMNS, AccountError, User

PREFIX = "mxa_"
MAX_DAYS = 3650


@dataclass(frozen=True)
class Token:
    """An API token as it is listed, without its secret."""

    id: int
    user: str
    name: str
    role: str
    created_at: datetime
    expires_at: datetime | None


def add(
    tx: Transaction, user: User, name: str, role: Role | None = None, days: int | None = None
) -> tuple[int, str]:
    """Create a token, and return its id and its secret.

    The secret is not kept, and so can be shown only now.
    """
    role = role or user.role
    if not user.role.covers(role):
        raise AccountError(f"A token's role cannot exceed that of {user.login}: {user.role}.")
    if not (0 < len(name.strip()) <= NAME_LENGTH and name.isprintable()):
        raise AccountError(f"Name the token for its use, in at most {NAME_LENGTH} characters.")
    secret = PREFIX + secrets.token_urlsafe(32)
    token_id = tx.insert(
        tokens,
        digest=digest(secret),
        user_id=user.id,
        name=name.strip(),
        role=role.value,
        created_at=tx.now(),
        expires=tx.now() + days * 86400 if days else None,
    )
    return token_id, secret


def listing(tx: Transaction, owner: User | None = None) -> list[Token]:
    """Return one user's tokens, or everyone's."""
    about = tokens.c["name", "role", "created_at", "expires"]
    query = sa.select(tokens.c.id, users.c.login, *about).join(
        users, users.c.id == tokens.c.user_id
    )
    if owner is not None:
        query = query.where(users.c.id == owner.id)
    return [
        Token(
            row.id,
            row.login,
            row.name,
            row.role,
            _at(row.created_at),
            row.expires and _at(row.expires),
        )
        for row in tx.execute(query.order_by(tokens.c.id))
    ]


def revoke(tx: Transaction, token_id: int, owner: User | None = None) -> None:
    """Delete a token. With an `owner`, it must be one of that user's."""
    chosen = tokens.delete().filter_by(id=token_id)
    if not tx.execute(chosen if owner is None else chosen.filter_by(user_id=owner.id)).rowcount:
        raise NotFoundError(f"There is no token {token_id}. `metaxa tokens` lists them.")


def user_of(tx: Transaction, secret: str) -> User | None:
    """Return a valid token's user, with the lesser of the user's and the token's roles, or None."""
    query = sa.select(*COLUMNS, tokens.c.role.label("ceiling"), tokens.c.expires)
    query = query.join(tokens, tokens.c.user_id == users.c.id)
    row = tx.execute(query.where(tokens.c.digest == digest(secret))).first()
    if row is None or (row.expires is not None and row.expires <= tx.now()):
        return None
    user = User.from_row(row)
    return replace(user, role=min(user.role, Role(row.ceiling), key=lambda role: role.rank))


def _at(seconds: float) -> datetime:
    return datetime.fromtimestamp(int(seconds), UTC)
