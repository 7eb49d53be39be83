"""Checks passwords, and limits the attempts for each account and each client."""

import ipaddress
import math

import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.schema.accounts import MAIN_SITE, login_attempts
from metaxa_core.schema.base import digest
from metaxa_web.accounts import users
from metaxa_web.accounts.users import User

WINDOW_SECONDS = 15 * 60
PER_ACCOUNT_AND_CLIENT = 5
PER_CLIENT = 50
PER_ACCOUNT = 100


class LoginError(MetaxaError):
    """The name or the password is wrong."""


class ThrottledError(MetaxaError):
    """There have been too many attempts to log in. `seconds` is how long to wait."""

    def __init__(self, seconds: float) -> None:
        super().__init__(f"Too many attempts. Try again in {math.ceil(seconds / 60)} min.")
        self.seconds = seconds


def verify(
    database: Database, login: str, password: str, address: str, site_id: int = MAIN_SITE
) -> User:
    """Return the user with this login and password. Raises LoginError or ThrottledError."""
    account, client = f"account {site_id} {users.fold(login)}", f"client {_network(address)}"
    both = f"{client} {account}"
    # Counted before the check, so that guesses sent all at once are counted too.
    limits = {both: PER_ACCOUNT_AND_CLIENT, client: PER_CLIENT, account: PER_ACCOUNT}
    database.run(lambda tx: count_attempt(tx, limits))
    user = database.run(lambda tx: users.with_password(tx, login, password, site_id))
    if user is None:
        raise LoginError("The user name or the password is wrong.")
    database.run(lambda tx: _forgive(tx, both, (client, account)))
    return user


def count_attempt(tx: Transaction, limits: dict[str, int]) -> None:
    """Count an attempt against each subject, or refuse it if one has used up its limit."""
    tx.execute(login_attempts.delete().where(login_attempts.c.expires <= tx.now()))
    for subject, limit in limits.items():
        fresh = (digest(subject), 0, tx.now() + WINDOW_SECONDS)
        tx.upsert_rows(login_attempts, ("subject", "attempts", "expires"), [fresh], ["subject"])
        _add(tx, subject, 1)
        row = tx.execute(login_attempts.select().filter_by(subject=digest(subject))).one()
        if row.attempts > limit:
            raise ThrottledError(row.expires - tx.now())


def _forgive(tx: Transaction, cleared: str, uncounted: tuple[str, ...]) -> None:
    tx.execute(login_attempts.delete().filter_by(subject=digest(cleared)))
    for subject in uncounted:
        _add(tx, subject, -1)


def _add(tx: Transaction, subject: str, attempts: int) -> None:
    row = sa.update(login_attempts).filter_by(subject=digest(subject))
    tx.execute(row.values(attempts=login_attempts.c.attempts + attempts))


def _network(address: str) -> str:
    """Return what identifies a client: its address, or for IPv6 the /64 that it can choose from."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
