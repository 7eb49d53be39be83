"""Renders published items as XML in the metadata format that is asked for."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import msgspec

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError
from metaxa_core.records import crosswalks, packing, statements
from metaxa_core.records.chunks import chunk_of
from metaxa_core.records.crosswalks import ESE, OAI_DC, UNKNOWN_XML, Route
from metaxa_core.settings import Settings
from metaxa_core.settings.publisher import OAI_NAME
from metaxa_core.sources.raw import Arrival, arrivals
from metaxa_formats.errors import RecordError
from metaxa_formats.model import Record
from metaxa_formats.writers import dublin_core, ese, statements_xml
from metaxa_formats.xml.payload import Payload, payload
from metaxa_formats.xslt.bundle import Bundle
from metaxa_formats.xslt.sandbox import Result
from metaxa_publisher.formats.offers import Offers
from metaxa_publisher.formats.originals import with_originals
from metaxa_publisher.publishing.journal import Item

ORIGINAL = ""
"""Stands for a prefix, and asks for each record's own XML, or oai_dc if it is not XML."""

_TEXT = re.compile(rb">\s*+[^<\s]")


class Rendered(NamedTuple):
    """An item with its XML, or with the error that kept it from being rendered."""

    item: Item
    xml: bytes = b""
    """Empty for a deleted item, and for one that has failed."""
    error: str = ""
    material: "Material | None" = None


class Material:
    """The raw record and the statements of one item, each fetched only if it is needed."""

    def __init__(self, item: Item, group: "_Group") -> None:
        self._item = item
        self._group = group
        self._payload: Payload | None = None
        self.is_altered = True

    @property
    def arrival(self) -> Arrival:
        if found := self._group.arrivals.get(self._item.version):
            return found
        raise RecordError("its raw record is gone")

    @property
    def payload(self) -> Payload:
        if self._payload is None:
            # For unknown XML, `repaired` may describe a crosswalk's output, not the raw record.
            is_sound = not self._item.repaired and self._item.format != UNKNOWN_XML
            self._payload = payload(self.arrival.raw, well_formed=is_sound)
        return self._payload

    @property
    def record(self) -> Record:
        if self._item.packed:
            return packing.unpack(self._item.packed)
        if record := self._group.records.get(self._item.record_id):
            return record
        raise RecordError("it has been deleted or rejected meanwhile")


class _Group:
    """Loads the items of one stored chunk together. A chunk's size bounds the memory used."""

    def __init__(self, tx: Transaction, items: Sequence[Item]) -> None:
        self._tx = tx
        self._items = items

    @cached_property
    def arrivals(self) -> dict[int, Arrival]:
        versions = [item.version for item in self._items]
        return {each.version: each for each in arrivals(self._tx, versions)}

    @cached_property
    def records(self) -> dict[int, Record]:
        return statements.load(self._tx, [item.record_id for item in self._items])


def render(
    tx: Transaction, offers: Offers, items: Sequence[Item], prefix: str
) -> Iterator[Rendered]:
    """Yield the items in order as XML, leaving out live ones that cannot have this prefix."""
    offers = Offers(with_originals(tx, offers.publication, items), offers.crosswalks)
    for _, of_chunk in groupby(items, lambda item: chunk_of(item.version)):
        members = list(of_chunk)
        group = _Group(tx, members)
        routes = {format: _route(offers, format, prefix) for format in {m.format for m in members}}
        live = [item for item in members if not item.deleted]
        made = {
            format: _render_by_route(
                tx, offers, route, group, [i for i in live if i.format == format]
            )
            for format, route in routes.items()
            if route
        }
        for item in members:
            if item.deleted:
                yield Rendered(item)
            elif item.format in made:
                yield next(made[item.format])


def run_crosswalk(
    settings: Settings, bundle: Bundle, to_prefix: str, inputs: Iterable[Result]
) -> Iterator[Result]:
    """Yield an output or an error for each input. Dublin Core with no text counts as a failure."""
    for result in crosswalks.apply(settings, bundle, inputs):
        is_checked = to_prefix in (OAI_DC, ESE) and not result.error
        is_empty = is_checked and not _TEXT.search(result.output)
        yield Result(error="the crosswalk gave an empty record") if is_empty else result


def _route(offers: Offers, format: str, prefix: str) -> Route | None:
    if prefix == ORIGINAL:
        return Route(offers.original(format).prefix or OAI_DC)
    return offers.route(format, prefix)


def _render_by_route(
    tx: Transaction, offers: Offers, route: Route, group: _Group, items: Sequence[Item]
) -> Iterator[Rendered]:
    materials = [Material(item, group) for item in items]
    results: Iterable[Result] = (
        _start(tx, offers, route.start, item, material)
        for item, material in zip(items, materials, strict=True)
    )
    for step in route.steps:
        bundle = crosswalks.load_bundle(tx, step.id)
        if bundle is None:
            raise BusyError("A crosswalk has just been replaced. Try again.")
        results = run_crosswalk(tx.settings, bundle, step.to_prefix, results)
    for item, material, result in zip(items, materials, results, strict=True):
        material.is_altered |= bool(route.steps)
        yield Rendered(item, result.output, result.error, material)


def _start(tx: Transaction, offers: Offers, prefix: str, item: Item, material: Material) -> Result:
    try:
        is_plain_dc = prefix == OAI_DC and item.format == "dc"
        if prefix == offers.original(item.format).prefix or (
            is_plain_dc and dublin_core.is_valid(material.payload.xml)
        ):
            material.is_altered = False
            return Result(material.payload.xml)
        record = material.record
        if is_plain_dc:
            return Result(dublin_core.simplified(material.payload.xml, record))
        if prefix == OAI_DC:
            return Result(dublin_core.encode_record(record))
        if prefix == ESE:
            return Result(ese.encode_record(record, tx.settings[OAI_NAME], offers.publication.name))
        return Result(statements_xml.encode_record(_without_private_fields(record)))
    except RecordError as error:
        return Result(error=str(error))


def _without_private_fields(record: Record) -> Record:
    """A personal library's records hold paths on its owner's disk, and fields such as `owner`."""
    statements = {term: values for term, values in record.statements.items() if term != "file"}
    as_written = tuple(field for field in record.as_written if field.term not in ("", "file"))
    return msgspec.structs.replace(record, statements=statements, as_written=as_written)
