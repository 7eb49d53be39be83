"""Splits a source's inputs into raw records, parses those, and joins them into files again.

Start here to read any format.
"""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, groupby, islice
from typing import Self

from msgspec.structs import replace

from metaxa_formats import column_mapping, registry
from metaxa_formats.detection import detect
from metaxa_formats.errors import (
    InputError,
    MetaxaError,
    NoRecordsError,
    RecordError,
    UnknownFormatError,
)
from metaxa_formats.format import Format, Input, Reading, ReadOptions
from metaxa_formats.input import limits
from metaxa_formats.input.decoding import codec_name
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.record_ids.fallback_ids import FallbackIds
from metaxa_formats.record_ids.identity import digest, fallback_key
from metaxa_formats.record_ids.seen_keys import SeenKeys
from metaxa_formats.record_ids.survey import KeyedRecord, Survey
from metaxa_formats.xml.header import datestamp_of

__all__ = ["Splitter", "digest", "join", "join_mixed", "parse", "split"]

_WARNINGS_OF_A_KIND = 20
# A record with only these terms says nothing about any work.
_SAYING_NOTHING = frozenset(
    {"type", "format", "language", "times_cited", "database", "accession", "citation_key"}
)


class Splitter:
    """One pass over the inputs of one source, in which every record gets its identifier.

    An identifier comes twice only for an exact repeat, or for a newer version of an OAI-PMH
    record: the last one counts. With `repeats=False`, exact repeats are left out.

    An input that gives only empty records is refused. With `keep_empty_xml`, one in XML is not:
    its raw records are still of use to a crosswalk.
    """

    def __init__(
        self,
        inputs: Sequence[Input],
        options: ReadOptions | None = None,
        warn: Callable[[str], None] = lambda message: None,
        *,
        repeats: bool = True,
        keep_empty_xml: bool = False,
    ) -> None:
        options = options or ReadOptions()
        if options.format:
            registry.get(options.format)
        if options.encoding:
            codec_name(options.encoding)
        column_mapping.check(options.columns)
        self._warn = warn
        self._said: set[str] = set()
        self._reading = Reading(inputs, options, self._warn_once)
        self._repeats = repeats
        self._keep_empty_xml = keep_empty_xml
        self._keys = SeenKeys()
        is_small = sum(source.size for source in inputs) <= limits.MAX_SURVEYED_BYTES
        self._survey = Survey(self._reading, _split_within_limits)
        self._fallback_ids = FallbackIds(self._survey.keyed_records if is_small else tuple, parse)
        self._surveyed_share: float | None = None
        self._clashes = 0
        self._unseen_columns = set(options.columns)
        self._has_read = False
        self._detected: tuple[Input, Format] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._keys.close()
        self._survey.close()
        if self._clashes > _WARNINGS_OF_A_KIND:
            self._warn(f"{self._clashes - _WARNINGS_OF_A_KIND:,} more keys are repeated")
        for name in sorted(self._unseen_columns) if self._has_read else ():
            self._warn(f"no record has a column or field named {name!r} that can be mapped")

    @property
    def cut_short(self) -> list[str]:
        """The names of the inputs so far that stop before their end, and so may lack records."""
        return self._reading.cut_short

    def progress(self, source: Input) -> float:
        """Return the share, from 0 to 1, that has been given of the input being split."""
        return source.progress() if self._surveyed_share is None else self._surveyed_share

    def format_of(self, source: Input) -> Format:
        """Return the format that the user has named, or else the one that the input shows."""
        if not self._detected or self._detected[0] is not source:
            self._detected = source, detect(source, self._reading.options)
        return self._detected[1]

    def split(self, source: Input) -> Iterator[RawRecord]:
        """Yield an input's raw records, each with its identifier.

        Raises InputError if it cannot be read further, and UnknownFormatError before any record.
        """
        self._surveyed_share = None
        try:
            format = self.format_of(source)
            raws = _split_within_limits(format, source, self._reading)
            first = list(islice(raws, 1))
            may_be_empty = self._keep_empty_xml and format.extension == "xml"
            if first and not may_be_empty and not self._says_something(first[0]):
                self._refuse_if_all_empty(source, format)
            for raw, key in self._with_fallback_keys(source, chain(first, raws)):
                if identified := self._identified(raw, key, source):
                    yield self._with_columns(identified)
            self._has_read = True
        except MetaxaError:
            raise
        except Exception as error:
            raise InputError(f"{source.name} cannot be read further: {_cause(error)}") from error

    def _warn_once(self, message: str) -> None:
        """Pass on a warning only once, since a format may go over an input twice."""
        if message not in self._said:
            if len(self._said) < 10_000:
                self._said.add(message)
            self._warn(message)

    def _with_columns(self, raw: RawRecord) -> RawRecord:
        columns = self._reading.options.columns
        if not columns or not registry.get(raw.format).takes_columns:
            return raw
        if self._unseen_columns:
            text = (raw.context + raw.data).decode(errors="replace").casefold()
            self._unseen_columns = {n for n in self._unseen_columns if n.casefold() not in text}
        return column_mapping.attach(raw, columns)

    def _quietly(self, source: Input, format: Format) -> Iterator[RawRecord]:
        """Split an input ahead of its turn, in which its faults will be reported."""
        main = self._reading
        quiet = Reading(main.inputs, main.options, lambda _: None, main.shared)
        with suppress(Exception):
            yield from _split_within_limits(format, source, quiet)

    def _statements_of(self, raw: RawRecord) -> Record | None:
        try:
            return parse(self._with_columns(raw))
        except RecordError:
            return None

    def _says_something(self, raw: RawRecord) -> bool:
        if raw.deleted or raw.format == "xml":  # Any XML is stored for a crosswalk to map.
            return True
        record = self._statements_of(raw)
        return record is not None and not record.statements.keys() <= _SAYING_NOTHING

    def _refuse_if_all_empty(self, source: Input, format: Format) -> None:
        count, fields = 0, dict[str, None]()
        for raw in self._quietly(source, format):
            if self._says_something(raw):
                return
            if record := self._statements_of(raw):
                count += 1
                fields.update(dict.fromkeys(record.passed_over[: max(0, 12 - len(fields))]))
        if count:
            unread = f" These fields have no term: {', '.join(fields)}." if fields else ""
            raise NoRecordsError(
                f"{source.name} gives only empty records when it is read as {format.title}: "
                f"none of {count:,} has a title, a name or an identifier.{unread} "
                "Check its format, or map its columns to terms."
            )

    def _with_fallback_keys(
        self, source: Input, raws: Iterator[RawRecord]
    ) -> Iterator[KeyedRecord]:
        """Yield each record with its fallback key, from the survey as soon as that holds them."""
        for count, raw in enumerate(raws):
            if raw.id:
                yield raw, ""
            elif surveyed := self._survey.records_of(source):
                total = self._survey.count_of(source)
                for done, record in enumerate(islice(surveyed, count, None), count + 1):
                    self._surveyed_share = done / total
                    yield record
                return
            else:
                yield raw, fallback_key(raw, self._reading.options)

    def _identified(self, raw: RawRecord, key: str, source: Input) -> RawRecord | None:
        if not raw.id:
            raw = replace(raw, id=self._fallback_ids.id_of(raw, key))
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
    keep_empty_xml: bool = True,
) -> Iterator[tuple[Input, RawRecord]]:
    """Yield every raw record of a source, with its input.

    Inputs of no known format are passed over, unless all are.
    """
    if not inputs:
        raise InputError("There are no files to read: the folder or archive is empty.")
    passed_over = 0
    with Splitter(
        inputs, options, warn, repeats=repeats, keep_empty_xml=keep_empty_xml
    ) as splitter:
        for source in inputs:
            tracked = dataclasses.replace(source, progress=partial(splitter.progress, source))
            try:
                for raw in splitter.split(source):
                    yield tracked, raw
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
    """Return a raw record's statements. Whatever goes wrong is raised as a RecordError."""
    if raw.problem or raw.deleted:
        raise RecordError(raw.problem or "the record is deleted, and has no statements")
    try:
        return registry.get(raw.format).parse(raw)
    except RecordError:
        raise
    except Exception as error:
        raise RecordError(f"it cannot be read as {raw.format}: {_cause(error)}") from error


