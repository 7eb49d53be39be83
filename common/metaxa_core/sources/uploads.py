"""An uploaded file travels to the harvester in parts, and is kept in the database."""

import hashlib
from collections.abc import Callable
from functools import partial
from typing import IO

import zstandard

from metaxa_core.errors import MetaxaError
from metaxa_core.messages import Message
from metaxa_core.messages.harvester import KeepUploadPart

PART_BYTES = 4 << 20


def send(stream: IO[bytes], ask: Callable[[Message], object]) -> str:
    """Hand over a seekable stream through `ask`, and give the value for `SourceSpec.upload`."""
    parts = partial(stream.read, PART_BYTES)
    hasher = hashlib.blake2b(digest_size=20)
    stream.seek(0)
    for part in iter(parts, b""):
        hasher.update(part)
    if not stream.tell():
        raise MetaxaError("The file is empty. Choose one that holds records.")
    stream.seek(0)
    upload = hasher.hexdigest()
    for number, part in enumerate(iter(parts, b"")):
        ask(KeepUploadPart(upload=upload, number=number, data=zstandard.compress(part)))
    return upload
