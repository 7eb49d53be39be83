"""Sends an uploaded file to the harvester in parts, to be kept in the database."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from typing import IO

import zstandard

from metaxa_core.errors import MetaxaError
from metaxa_core.messages import Message
from metaxa_core.messages.harvester import KeepUploadPart

PART_BYTES = 4 << 20


def send(stream: IO[bytes], ask: Callable[[Message], object]) -> str:
    """Hand over a seekable stream through `ask`, and return the value for `SourceSpec.upload`."""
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


def send_files(
    files: Sequence[tuple[str, IO[bytes]]], ask: Callable[[Message], object]
) -> tuple[str, str]:
    """Hand over named files as one upload, and return its `location` and `upload` for a spec.

    Several files become a tar archive, which is the same whenever the same files are sent.
    """
    import tarfile

    if len(files) == 1:
        return files[0][0], send(files[0][1], ask)
    ordered = sorted(files, key=lambda file: file[0])
    taken: set[str] = set()
    with tempfile.TemporaryFile() as packed:
        with tarfile.open(fileobj=packed, mode="w") as archive:
            for name, stream in ordered:
                member = tarfile.TarInfo(_member_name(name, taken))
                member.size = stream.seek(0, os.SEEK_END)
                if not member.size:
                    raise MetaxaError(f"{name} is empty. Export it again, or leave it out.")
                stream.seek(0)
                archive.addfile(member, stream)
                taken.add(member.name)
        return f"{ordered[0][0]} and {len(files) - 1:,} more", send(packed, ask)


def _member_name(name: str, taken: set[str]) -> str:
    """Return a name that no other member has, and that is not passed over as a hidden file's."""
    visible = unique = name.lstrip(".~") or "file"
    number = 1
    while unique in taken:
        number += 1
        unique = f"{number}-{visible}"
    return unique
