"""Registers crosswalks, and tries them on real records first.

A crosswalk is an XSLT stylesheet from one metadata prefix to another, on one publication. It is
either uploaded or compiled from a mapping, which is a list of rules from paths to fields.
"""

import re
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import msgspec
import sqlalchemy as sa
from lxml import etree

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.messages.publisher import PublisherBehind
from metaxa_core.messages.transformer import RetransformRequested
from metaxa_core.records import crosswalks
from metaxa_core.records.crosswalks import BUILT_IN, OAI_DC, PREFIX
from metaxa_core.schema.publisher import crosswalks as table
from metaxa_formats.xml.parsing import parse_xml
from metaxa_formats.xslt import sandbox
from metaxa_formats.xslt.bundle import Bundle
from metaxa_formats.xslt.mapping import Rule, SeenPath, compile_mapping, paths_in
from metaxa_formats.xslt.sandbox import Result
from metaxa_publisher.errors import StateError
from metaxa_publisher.formats.offers import Offers, sampled_offers
from metaxa_publisher.formats.originals import with_originals
from metaxa_publisher.formats.rendering import render, run_crosswalk
from metaxa_publisher.publishing import contents, journal
from metaxa_publisher.publishing.publications import Publication

PREVIEWED = 3

_SAMPLED_PAGES = 20
_SURVEYED = 200
_TRIAL_SECONDS = 10
_URI = re.compile(r"(?:[A-Za-z][\w+.-]*+:[\w!*'();/?:@&=+$,.~%#-]{1,2000})?", re.ASCII)


class Draft(NamedTuple):
    """A crosswalk that is not registered yet."""

    from_prefix: str
    to_prefix: str
    bundle: Bundle
    namespace: str = ""
    schema: str = ""
    rules: Sequence[Rule] | None = None

    @classmethod
    def of_mapping(cls, from_prefix: str, to_prefix: str, rules: Sequence[Rule]) -> "Draft":
        return cls(from_prefix, to_prefix, compile_mapping(rules, to_prefix), rules=rules)


class Sample(msgspec.Struct, frozen=True):
    """One record before and after a crosswalk, or the error that it caused."""

    identifier: str
    input: str
    output: str = ""
    error: str = ""


class Registered(msgspec.Struct, frozen=True):
    """A crosswalk that was put into use, and how its trial on real records went."""

    id: int
    samples: list[Sample]
    retransforms: bool
    """Whether the source's records are being read into statements again."""
    tried: int = 0
    """The number of records on which it was tried."""
    failures: int = 0
    """The number of those records on which it failed."""
    error: str | None = None
    """The first record on which it failed, and the cause."""


def start_prefix(tx: Transaction, offered: Offers, given: str) -> str:
    """Return the prefix that a crosswalk starts from.

    `given` is a prefix, the name of a format, or empty for the format that the source is in.
    """
    publication = offered.publication
    if not given:
        originals = [each.prefix for each in publication.originals.values() if each.prefix]
        return OAI_DC if originals in ([], ["dc"]) else originals[0]
    if given in BUILT_IN or offered.has(given):
        return given
    prefix = crosswalks.original_prefix(
        given, crosswalks.harvested_prefix(tx, publication.origin_id)
    )
    # Before its first harvest nothing tells which format a source will be in.
    if publication.originals or not PREFIX.fullmatch(prefix):
        offered.demand(prefix)
    return prefix


def _inputs(tx: Transaction, offered: Offers, prefix: str, count: int) -> list[tuple[str, bytes]]:
    """Return the identifier and XML of the first records under a prefix, rejects included."""
    others = [each for each in offered.crosswalks if each.from_prefix != each.to_prefix]
    found: list[tuple[str, bytes]] = []
    pages = zip(range(_SAMPLED_PAGES), contents.pages(tx, offered.publication), strict=False)
    for _, page in pages:
        # Rejects count, as a crosswalk's author needs to see the records that it fails on.
        usable = contents.with_raw_content(page)
        known = Offers(with_originals(tx, offered.publication, usable), others)
        routes = {format: known.route(format, prefix) for format in {i.format for i in usable}}
        wanted = [item for item in usable if routes[item.format]][: count - len(found)]
        found += [(r.item.identifier, r.xml) for r in render(tx, known, wanted, prefix) if r.xml]
        if len(found) >= count:
            break
    return found


