"""Answers the six verbs of OAI-PMH, and puts the protocol's envelope around each answer."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import SettingsError
from metaxa_core.records.crosswalks import BUILT_IN
from metaxa_core.schema.publisher import SOURCE
from metaxa_core.settings.publisher import OAI_EMAIL, OAI_NAME
from metaxa_formats.xml.vocabulary import OAI
from metaxa_formats.xml.writing import XSI, attributes, element, escape
from metaxa_publisher.formats import offers
from metaxa_publisher.formats.offers import Offer, Offers
from metaxa_publisher.oai.arguments import TOKEN, OaiError, period, read_arguments
from metaxa_publisher.oai.lists import list_page
from metaxa_publisher.oai.records import RecordWriter, as_uri, served, utc
from metaxa_publisher.oai.selecting import DatedItems, find_item
from metaxa_publisher.oai.tokens import ListPosition, place_of
from metaxa_publisher.publishing import naming
from metaxa_publisher.publishing.publications import (
    Publication,
    find_publication,
    list_publications,
)
from metaxa_publisher.work import catch_up_briefly

COMPRESSIONS = ("gzip", "deflate")

_START = (
    f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{OAI}" xmlns:xsi="{XSI}" '
    f'xsi:schemaLocation="{OAI} {OAI}OAI-PMH.xsd">\n'
)
_EMAIL = re.compile(r"[^\s@]++@[^\s.]++(?:\.[^\s.]++)++")
_ECHOED_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9]*+:[^/].*")


class _Request(NamedTuple):
    tx: Transaction
    arguments: dict[str, str]
    base_url: str
    now: int


def respond(database: Database, pairs: Iterable[tuple[str, str]], base_url: str) -> bytes:
    """Return the whole XML response to a request with these arguments."""
    arguments: dict[str, str] = {}
    now = int(database.now())
    try:
        arguments = read_arguments(pairs)
        catch_up_briefly(database)
        # The responseDate must be from before anything is read: see journal.py.
        now = int(database.now())
        verb = arguments["verb"]
        with database.snapshot() as tx:
            parts = _VERBS[verb](_Request(tx, arguments, base_url, now))
        body = [f"<{verb}>\n".encode(), *parts, f"</{verb}>".encode()]
    except OaiError as error:
        body = [f'<error code="{error.code}">{escape(str(error))}</error>'.encode()]
    request = f"<request{attributes(_echo(arguments))}>{escape(base_url)}</request>"
    head = f"{_START}{element('responseDate', utc(now))}\n{request}\n"
    return b"".join([head.encode(), *body, b"\n</OAI-PMH>\n"])


def _echo(arguments: dict[str, str]) -> dict[str, str]:
    """Return the arguments to repeat in the response, less an identifier that is no valid URI."""
    identifier = arguments.get("identifier", "")
    is_uri = _ECHOED_IDENTIFIER.fullmatch(identifier) and as_uri(identifier) == identifier
    return arguments if is_uri else arguments | {"identifier": ""}


def _identify(request: _Request) -> list[bytes]:
    settings = request.tx.settings
    if not _EMAIL.fullmatch(settings[OAI_EMAIL]):
        raise SettingsError(f"{OAI_EMAIL.variable} must be an e-mail address.")
    earliest = min((each.created_at for each in list_publications(request.tx)), default=request.now)
    facts = [
        ("repositoryName", settings[OAI_NAME]),
        ("baseURL", request.base_url),
        ("protocolVersion", "2.0"),
        ("adminEmail", settings[OAI_EMAIL]),
        ("earliestDatestamp", utc(earliest)),
        ("deletedRecord", "persistent"),
        ("granularity", "YYYY-MM-DDThh:mm:ssZ"),
        *(("compression", name) for name in COMPRESSIONS),
    ]
    scheme = {
        "scheme": "oai",
        "repositoryIdentifier": naming.domain(settings),
        "delimiter": ":",
        "sampleIdentifier": naming.stem(settings, SOURCE, "source") + "identifier",
    }
    description = (
        f'<description><oai-identifier xmlns="{OAI}oai-identifier" xmlns:xsi="{XSI}" '
        f'xsi:schemaLocation="{OAI}oai-identifier {OAI}oai-identifier.xsd">'
        f"{_elements(scheme.items())}</oai-identifier></description>\n"
    )
    return [(_elements(facts) + description).encode()]


def _list_formats(request: _Request) -> list[bytes]:
    found: dict[str, Offer] = dict(offers.BUILT_IN)
    if "identifier" in request.arguments:
        offered, dated = _named_item(request)
        item = dated.items[0]
        if item.deleted:
            raise OaiError("noMetadataFormats", "This item is deleted, and has no metadata.")
        found = {o.prefix: o for o in offered.listing() if offered.route(item.format, o.prefix)}
    else:
        for each in offers.all_offers(request.tx, _visible(request.tx)).values():
            for offer in each.listing():
                found.setdefault(offer.prefix, offer)
    return [_format(offer, request.base_url) for offer in found.values()]


def _format(offer: Offer, base_url: str) -> bytes:
    fields = {
        "metadataPrefix": offer.prefix,
        "schema": offer.schema or _own_schema(offer.namespace, base_url),
        "metadataNamespace": offer.namespace,
    }
    return f"<metadataFormat>{_elements(fields.items())}</metadataFormat>\n".encode()


def _own_schema(namespace: str, base_url: str) -> str:
    """Return the address of Metaxa's own schema for a namespace, or else the namespace itself."""
    found = re.fullmatch(r"urn:metaxa:(\w+):1", namespace)
    root = base_url.rpartition("/")[0]
    return f"{root}/static/publisher/{found[1]}-1.xsd" if found else namespace


