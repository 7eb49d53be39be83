"""Tells in which metadata formats a publication can be served."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.records import crosswalks
from metaxa_core.records.crosswalks import ESE, OAI_DC, STATEMENTS, Crosswalk, Route
from metaxa_core.schema import publisher as tables
from metaxa_formats.writers import dublin_core, ese, statements_xml
from metaxa_formats.xml.format import WRAPPER
from metaxa_publisher.formats.originals import with_originals
from metaxa_publisher.publishing import contents
from metaxa_publisher.publishing.publications import Original, Publication


class Offer(NamedTuple):
    """A metadata format, as ListMetadataFormats describes it."""

    prefix: str
    namespace: str
    schema: str
    """The address of its XML schema, or empty if none is known."""


BUILT_IN = {
    OAI_DC: Offer(OAI_DC, dublin_core.LAYOUT.namespace, dublin_core.LAYOUT.schema),
    ESE: Offer(ESE, ese.LAYOUT.namespace, ese.LAYOUT.schema),
    STATEMENTS: Offer(STATEMENTS, statements_xml.NAMESPACE, ""),
}
_NOT_XML = Original()


class Offers:
    """The formats of one publication: built in, its records' own, and those of its crosswalks."""

    def __init__(self, publication: Publication, known: Sequence[Crosswalk]) -> None:
        self.publication = publication
        self.crosswalks = known

    def route(self, format: str, prefix: str) -> Route | None:
        """Return the steps that turn a record of a format into a prefix, or None if none do."""
        return crosswalks.route(self.crosswalks, prefix, self.original(format).prefix)

    def original(self, format: str) -> Original:
        """Return how records of a format are served as they came."""
        return self.publication.originals.get(format, _NOT_XML)

    def reaches_all(self, prefix: str) -> bool:
        """Tell whether every record, whatever its own format, can be served under a prefix."""
        return self.route("", prefix) is not None

    def formats_reaching(self, prefix: str) -> tuple[str, ...]:
        """Return those of the records' own formats that can be served under a prefix."""
        return tuple(format for format in self.publication.originals if self.route(format, prefix))

    def has(self, prefix: str) -> bool:
        """Tell whether any record can be served under a prefix."""
        return self.reaches_all(prefix) or bool(self.formats_reaching(prefix))

    def listing(self) -> list[Offer]:
        offers = dict(BUILT_IN)
        for each in self.publication.originals.values():
            if each.prefix:
                offer = Offer(each.prefix, each.namespace or WRAPPER, each.schema)
                offers.setdefault(each.prefix, offer)
        for walk in self.crosswalks:
            if self.has(walk.to_prefix):
                offer = Offer(walk.to_prefix, walk.namespace or WRAPPER, walk.schema_location)
                offers.setdefault(walk.to_prefix, offer)
        return list(offers.values())

    def demand(self, prefix: str) -> None:
        """Raise an error that lists the choices, unless the prefix is offered."""
        if not self.has(prefix):
            offered = ", ".join(offer.prefix for offer in self.listing())
            raise MetaxaError(
                f"{self.publication.label} is not available as {prefix!r}. Choose from: {offered}."
            )


def offers_of(tx: Transaction, publication: Publication) -> Offers:
    """Return a publication's formats, as far as its published records show them."""
    known = crosswalks.by_publication(tx, tables.crosswalks.c.publication_id == publication.id)
    return Offers(publication, known.get(publication.id, ()))


def sampled_offers(tx: Transaction, publication: Publication) -> Offers:
    """Return a publication's formats, after looking at its first records.

    Unlike `offers_of`, this works for a withheld source, which has published no record.
    """
    first = contents.with_raw_content(next(contents.pages(tx, publication), []))
    return offers_of(tx, with_originals(tx, publication, first))


def all_offers(tx: Transaction, published: Sequence[Publication]) -> Mapping[int, Offers]:
    """Return the formats of many publications, by their ids."""
    known = crosswalks.by_publication(tx)
    return {each.id: Offers(each, known.get(each.id, ())) for each in published}
