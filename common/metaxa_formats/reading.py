"""The way in: the inputs of a source to raw records, a raw record to a record, and back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, groupby
from typing import Self

from msgspec.structs import replace

from metaxa_formats import limits, registry
from metaxa_formats.decoding import codec_name
from metaxa_formats.detection import detect
from metaxa_formats.errors import InputError, MetaxaError, RecordError, UnknownFormatError
from metaxa_formats.format import Format, Input, Reading, ReadOptions
from metaxa_formats.identity import content_id, digest
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.seen_keys import SeenKeys
from metaxa_formats.xml.header import datestamp_of

__all__ = ["Splitter", "digest", "join", "join_mixed", "parse", "split"]

_WARNINGS_OF_A_KIND = 20


class Splitter:
    """One pass over the inputs of one source, in which every record gets its identifier.

    An identifier comes twice only for an exact repeat, or for a newer version of an OAI-PMH
    record: the last one counts. With `repeats=False`, exact repeats are left out.
    """

    def __init__(
        self,
        inputs: Sequence[Input],
        options: ReadOptions | None = None,
        warn: Callable[[str], None] = lambda message: None,
        *,
        repeats: bool = True,
    ) -> None:
        options = options or ReadOptions()
        if options.format:
            registry.get(options.format)
        if options.encoding:
            codec_name(options.encoding)
        self._warn = warn
        self._said: set[str] = set()
        self._reading = Reading(inputs, options, self._warn_once)
        self._repeats = repeats
        self._keys = SeenKeys()
        self._clashes = 0
        self._detected: tuple[Input, Format] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._keys.close()
        if self._clashes > _WARNINGS_OF_A_KIND:
            self._warn(f"{self._clashes - _WARNINGS_OF_A_KIND:,} more keys are repeated")

    @property
    def cut_short(self) -> list[str]:
        """The names of the inputs so far that stop before their end, and so may lack records."""
        return self._reading.cut_short

    def format_of(self, source: Input) -> Format:
        if not self._detected or self._detected[0] is not source:
            self._detected = source, detect(source, self._reading.options)
        return self._detected[1]

    def split(self, source: Input) -> Iterator[RawRecord]:
        """Raises InputError, and UnknownFormatError before any record."""
        try:
            for raw in self.format_of(source).split(source, self._reading):
                if identified := self._identified(_within_limits(raw), source):
                    yield identified
        except MetaxaError:
            raise
        except Exception as error:
            raise InputError(f"{source.name} cannot be read further: {_cause(error)}") from error

    def _warn_once(self, message: str) -> None:
        """A format may go over an input twice, and would say the same each time."""
        if message not in self._said:
            if len(self._said) < 10_000:
                self._said.add(message)
            self._warn(message)

    def _identified(self, raw: RawRecord, source: Input) -> RawRecord | None:
        if not raw.id:
            raw = replace(raw, id=content_id(raw))
        content = digest(raw)[:8]
        datestamp = datestamp_of(raw.data)
        earlier = self._keys.add(raw.id, content + (datestamp or b""))
        if earlier is None:
            return raw
        if earlier[:8] == content:
            if (datestamp or b"") > earlier[8:]:
                self._keys.replace(raw.id, content + (datestamp or b""))
            return raw if self._repeats else None
        place = f"{source.name}, line {raw.first_line}"
        if datestamp is None or raw.problem:
            new_id = f"{raw.id}~{content[:4].hex()}"
            if self._keys.add(new_id, content) is not None:
                return replace(raw, id=new_id) if self._repeats else None
            self._clash(f"{place}: another entry has the key {raw.id!r}; this one is {new_id!r}")
            return replace(raw, id=new_id)
        if datestamp < earlier[8:]:
            self._clash(f"{place}: passed over {raw.id!r}, of which a newer version came before")
            return None
        self._keys.replace(raw.id, content + datestamp)
        return raw

    def _clash(self, message: str) -> None:
        self._clashes += 1
        if self._clashes <= _WARNINGS_OF_A_KIND:
            self._warn(message)


def split(
    inputs: Sequence[Input],
    options: ReadOptions | None = None,
    warn: Callable[[str], None] = lambda message: None,
    *,
    repeats: bool = True,
) -> Iterator[tuple[Input, RawRecord]]:
    """Every raw record of a source. Inputs of no known format are passed over, unless all are."""
    if not inputs:
        raise InputError("There are no files to read: the folder or archive is empty.")
    passed_over = 0
    with Splitter(inputs, options, warn, repeats=repeats) as splitter:
        for source in inputs:
            try:
                for raw in splitter.split(source):
                    yield source, raw
            except UnknownFormatError as error:
                if len(inputs) == 1:
                    raise
                passed_over += 1
                warn(f"Passed over: {error}")
    if passed_over == len(inputs):
        raise UnknownFormatError(
            f"None of the {passed_over} files holds records in a known format."
        )


def parse(raw: RawRecord) -> Record:
    """Raises RecordError, whatever goes wrong."""
    if raw.problem or raw.deleted:
        raise RecordError(raw.problem or "the record is deleted, and has no statements")
    try:
        return registry.get(raw.format).parse(raw)
    except RecordError:
        raise
    except Exception as error:
        raise RecordError(f"it cannot be read as {raw.format}: {_cause(error)}") from error


def join(format: str, raws: Iterable[RawRecord]) -> Iterator[bytes]:
    """Writes raw records as a file of their format, which can be mended and imported again."""
    if own := registry.get(format).join:
        return own(iter(raws))
    return (raw.data.removesuffix(b"\n") + b"\n" for raw in raws)


def join_mixed(raws: Iterable[RawRecord]) -> Iterator[bytes]:
    """As `join`, each in its own format."""
    # Any XML format can write the records of the others, and a file has only one root.
    for _, group in groupby(raws, lambda raw: _family(raw.format)):
        first = next(group)
        yield from join(first.format, chain([first], group))  # noqa: B031


def _family(format: str) -> str:
    return "xml" if registry.get(format).extension == "xml" else format


def _within_limits(raw: RawRecord) -> RawRecord:
    if len(raw.data) + len(raw.context) <= limits.MAX_RECORD_BYTES:
        return raw
    return replace(raw, data=limits.start_of(raw.data), context=b"", problem=limits.TOO_LARGE)


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, MetaxaError) else f"{type(error).__name__}: {error}"
