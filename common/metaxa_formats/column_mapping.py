"""A user's mapping from the names of columns or fields to terms.

It travels as the first line of a raw record's context, so that the record still parses alone, and
counts as changed when the mapping is. It plays no part in the record's id.
"""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache

from msgspec.structs import replace

from metaxa_formats.errors import InputError
from metaxa_formats.model import RawRecord
from metaxa_formats.terms import TERMS

_MARK = b"columns={"
# These describe an actor or a channel, and a row describes a document.
_NOT_OF_DOCUMENTS = ("name", "alias", "manager")

MAPPABLE_TERMS = tuple(term for term in TERMS if term not in _NOT_OF_DOCUMENTS)


def parse(pairs: Iterable[str]) -> dict[str, str]:
    """Return the checked mapping that lines of `NAME=TERM` give. A name may hold `=` too."""
    columns: dict[str, str] = {}
    for line in (line for pair in pairs for line in pair.splitlines() if line.strip()):
        name, equals, term = line.rpartition("=")
        if not equals:
            raise InputError(f"Write the column {line!r} as NAME=TERM.")
        if columns.setdefault(name.strip(), term.strip()) != term.strip():
            raise InputError(f"The column {name.strip()!r} is mapped twice.")
    check(columns)
    return columns


def combined(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    """Return both mappings as one. Where they name the same column, the new one holds."""
    renamed = {name.strip().casefold() for name in new}
    return {name: old[name] for name in old if name.strip().casefold() not in renamed} | {**new}


def check(columns: Mapping[str, str]) -> None:
    """Raise InputError for a mapping that cannot be used."""
    seen: set[str] = set()
    for name, term in columns.items():
        if not name.strip():
            raise InputError(f"The column that is mapped to {term!r} has no name.")
        if name.strip().casefold() in seen:
            raise InputError(f"The column {name!r} is mapped twice.")
        seen.add(name.strip().casefold())
        if term and term not in MAPPABLE_TERMS:
            raise InputError(
                f"The column {name!r} cannot be mapped to {term!r}, which is not a term of a "
                f"document. Leave the term empty, or choose from: {', '.join(MAPPABLE_TERMS)}."
            )


def attach(raw: RawRecord, columns: Mapping[str, str]) -> RawRecord:
    """Return the raw record with the mapping in its context."""
    folded = {name.strip().casefold(): term for name, term in columns.items()}
    line = f"columns={json.dumps(folded, sort_keys=True)}\n".encode()
    return replace(raw, context=line + raw.context)


def detach(raw: RawRecord) -> RawRecord:
    """Return the raw record as its format's `split` gave it."""
    return replace(raw, context=unpack(raw.context)[1]) if raw.context.startswith(_MARK) else raw


def unpack(context: bytes) -> tuple[Mapping[str, str], bytes]:
    """Return the mapping, by names in folded case, and the rest of a raw record's context."""
    if not context.startswith(_MARK):
        return {}, context
    line, _, rest = context.partition(b"\n")
    return _decoded(line), rest


@lru_cache(maxsize=16)
def _decoded(line: bytes) -> Mapping[str, str]:
    columns: dict[str, str] = json.loads(line.partition(b"=")[2])
    return columns
