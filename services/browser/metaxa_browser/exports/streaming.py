"""Running an exporter on one snapshot of the database."""

from collections.abc import Generator, Iterable, Iterator, Sequence

from metaxa_browser.exports import registry
from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.options import Options
from metaxa_browser.networks.parts import Say, ignore
from metaxa_browser.selections.criteria import Selection
from metaxa_core.db.database import Database
from metaxa_graph.graphs import MAIN

UNUSED_OPTIONS = "The format"
"""How the note begins that names the options that were passed over."""
_CHUNK = 1 << 16
_DEFAULTS = Options()


def export(
    database: Database,
    format: str,
    graph: str = MAIN,
    relations: Sequence[str] = (),
    options: Options = _DEFAULTS,
    *,
    selection: Selection | None = None,
    say: Say = ignore,
) -> Generator[bytes, None, None]:
    """The file in chunks. Read it to its end or close it, since it holds a connection.

    The call itself raises what there is to refuse, so that no half file is ever begun.
    """
    exporter = registry.get(format)
    if idle := _idle_options(exporter, relations, options):
        say(f"{UNUSED_OPTIONS} {format} makes no use of: {', '.join(idle)}.")
    heeded = {name: value for name, value in vars(options).items() if name not in idle}

    def stream() -> Generator[bytes, None, None]:
        with database.snapshot() as tx:
            names = () if "relations" in idle else relations
            extract = Extract(tx, graph, names, Options(**heeded), selection, say)
            chunks = _chunks(exporter.write(extract))
            first = next(chunks)
            yield b""
            yield first
            yield from chunks

    started = stream()
    next(started)
    return started


def _idle_options(exporter: Exporter, relations: Sequence[str], options: Options) -> list[str]:
    given = {"relations": relations or (), **vars(options)}
    usual = {"relations": (), **vars(_DEFAULTS)}
    return [
        name
        for name, value in given.items()
        if value not in (usual[name], []) and name not in ("sources", *exporter.options)
    ]


def _chunks(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """At least one."""
    chunk = bytearray()
    for piece in pieces:
        chunk += piece
        if len(chunk) >= _CHUNK:
            yield bytes(chunk)
            chunk.clear()
    yield bytes(chunk)