def seen_paths(tx: Transaction, publication: Publication, prefix: str) -> list[SeenPath]:
    """Return the paths that hold text in the first records, for a mapping to choose from."""
    offered = sampled_offers(tx, publication)
    given = _inputs(tx, offered, start_prefix(tx, offered, prefix), _SURVEYED)
    return paths_in(parse_xml(xml)[0] for _, xml in given)


def preview(tx: Transaction, publication: Publication, draft: Draft, count: int) -> list[Sample]:
    """Run a draft on the first records. Raises StylesheetError if it does not compile."""
    return list(_samples(tx, publication, draft, count))


def _samples(
    tx: Transaction, publication: Publication, draft: Draft, count: int
) -> Iterator[Sample]:
    sandbox.check(draft.bundle, crosswalks.limits_of(tx.settings))
    offered = sampled_offers(tx, publication)
    given = _inputs(tx, offered, start_prefix(tx, offered, draft.from_prefix), count)
    inputs = [Result(xml) for _, xml in given]
    results = run_crosswalk(tx.settings, draft.bundle, draft.to_prefix, inputs)
    for (identifier, xml), result in zip(given, results, strict=True):
        output = indented(result.output.decode())
        yield Sample(identifier, indented(xml.decode()), output, result.error)


def _trial(tx: Transaction, publication: Publication, draft: Draft) -> list[Sample]:
    """Run a draft on the first records for a limited time, and refuse it if it fails on all."""
    if draft.rules is not None and not draft.rules:
        raise MetaxaError(
            "The mapping has no rule, so every record would be empty. Give a path a field."
        )
    samples: list[Sample] = []
    deadline = time.monotonic() + _TRIAL_SECONDS
    for sample in _samples(tx, publication, draft, _SURVEYED):
        samples.append(sample)
        if len(samples) >= PREVIEWED and time.monotonic() > deadline:
            break
    if samples and all(sample.error for sample in samples):
        raise MetaxaError(
            f"The crosswalk is not put into use, as it fails on every record that was tried "
            f"({len(samples)}). On {samples[0].identifier}, {samples[0].error.rstrip('.')}."
        )
    return samples


def register(
    database: Database,
    publication: Publication,
    draft: Draft,
    request: str = "",
    *,
    replace: bool = True,
) -> Registered:
    """Try a draft on real records, and put it into use as the crosswalk between its two formats.

    Unless `replace` is set, one that is there raises StateError; but a mapping may always take
    the place of a mapping, as that is how it is edited. If the statements are made anew, the
    transformer answers `request` once it has begun.
    """
    if not PREFIX.fullmatch(draft.to_prefix) or draft.to_prefix == crosswalks.STATEMENTS:
        raise MetaxaError(
            f"{draft.to_prefix!r} cannot be the prefix that a crosswalk leads to. "
            "Choose one of letters, digits and _ . -, such as oai_dc or lido."
        )
    if not (_URI.fullmatch(draft.namespace) and _URI.fullmatch(draft.schema)):
        raise MetaxaError("The namespace and the schema must be URIs, or be left out.")
    with database.snapshot() as tx:
        samples = _trial(tx, publication, draft)
        start = start_prefix(tx, sampled_offers(tx, publication), draft.from_prefix)
    pair = {"publication_id": publication.id, "from_prefix": start, "to_prefix": draft.to_prefix}

    content = {
        "namespace": draft.namespace or _namespace(samples),
        "schema_location": draft.schema,
        "bundle": msgspec.msgpack.encode(draft.bundle),
        "mapping": "" if draft.rules is None else msgspec.json.encode(draft.rules).decode(),
    }
    errors = [f"{sample.identifier}: {sample.error}" for sample in samples if sample.error]
    outcome = (len(samples), len(errors), errors[0] if errors else None)

    def store(tx: Transaction) -> Registered:
        before = _before(tx, publication)
        if old := tx.execute(table.select().filter_by(**pair)).first():
            is_edit = bool(old.mapping and content["mapping"])
            if not (replace or is_edit):
                raise _taken(publication, stored_draft(tx, publication, old.id))
            # Storing the same again would have every harvester fetch every record for nothing.
            if all(getattr(old, name) == value for name, value in content.items()):
                return Registered(old.id, samples[:PREVIEWED], False, *outcome)
            tx.execute(table.delete().filter_by(id=old.id))
        crosswalk_id = tx.insert(table, created_at=tx.now(), **content, **pair)
        retransforms = _announce(tx, *before, request)
        return Registered(crosswalk_id, samples[:PREVIEWED], retransforms, *outcome)

    return database.run(store)


