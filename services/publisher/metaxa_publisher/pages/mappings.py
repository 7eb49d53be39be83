"""The page and API for building a crosswalk by assigning paths in the records to fields."""

from typing import Annotated, Literal

import msgspec
from flask import render_template

from metaxa_formats.xslt.mapping import MAX_PATHS, TARGETS, Rule, SeenPath
from metaxa_publisher.formats import crosswalks
from metaxa_publisher.formats.crosswalks import Draft, Registered, Sample
from metaxa_publisher.formats.offers import sampled_offers
from metaxa_publisher.pages.conflicts import Replace, as_conflict
from metaxa_publisher.pages.publications import read
from metaxa_publisher.publishing.withholding import named
from metaxa_publisher.summaries import crosswalks_of
from metaxa_web import Input, Role, Routes, database, reading

routes = Routes("mappings", __name__)

_ROOT = "/publications/<name>/mapping"
_PREVIEWED = 20


class Direction(Input):
    """The two formats between which a mapping leads."""

    from_prefix: Annotated[str, msgspec.Meta(description="Empty: the source's own format.")] = ""
    to_prefix: Literal["oai_dc", "ese"] = "oai_dc"


class Mapping(Direction):
    """Rules that assign paths in the records to fields of the target format."""

    rules: Annotated[list[Rule], msgspec.Meta(max_length=2 * MAX_PATHS)] = []  # noqa: RUF012

    def draft(self) -> Draft:
        return Draft.of_mapping(self.from_prefix, self.to_prefix, self.rules)


class NewMapping(Mapping):
    replace: Replace = True


@routes.api("GET", f"{_ROOT}/paths", Role.CURATOR)
def paths(name: str, query: Direction) -> list[SeenPath]:
    """List the paths that hold text in the first records."""
    return crosswalks.seen_paths(reading(), named(database(), name), query.from_prefix)


@routes.api("POST", f"{_ROOT}/preview", Role.CURATOR)
def preview(name: str, body: Mapping) -> list[Sample]:
    """Try a mapping on the first records, and store nothing."""
    return crosswalks.preview(reading(), named(database(), name), body.draft(), _PREVIEWED)


@routes.api("PUT", _ROOT, Role.ADMIN)
def save(name: str, body: NewMapping) -> Registered:
    """Store a mapping as the crosswalk between its two formats.

    It takes the place of the one that is there. With `replace` false, a stylesheet is a 409.
    One that gives nothing for any of the first records is refused.
    """
    publication = named(database(), name)
    with as_conflict():
        return crosswalks.register(database(), publication, body.draft(), replace=body.replace)


@routes.page(_ROOT, Role.CURATOR)
def page(name: str, query: Direction) -> str:
    tx, publication = reading(), named(database(), name)
    offered = sampled_offers(tx, publication)
    start = crosswalks.start_prefix(tx, offered, query.from_prefix)
    stored = {(each.from_prefix, each.to_prefix): each for each in crosswalks_of(tx, publication)}
    current = stored.get((start, query.to_prefix))
    rules = (current and current.rules) or []
    seen = paths(name, query)
    return render_template(
        "publisher/mapping.html",
        publication=read(name),
        start=start,
        target=query.to_prefix,
        prefixes=[offer.prefix for offer in offered.listing()],
        targets=list(TARGETS),
        fields=TARGETS[query.to_prefix].fields,
        rows=_rows(seen, rules),
        replaced_stylesheet=current.main if current and current.rules is None else "",
    )


def _rows(seen: list[SeenPath], rules: list[Rule]) -> list[tuple[SeenPath | None, Rule]]:
    """Return the table's rows: each seen path once for each of its rules, then the other rules."""
    rows: list[tuple[SeenPath | None, Rule]] = [
        (each, rule)
        for each in seen
        for rule in [rule for rule in rules if rule.path == each.path] or [Rule("", each.path)]
    ]
    known = {each.path for each in seen}
    return rows + [(None, rule) for rule in rules if rule.path not in known]