def join(format: str, raws: Iterable[RawRecord]) -> Iterator[bytes]:
    """Write raw records as a file of their format, which can be mended and imported again."""
    raws = map(column_mapping.detach, raws)
    if own := registry.get(format).join:
        return own(iter(raws))
    return (raw.data.removesuffix(b"\n") + b"\n" for raw in raws)


def join_mixed(raws: Iterable[RawRecord]) -> Iterator[bytes]:
    """Write raw records of several formats as `join` does, each in its own format."""
    # Any XML format can write the records of the others, and a file has only one root.
    for _, group in groupby(raws, lambda raw: _family(raw.format)):
        first = next(group)
        yield from join(first.format, chain([first], group))  # noqa: B031


def _family(format: str) -> str:
    return "xml" if registry.get(format).extension == "xml" else format


def _split_within_limits(format: Format, source: Input, reading: Reading) -> Iterator[RawRecord]:
    return map(_within_limits, format.split(source, reading))


def _within_limits(raw: RawRecord) -> RawRecord:
    if len(raw.data) + len(raw.context) <= limits.MAX_RECORD_BYTES:
        return raw
    return replace(raw, data=limits.start_of(raw.data), context=b"", problem=limits.TOO_LARGE)


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, MetaxaError) else f"{type(error).__name__}: {error}"