def _list_sets(request: _Request) -> list[bytes]:
    if TOKEN in request.arguments:
        raise OaiError("badResumptionToken", "All sets come in one answer, which has no token.")
    return [
        f"<set>{element('setSpec', spec)}{element('setName', name)}</set>\n".encode()
        for spec, name in sorted(_sets(_visible(request.tx)).items())
    ]


def _get_record(request: _Request) -> list[bytes]:
    offered, dated = _named_item(request)
    prefix = request.arguments["metadataPrefix"]
    found = list(served(request.tx, offered, dated.items, prefix)) if offered.has(prefix) else []
    if not found:
        raise OaiError("cannotDisseminateFormat", f"This item is not available as {prefix}.")
    if cause := found[0].error:
        raise OaiError("cannotDisseminateFormat", f"This item cannot be given as {prefix}: {cause}")
    return [RecordWriter(request.tx, offered.publication).record(found[0], dated.datestamp)]


def _list(request: _Request) -> list[bytes]:
    tx, arguments = request.tx, request.arguments
    published = _visible(tx)
    offered = offers.all_offers(tx, published)
    if TOKEN in arguments:
        place = place_of(arguments[TOKEN])
    else:
        place = ListPosition(
            arguments["metadataPrefix"], arguments.get("set", ""), *period(arguments)
        )
    if place.prefix not in BUILT_IN and not any(o.has(place.prefix) for o in offered.values()):
        code = "badResumptionToken" if TOKEN in arguments else "cannotDisseminateFormat"
        raise OaiError(code, f"No record is available as {place.prefix}. See ListMetadataFormats.")
    if place.set:
        _sets(published)
    return list_page(tx, offered, place, request.now, arguments["verb"] == "ListRecords")


def _visible(tx: Transaction) -> list[Publication]:
    """Return the publications, less those that were withheld or removed before any was served."""
    return [each for each in list_publications(tx) if each.sequence or each.state == "published"]


def _sets(published: Iterable[Publication]) -> dict[str, str]:
    found = {spec: name for each in published for spec, name in each.sets.items()}
    if not found:
        raise OaiError("noSetHierarchy", "Nothing is published yet, and so there are no sets.")
    return found


def _named_item(request: _Request) -> tuple[Offers, DatedItems]:
    tx = request.tx
    named = naming.read_identifier(tx.settings, request.arguments["identifier"])
    publication = find_publication(tx, named.kind, named.name) if named else None
    if (
        named
        and publication
        and (found := find_item(tx, publication, named.identifier, request.now))
    ):
        return offers.offers_of(tx, publication), found
    raise OaiError("idDoesNotExist", "No item here has this identifier.")


def _elements(fields: Iterable[tuple[str, str]]) -> str:
    return "".join(element(name, text) for name, text in fields)


_VERBS = {
    "Identify": _identify,
    "ListMetadataFormats": _list_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}
