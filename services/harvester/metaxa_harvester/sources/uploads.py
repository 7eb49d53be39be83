"""Keeps uploaded files for as long as a source refers to them."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.harvester import KeepUploadPart
from metaxa_core.schema.harvester import sources, upload_parts

_UNCLAIMED_SECONDS = 24 * 3600


def keep_part(tx: Transaction, message: KeepUploadPart) -> None:
    """Store one part of an uploaded file."""
    row = (message.upload, message.number, tx.now(), message.data)
    tx.upsert_rows(upload_parts, ("upload", "number", "received_at", "data"), [row])


def check_upload(tx: Transaction, upload: str) -> None:
    """Raise a MetaxaError if an uploaded file is no longer stored."""
    if tx.scalar(sa.select(upload_parts.c.number).filter_by(upload=upload).limit(1)) is None:
        raise MetaxaError("The uploaded file is no longer kept. Upload it again.")


def forget_upload(tx: Transaction, upload: str) -> None:
    """Delete an uploaded file, unless a source still refers to it."""
    if upload and not tx.scalar(sa.select(sources.c.id).filter_by(upload=upload).limit(1)):
        tx.execute(upload_parts.delete().filter_by(upload=upload))


def forget_unclaimed_uploads(tx: Transaction) -> None:
    """Delete the uploads that are over a day old and that no source refers to."""
    query = sa.select(upload_parts.c.upload).group_by(upload_parts.c.upload)
    old = query.having(sa.func.max(upload_parts.c.received_at) < tx.now() - _UNCLAIMED_SECONDS)
    for upload in tx.execute(old).scalars().all():
        forget_upload(tx, upload)
