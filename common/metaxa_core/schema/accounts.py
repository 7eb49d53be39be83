"""The tables of users, sessions and tokens. Every process that serves pages writes them."""

import sqlalchemy as sa

from metaxa_core.schema.base import Digest, Id, Name, Text, Time, Word, column, key, serial, table

OWNER = "browser"

MAIN_SITE = 0
"""The site of the installation's own users. The others are the resolver's branded sites."""

users = table(
    "users",
    OWNER,
    serial(),
    column("site_id", Id),
    # A user name or an e-mail address, case folded.
    column("login", Name),
    column("name", Text),
    column("password_hash", Text),
    # The role applies on the user's own site only.
    column("role", Word),
    column("created_at", Time),
    sa.UniqueConstraint("site_id", "login"),
    sqlite_autoincrement=True,
)

sessions = table(
    "sessions",
    OWNER,
    # Only the cookie's digest is stored, so that a copy of the database logs nobody in.
    key("digest", Digest),
    column("user_id", Id),
    column("expires", Time),
    sa.Index(None, "user_id"),
)

tokens = table(
    "tokens",
    OWNER,
    serial(),
    column("digest", Digest),
    column("user_id", Id),
    column("name", Text),
    column("role", Word),
    column("created_at", Time),
    sa.Column("expires", Time),
    sa.UniqueConstraint("digest"),
    sa.Index(None, "user_id"),
    sqlite_autoincrement=True,
)

login_attempts = table(
    "login_attempts",
    OWNER,
    # The digest of an account, of a client's address, or of the two together.
    key("subject", Digest),
    column("attempts", sa.Integer()),
    column("expires", Time),
    sa.Index(None, "expires"),
)

signing_keys = table("signing_keys", OWNER, key("purpose", Word), column("secret", Text))
