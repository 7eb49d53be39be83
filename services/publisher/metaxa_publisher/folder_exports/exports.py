"""Stores exports to a folder, and runs each on its schedule or on request."""

import logging
import os
from datetime import datetime
from pathlib import Path
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core import recurrence
from metaxa_core.db import leases
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError, MetaxaError, NotFoundError
from metaxa_core.schema.publisher import folder_exports, publications
from metaxa_core.security.guard import RefusedError
from metaxa_core.settings import Settings
from metaxa_core.settings.publisher import EXPORT_ROOT
from metaxa_core.times import moment
from metaxa_publisher.folder_exports.folders import Written, write_folder
from metaxa_publisher.formats.offers import sampled_offers
from metaxa_publisher.publishing.publications import Publication, by_id
from metaxa_publisher.publishing.screening import needs_screening

log = logging.getLogger(__name__)

_LONGEST_FOLDER = 1000


class FolderExport(msgspec.Struct, frozen=True):
    """A stored export to a folder, with the outcome of its last run."""

    id: int
    prefix: str
    folder: str
    per_file: int
    schedule: str | None
    due_at: datetime | None
    finished_at: datetime | None
    """This field and those below it describe the last run."""
    path: str | None
    records: int
    failures: int
    error: str | None


def export_root(settings: Settings) -> Path:
    """Return the folder under which exports that come from a page or the API must stay."""
    given = settings[EXPORT_ROOT]
    return Path(os.path.realpath(Path(given).expanduser() if given else settings.data / "exports"))


def add(
    tx: Transaction,
    publication: Publication,
    prefix: str,
    folder: str,
    per_file: int,
    schedule: str,
    trusted: bool = False,
) -> int:
    """Store an export, and return its id. With no schedule it is due at once.

    An export that is stored already with the same settings is used in place of a second one. Only a
    `trusted` export, which comes from the command line, may lie outside the export root.
    """
    sampled_offers(tx, publication).demand(prefix)
    _parent(tx.settings, folder, trusted)
    rule = schedule and recurrence.spelt_out(schedule, tx.now())
    row = {"publication_id": publication.id, "prefix": prefix, "folder": folder}
    row |= {"trusted": trusted, "per_file": per_file, "schedule": rule}
    tx.lock(publications, id=publication.id)
    same: int | None = tx.scalar(sa.select(folder_exports.c.id).filter_by(**row).limit(1))
    if same is None:
        due_at = recurrence.first_due(rule, tx.now()) if rule else tx.now()
        return tx.insert(folder_exports, due_at=due_at, **row)
    if not rule:
        make_due(tx, publication, same)
    return same


def listing(tx: Transaction, publication: Publication) -> list[FolderExport]:
    query = folder_exports.select().filter_by(publication_id=publication.id)
    return [
        FolderExport(
            *(row.id, row.prefix, row.folder, row.per_file, row.schedule or None),
            *(moment(row.due_at), moment(row.finished_at), row.path or None),
            *(row.records, row.failures, row.error or None),
        )
        for row in tx.execute(query.order_by(folder_exports.c.id))
    ]


def make_due(tx: Transaction, publication: Publication, export_id: int) -> None:
    """Have a worker run an export as soon as it can."""
    _change(tx, folder_exports.update().values(due_at=tx.now()), publication, export_id)


def remove(tx: Transaction, publication: Publication, export_id: int) -> None:
    """Remove an export. The folders that it has written stay."""
    _change(tx, folder_exports.delete(), publication, export_id)


def run_due(tx: Transaction) -> None:
    """Run every export that is due and that no other worker is running.

    This is a periodic chore, since an export may take longer than a broker waits for a handler.
    """
    due = folder_exports.select().where(folder_exports.c.due_at.between(1, tx.now()))
    for export_id, publication_id in [
        (row.id, row.publication_id) for row in tx.execute(due).all()
    ]:
        if leases.is_held(tx, _lease(export_id)) or _is_being_corrected(tx, publication_id):
            continue
        with tx.database.transaction(tx.stopping) as own:
            own.hold(_lease(export_id))
            if row := own.execute(due.filter_by(id=export_id)).first():
                _run(own, row)


def _is_being_corrected(tx: Transaction, publication_id: int) -> bool:
    """Tell whether a published graph still lacks the documents that a withholding has renamed."""
    return needs_screening(tx, publication_id) and not by_id(tx, publication_id).withheld


def _run(tx: Transaction, row: Any) -> None:
    try:
        parent = _parent(tx.settings, row.folder, row.trusted)
        place = (parent, row.per_file, f"export-{row.id}")
        written = write_folder(Database.of(tx), row.publication_id, row.prefix, *place, tx.stopping)
    except BusyError:
        raise
    except MetaxaError as error:
        log.warning("Export %s has failed: %s", row.id, error)
        written = Written(error=str(error))
    own = folder_exports.update().filter_by(id=row.id)
    outcome = {name: getattr(written, name) for name in ("path", "records", "failures", "error")}
    tx.execute(own.values(finished_at=tx.now(), **outcome))
    # One that was asked for again meanwhile stays due.
    following = recurrence.next_due(row.schedule, tx.now()) if row.schedule else None
    tx.execute(own.filter_by(due_at=row.due_at).values(due_at=following or 0))


def _parent(settings: Settings, folder: str, trusted: bool) -> Path:
    if "\0" in folder or len(folder) > _LONGEST_FOLDER:
        raise MetaxaError("That cannot be the name of a folder.")
    if trusted:
        return Path(folder)
    root = export_root(settings)
    path = Path(os.path.realpath(root / folder))
    if not path.is_relative_to(root):
        raise RefusedError(
            f"{folder} is outside {EXPORT_ROOT.variable}. "
            "Name a folder inside it, or export at the command line."
        )
    return path


def _change(
    tx: Transaction, statement: sa.Update | sa.Delete, publication: Publication, export_id: int
) -> None:
    if not tx.execute(statement.filter_by(id=export_id, publication_id=publication.id)).rowcount:
        raise NotFoundError(
            f"{publication.label} has no export {export_id}. Look at the list of its exports."
        )


def _lease(export_id: int) -> str:
    return f"folder export {export_id}"
