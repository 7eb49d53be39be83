"""Finds and runs crosswalks: the XSLT stylesheets that convert records to another format."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

import msgspec
import sqlalchemy as sa
from lxml import etree

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.publisher import SOURCE, crosswalks, publications
from metaxa_core.settings import Settings
from metaxa_core.settings.publisher import XSLT_MEMORY_MIB, XSLT_SECONDS
from metaxa_core.sources.specs import SourceOptions
from metaxa_formats.errors import RecordError
from metaxa_formats.xml.parsing import parse_xml
from metaxa_formats.xslt import sandbox
from metaxa_formats.xslt.bundle import Bundle
from metaxa_formats.xslt.sandbox import Limits, Result

OAI_DC, ESE, STATEMENTS = BUILT_IN = ("oai_dc", "ese", "statements")
UNKNOWN_XML = "xml"
PREFIX = re.compile(r"[A-Za-z0-9_.!~*'()-]{1,100}")
LONGEST_ROUTE = 4

_USUAL_PREFIXES = {"marcxml": "marc21", "iso2709": "marcxchange", "statements-xml": STATEMENTS}


class Crosswalk(NamedTuple):
    """A stored crosswalk from one metadata prefix to another, without its stylesheet."""

    id: int
    from_prefix: str
    to_prefix: str
    namespace: str
    schema_location: str


class Route(NamedTuple):
    """A format that needs no crosswalk, and the crosswalks that lead on from it, in order."""

    start: str
    steps: tuple[Crosswalk, ...] = ()


def original_prefix(format: str, harvested_as: str) -> str:
    """Return the metadata prefix under which records of a format are offered unconverted.

    Unknown XML keeps the prefix that it was harvested under.
    """
    if format == UNKNOWN_XML and PREFIX.fullmatch(harvested_as) and harvested_as not in BUILT_IN:
        return harvested_as
    return _USUAL_PREFIXES.get(format, format)


def harvested_prefix(tx: Transaction, source_id: int) -> str:
    """Return the metadata prefix in a source's options, which may be empty."""
    options = tx.scalar(sa.select(sources.c.options).filter_by(id=source_id))
    return msgspec.json.decode(options or "{}", type=SourceOptions).prefix


def by_publication(tx: Transaction, *where: sa.ColumnElement[bool]) -> dict[int, list[Crosswalk]]:
    """Return the crosswalks that meet the conditions, by the id of their publication."""
    query = sa.select(crosswalks.c.publication_id, *crosswalks.c[*Crosswalk._fields]).where(*where)
    found = defaultdict(list)
    for publication_id, *fields in tx.execute(query.order_by(crosswalks.c.id)):
        found[publication_id].append(Crosswalk(*fields))
    return found


def route(
    known: Sequence[Crosswalk],
    target: str,
    original: str,
    built_in: Collection[str] = BUILT_IN,
    steps: int = LONGEST_ROUTE,
) -> Route | None:
    """Return the route to a target format, or None if there is none within so many steps.

    A crosswalk beats a built-in format, and one from the original beats any other.

    Only a crosswalk from the original to itself replaces the original.
    """
    others = [each for each in known if each.to_prefix != target]
    leading = [
        each
        for each in known
        if steps and each.to_prefix == target and (target != original or each.from_prefix == target)
    ]
    for last in sorted(leading, key=lambda each: each.from_prefix != original):
        if before := route(others, last.from_prefix, original, built_in, steps - 1):
            return Route(before.start, (*before.steps, last))
    return Route(target) if target == original or target in built_in else None


def steps_to_dublin_core(tx: Transaction, source_id: int) -> tuple[Crosswalk, ...]:
    """Return the crosswalks that turn a source's unknown XML into Dublin Core, if it has any."""
    own = sa.select(publications.c.id).filter_by(kind=SOURCE, origin_id=source_id)
    for known in by_publication(tx, crosswalks.c.publication_id.in_(own)).values():
        original = original_prefix(UNKNOWN_XML, harvested_prefix(tx, source_id))
        if found := route(known, OAI_DC, original, built_in=()):
            return found.steps
    return ()


def load_bundle(tx: Transaction, crosswalk_id: int) -> Bundle | None:
    """Return a crosswalk's stylesheets, or None if it has been removed."""
    packed = tx.scalar(sa.select(crosswalks.c.bundle).filter_by(id=crosswalk_id))
    return msgspec.msgpack.decode(packed, type=Bundle) if packed else None


def limits_of(settings: Settings) -> Limits:
    """Return the time and memory that a stylesheet may use."""
    return Limits(settings[XSLT_SECONDS], settings[XSLT_MEMORY_MIB])


def apply(settings: Settings, bundle: Bundle, inputs: Iterable[Result]) -> Iterator[Result]:
    """Run a stylesheet, and yield a well-formed element or an error for each input.

    An input that is already an error passes through.
    """
    inputs = list(inputs)
    sound = [each.output for each in inputs if not each.error]
    outputs = sandbox.run(bundle, sound, limits_of(settings))
    for each in inputs:
        yield each if each.error else _checked(next(outputs))
    next(outputs, None)  # its end frees the process for the next caller


def _checked(result: Result) -> Result:
    if result.error:
        return Result(error=f"the crosswalk failed: {result.error}")
    if not re.search(rb"<[^?!]", result.output):
        return Result(error="the crosswalk gave no element")
    try:
        return Result(etree.tostring(parse_xml(result.output)[0], encoding="utf-8"))
    except RecordError as error:
        return Result(error=f"the crosswalk's output cannot be used: {error}")
