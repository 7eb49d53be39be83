"""The sources' records as Qriterium Statements, signed with this installation's key."""

from collections.abc import Iterator

from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_formats.qs import parties
from metaxa_formats.qs.office import Office
from metaxa_formats.qs.writer import Writer


def write(extract: Extract) -> Iterator[bytes]:
    origins: dict[str, str] = {}
    records = extract.records()
    with Writer(Office(extract.tx.settings.data)) as writer:
        yield writer.start()
        for name, record in records:
            if name not in origins:
                source = parties.data_source(name, "", writer.ss)
                origins[name] = source.qid
                yield writer.describe([source])
            yield writer.record(record, origins[name])
        yield writer.end()


QS = Exporter(
    "qs",
    "Qriterium Statements",
    "The network that each record implies, as signed XML.",
    ".qs",
    "application/xml",
    write,
)
