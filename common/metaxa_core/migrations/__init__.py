"""Creates and migrates the schema with Alembic, safely when several processes start at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import sqlalchemy as sa

from metaxa_core.errors import MetaxaError, UnavailableError

if TYPE_CHECKING:
    from alembic.config import Config

_FOLDER = Path(__file__).parent
_LOCK = "CONCAT('metaxa.', MD5(DATABASE()))"


def revisions() -> list[str]:
    """Return the revisions, oldest first.

    Reading them from the file names spares importing Alembic.
    """
    return sorted(path.name[:4] for path in (_FOLDER / "versions").glob("[0-9]*.py"))


def current(connection: sa.Connection) -> str | None:
    """Return the database's revision, or None if it has no schema yet."""
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    return found


def configuration(connection: sa.Connection) -> "Config":
    """Return Alembic's configuration for migrating over this connection."""
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    return config


def upgrade(engine: sa.Engine) -> None:
    """Migrate the database to the newest revision. Refuse one that a newer Metaxa has written."""
    known = revisions()
    with engine.connect() as connection:
        found = current(connection)
        if found == known[-1]:
            return
        if found is not None and found not in known:
            raise MetaxaError(
                f"This database has schema {found}, from a newer Metaxa; this one knows up to "
                f"{known[-1]}. Upgrade Metaxa."
            )
        from alembic import command

        # Reading the version has locked its table until this transaction ends, and the process
        # that we are about to wait for needs that table.
        connection.rollback()
        with _alone(connection):
            command.upgrade(configuration(connection), "head")
            connection.commit()


@contextmanager
def _alone(connection: sa.Connection) -> Iterator[None]:
    """Keep other processes from migrating for the length of the block."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        yield
        return
    if not connection.exec_driver_sql(f"SELECT GET_LOCK({_LOCK}, 500)").scalar():
        raise UnavailableError("Another process is still migrating the database. Try again later.")
    try:
        yield
    finally:
        connection.exec_driver_sql(f"SELECT RELEASE_LOCK({_LOCK})")
