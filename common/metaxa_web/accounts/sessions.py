"""Keeps login sessions in the database, so that any server can take the next request."""

import secrets

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.accounts import sessions, signing_keys, users
from metaxa_core.schema.base import digest
from metaxa_core.settings.web import SESSION_HOURS
from metaxa_web.accounts.users import COLUMNS, User


def start(tx: Transaction, user: User) -> str:
    """Start a session for a user, and return the secret for its cookie."""
    secret = secrets.token_urlsafe(32)
    tx.execute(sessions.delete().where(sessions.c.expires <= tx.now()))
    expires = tx.now() + tx.settings[SESSION_HOURS] * 3600
    tx.insert(sessions, digest=digest(secret), user_id=user.id, expires=expires)
    return secret


def user_of(tx: Transaction, secret: str) -> User | None:
    """Return the user whose session has this secret, or None if it is unknown or has expired."""
    query = sa.select(*COLUMNS).join(sessions, sessions.c.user_id == users.c.id)
    live = query.where(sessions.c.digest == digest(secret), sessions.c.expires > tx.now())
    row = tx.execute(live).first()
    return None if row is None else User.from_row(row)


def end(tx: Transaction, secret: str) -> None:
    """End the session that has this secret."""
    tx.execute(sessions.delete().filter_by(digest=digest(secret)))


def signing_key(tx: Transaction) -> str:
    """Return the key with which every server signs cookies and forms, making it on first use."""
    query = sa.select(signing_keys.c.secret).filter_by(purpose="cookies")
    if tx.scalar(query) is None:
        row = ("cookies", secrets.token_urlsafe(32))
        tx.upsert_rows(signing_keys, ("purpose", "secret"), [row], ["purpose"])
    return str(tx.scalar(query))
