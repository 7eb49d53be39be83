"""A record's addresses, with the institutions and countries that become its mentions."""

from collections.abc import Callable
from typing import NamedTuple

from metaxa_formats.model import Record
from metaxa_formats.values.countries import country_name
from metaxa_graph.storage.record_links import LinkedAddress
from metaxa_integrator.matching.institutions.unified_names import adds_place, unified_name
from metaxa_integrator.matching.text.addresses import Institution, read_address

_MOST_UNIFIED = 500


class RecordAddresses(NamedTuple):
    institutions: list[Institution]
    """The mentions under the term `affiliation`, in order."""
    addresses: list[LinkedAddress]
    spellings: dict[int, list[str]]
    """For the position of a unified name, the names that the addresses themselves give."""


AddressReader = Callable[[Record], RecordAddresses]
_NONE = RecordAddresses([], [], {})


def read_institutions(record: Record) -> RecordAddresses:
    """Return a record's addresses, each leading to the institutions that it names."""
    texts = _address_texts(record)
    unified = record.statements.get("institution", [])[:_MOST_UNIFIED]
    if not (texts or unified) or record.describes != "document":
        return _NONE
    if not texts:
        return RecordAddresses([Institution(name) for name in unified], [], {})
    positions: dict[Institution, int] = {}
    spellings: dict[int, list[str]] = {}
    addresses = []
    for text, authors in texts.items():
        institutions, country = read_address(text)
        named = []
        for each in institutions:
            name = (unified and unified_name(each.name, text, unified)) or each.name
            named.append(positions.setdefault(each._replace(name=name), len(positions)))
            if name != each.name and not adds_place(each.name, text, name):
                spellings.setdefault(named[-1], []).append(each.name)
        addresses.append(LinkedAddress(text, list(dict.fromkeys(named)), country, authors))
    return RecordAddresses(list(positions), addresses, spellings)


def read_whole_addresses(record: Record) -> RecordAddresses:
    """Return a record's addresses as the `classic` rules take them.

    Each name's affiliation is an organization as it stands, and a value of `address` is none.
    """
    if record.describes != "document" or not (texts := _address_texts(record)):
        return _NONE
    names = (name for each in record.names.values() for name in each)
    places = dict.fromkeys(place for name in names for place in name.affiliations)
    addresses = [
        LinkedAddress(text, [position] * (text in places), read_address(text).country, authors)
        for position, (text, authors) in enumerate(texts.items())
    ]
    return RecordAddresses([Institution(place) for place in places], addresses, {})


def country_names(record: Record) -> list[str]:
    """Return the English names of the countries of a record's addresses, each once."""
    if not (texts := _address_texts(record)):
        return []
    codes = dict.fromkeys(read_address(text).country for text in texts)
    return [country_name(code) for code in codes if code]


def _address_texts(record: Record) -> dict[str, list[int]]:
    """Return each distinct address with its authors' positions, the names' addresses first."""
    texts: dict[str, list[int]] = {}
    for term, names in record.names.items():
        for position, name in enumerate(names):
            for place in name.affiliations:
                authors = texts.setdefault(place, [])
                if term == "author":
                    authors.append(position)
    for place in record.statements.get("address", ()):
        texts.setdefault(place, [])
    return texts
