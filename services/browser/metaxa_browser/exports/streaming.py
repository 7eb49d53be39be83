"""Runs an exporter on one snapshot of the database."""

from collections.abc import Generator, Iterable, Iterator, Sequence

from metaxa_browser.exports import registry
from metaxa_browser.exports.exporter import SHAPING_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.network import Network, network_of
from metaxa_browser.exports.options import Options
from metaxa_browser.networks.parts import Say, ignore
from metaxa_browser.selections.criteria import Criteria, Selection
from metaxa_core.db.database import Database
from metaxa_graph.graphs import MAIN

UNUSED_OPTIONS = "The format"
"""How the note begins that names the options that were passed over."""
_CHUNK = 1 << 16
_DEFAULTS = Options()
_EVERYTHING = Criteria()


def export(
    database: Database,
    format: str,
    graph: str = MAIN,
    relations: Sequence[str] = (),
    options: Options = _DEFAULTS,
    *,
    selection: Selection | None = None,
    criteria: Criteria = _EVERYTHING,
    say: Say = ignore,
) -> Generator[bytes, None, None]:
    """Return the file in chunks. Read it to its end or close it, since it holds a connection.

    `criteria` narrow the `selection`. The call itself raises any refusal, so that no half file is
    ever begun.
    """
    exporter = registry.get(format)
    if idle := _idle_options(exporter, relations, options):
        say(f"{UNUSED_OPTIONS} {format} makes no use of: {', '.join(idle)}.")
    heeded = {name: value for name, value in vars(options).items() if name not in idle}

    def stream() -> Generator[bytes, None, None]:
        with database.snapshot() as tx:
            names = () if "relations" in idle else relations
            extract = Extract(tx, graph, names, Options(**heeded), selection, say, criteria)
            chunks = _chunks(exporter.write(extract))
            first = next(chunks)
            yield b""
            yield first
            yield from chunks

    started = stream()
    next(started)
    return started


def read_network(
    database: Database, graph: str, relations: Sequence[str], options: Options, criteria: Criteria
) -> Network:
    """Return the network that an export with these choices would hold, as Python objects."""
    notes: list[str] = []
    with database.snapshot() as tx:
        extract = Extract(tx, graph, relations, options, None, notes.append, criteria)
        return network_of(extract, notes)


def _idle_options(exporter: Exporter, relations: Sequence[str], options: Options) -> list[str]:
    """Return the names of the options that were given, and that the format makes no use of."""
    heeded = ["sources", *exporter.options]
    if "relations" in heeded:
        heeded += SHAPING_OPTIONS
    given = {"relations": relations or (), **vars(options)}
    usual = {"relations": (), **vars(_DEFAULTS)}
    return [
        name
        for name, value in given.items()
        if value not in (usual[name], []) and name not in heeded
    ]


def _chunks(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Join small pieces into chunks. Yield at least one, even for an empty file."""
    chunk = bytearray()
    for piece in pieces:
        chunk += piece
        if len(chunk) >= _CHUNK:
            yield bytes(chunk)
            chunk.clear()
    yield bytes(chunk)
