"""Writes converted records as Qriterium Statements (QS), a signed XML format."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import msgspec

from metaxa.conversion.parsing import Entry, parsed
from metaxa.conversion.targets import Outcome, Target
from metaxa_core.settings import Settings
from metaxa_formats.detection import detect
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Input, Reading, ReadOptions
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.qs import parties, reader
from metaxa_formats.qs.model import Resource
from metaxa_formats.qs.office import Office
from metaxa_formats.qs.signing import qid_of_key
from metaxa_formats.qs.writer import Writer

_RECORD = msgspec.msgpack.Decoder(Record)


class QsDescription(NamedTuple):
    """What the user says of themself and of the data source. The options override the file."""

    file: Path | None
    maker: str
    maker_id: str
    source: str
    source_id: str


@contextmanager
def opened(said: QsDescription, paths: Sequence[Path]) -> Iterator["QsTarget"]:
    """Yield a target that signs with this installation's key, in the described maker's name."""
    office = Office(Settings.load().data)
    ss = qid_of_key(office.key)
    maker = source = None
    if said.file is not None:
        statements = (each for file in inputs_of(said.file) for each in reader.read(file))
        maker, source = parties.described_in(statements)
        if not (maker or source):
            raise InputError(f"{said.file} describes no actor and no data source at its start.")
    if said.maker or said.maker_id:
        maker = parties.maker(said.maker, said.maker_id, ss)
    if maker is not None:
        office.remember(maker)
    if source is None or said.source or said.source_id:
        name = said.source or ", ".join(path.resolve().name for path in paths)
        source = parties.data_source(name, said.source_id, ss)
    with Writer(office) as writer:
        yield QsTarget(writer, source)


class QsTarget(Target):
    """Writes QS. A QS input is copied statement by statement, so that nothing of it is lost."""

    def __init__(self, writer: Writer, source: Resource) -> None:
        self._writer = writer
        self._source = source
        self._has_records = True
        self.choices = (writer.ss, writer.maker, source)

    @property
    def chain(self) -> str:
        return self._writer.last_sign

    @chain.setter
    def chain(self, sign: str) -> None:
        self._writer.last_sign = sign

    def start(self) -> bytes:
        return self._writer.start([self._source] if self._has_records else [])

    def end(self) -> bytes:
        return self._writer.end()

    def entries(
        self, inputs: Sequence[Input], options: ReadOptions, warn: Callable[[str], None]
    ) -> Iterator[Entry]:
        is_qs = [_is_qs(source, options) for source in inputs]
        others = [source for source, qs in zip(inputs, is_qs, strict=True) if not qs]
        self._has_records = bool(others)
        for source in (source for source, qs in zip(inputs, is_qs, strict=True) if qs):
            groups = reader.groups(source, Reading([source], options, warn))
            yield from ((source, raw) for raw in groups)
        if others or not inputs:
            yield from super().entries(others, options, warn)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        for is_qs, run in groupby(entries, lambda entry: entry[1].format == reader.FORMAT_NAME):
            if is_qs:
                yield from ((entry, self._repeated(entry[1])) for entry in run)
                continue
            for entry, result in parsed(run, _pack):
                yield entry, partial(self._spelt, result) if isinstance(result, bytes) else result

    def _spelt(self, packed: bytes) -> bytes:
        return self._writer.record(_RECORD.decode(packed), self._source.qid)

    def _repeated(self, raw: RawRecord) -> Outcome:
        try:
            return partial(self._writer.repeat, reader.statements_in(raw)[0])
        except RecordError as error:
            return str(error)


def _pack(record: Record) -> bytes:
    return msgspec.msgpack.encode(record)


def _is_qs(source: Input, options: ReadOptions) -> bool:
    try:
        return detect(source, options).name == reader.FORMAT_NAME
    except InputError:
        return False  # it is reported when its turn comes