def remove(tx: Transaction, publication: Publication, crosswalk_id: int, request: str = "") -> bool:
    """Remove a crosswalk, and return whether the source's records are being read again.

    If they are, the transformer answers `request` once it has begun.
    """
    before = _before(tx, publication)
    own = table.delete().filter_by(id=crosswalk_id, publication_id=publication.id)
    if not tx.execute(own).rowcount:
        raise _missing(publication, crosswalk_id)
    return _announce(tx, *before, request)


def stored_draft(tx: Transaction, publication: Publication, crosswalk_id: int) -> Draft:
    """Return a registered crosswalk as a Draft, so that it can be previewed or downloaded."""
    query = table.select().filter_by(id=crosswalk_id, publication_id=publication.id)
    row = tx.execute(query).first()
    if row is None:
        raise _missing(publication, crosswalk_id)
    return Draft(
        row.from_prefix,
        row.to_prefix,
        msgspec.msgpack.decode(row.bundle, type=Bundle),
        row.namespace,
        row.schema_location,
        msgspec.json.decode(row.mapping, type=list[Rule]) if row.mapping else None,
    )


def stored_drafts(tx: Transaction, publication: Publication) -> dict[int, Draft]:
    """Return all of a publication's crosswalks, by their ids."""
    query = sa.select(table.c.id).filter_by(publication_id=publication.id).order_by(table.c.id)
    return {key: stored_draft(tx, publication, key) for key in tx.execute(query).scalars().all()}


def _before(tx: Transaction, publication: Publication) -> tuple[Publication, object]:
    """Lock a publication, and return it with the crosswalks that its statements depend on."""
    current = journal.locked(tx, publication.id)
    return current, _crosswalks_to_statements(tx, current)


def _announce(tx: Transaction, publication: Publication, way_before: object, request: str) -> bool:
    """Republish the records after a crosswalk has changed, and have them read again if need be.

    Return whether they are read again, which is so if the crosswalks to Dublin Core have changed.
    """
    journal.republish(tx, publication)
    tx.emit(PublisherBehind())
    retransforms = _crosswalks_to_statements(tx, publication) != way_before
    if retransforms:
        tx.emit(RetransformRequested(source_id=publication.origin_id), request=request)
    return retransforms


def _crosswalks_to_statements(tx: Transaction, publication: Publication) -> object:
    is_source = publication.is_source and publication.origin_id
    return crosswalks.steps_to_dublin_core(tx, publication.origin_id) if is_source else ()


def _namespace(samples: Iterable[Sample]) -> str:
    roots = (parse_xml(sample.output.encode())[0] for sample in samples if sample.output)
    return next((etree.QName(root).namespace or "" for root in roots), "")


def indented(xml: str) -> str:
    if not xml:
        return ""
    root = parse_xml(xml.encode())[0]
    etree.indent(root)
    return etree.tostring(root, encoding="unicode")


def _taken(publication: Publication, old: Draft) -> StateError:
    what = f"the stylesheet {old.bundle.main}" if old.rules is None else "a mapping"
    return StateError(
        f"{publication.label} has a crosswalk from {old.from_prefix} to {old.to_prefix} already: "
        f"{what}. Choose “replace” to discard that one, or choose another prefix."
    )


def _missing(publication: Publication, crosswalk_id: int) -> NotFoundError:
    return NotFoundError(
        f"{publication.label} has no crosswalk {crosswalk_id}. Look at the list of its crosswalks."
    )
