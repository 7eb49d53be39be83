"""Defines `Format`, which every reader provides, and the inputs and options that it is given."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, BinaryIO

from msgspec import Struct

from metaxa_formats.model import RawRecord, Record

if TYPE_CHECKING:
    from metaxa_formats.xml.vocabulary import Vocabulary


class ReadOptions(Struct, frozen=True, omit_defaults=True):
    """The options that a user may give for an input. Whatever is left empty is detected."""

    format: str = ""
    encoding: str = ""
    record_element: str = ""
    id_xpath: str = ""
    id_column: str = ""
    columns: dict[str, str] = {}
    """The term for a column or field, by its name. An empty term leaves the column out."""


@dataclass(frozen=True)
class Input:
    """One file's content, already decompressed."""

    name: str
    open: Callable[[], BinaryIO]
    """Gives a new stream from the start at each call. It need not be seekable."""
    size: int = 0
    """The bytes of the file on disk that holds it, which may hold other inputs too."""
    progress: Callable[[], float] = lambda: 0.0
    """The share of that file that has been read, from 0 to 1."""


@dataclass(frozen=True)
class Sample:
    """The start of an input, from which its format is told."""

    data: bytes
    text: str
    """`data` decoded leniently, with no byte-order mark."""


@dataclass
class Reading:
    """The state that a format shares across one pass over the files of a source."""

    inputs: Sequence[Input]
    options: ReadOptions
    warn: Callable[[str], None]
    shared: dict[str, object] = field(default_factory=dict)
    """What a format has learnt from all the inputs, under the format's name."""
    cut_short: list[str] = field(default_factory=list)
    """The names of the inputs that stop before their end, and so may lack records."""


@dataclass(frozen=True)
class Format:
    """A file format: how it is detected, split into raw records, and parsed into statements."""

    name: str
    title: str
    detect: Callable[[Sample], int]
    """How sure it is that the sample is in this format, from 0 to 100."""
    split: Callable[[Input, Reading], Iterator[RawRecord]]
    """Streams the entries, cheaply: parsing them is the transformer's work.

    An entry with no key of its own gets an empty id. A broken entry is yielded too, with its
    `problem`. Raises InputError when the input cannot be read any further.
    """
    parse: Callable[[RawRecord], Record]
    """Raises RecordError. Never sees a deleted record or one with a `problem`."""
    media_type: str = "text/plain"
    extension: str = "txt"
    join: Callable[[Iterator[RawRecord]], Iterator[bytes]] | None = None
    """Writes raw records as a file that `split` reads again. The default is one after another."""
    vocabulary: "Vocabulary | None" = None
    """What lets an XML format's records be found inside OAI-PMH, SRU or any other wrapper."""
    as_xml: Callable[[RawRecord], bytes] | None = None
    """A raw record as XML, for the formats that are XML or have an XML form."""
    version: int = 0
    """For a plugin to raise when `parse` changes, so that its stored records are read again."""
    fallback_key: Callable[[RawRecord, ReadOptions], str] | None = None
    """The database's own identifier, else the DOI, of an entry to which `split` gives no id.

    It is empty for an entry that has neither, and for one that has a key of its own.
    """
    takes_columns: bool = False
    """`parse` honours the user's `columns`, which it finds with `column_mapping.unpack`."""
