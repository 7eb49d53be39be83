"""Short labels of one form for the vertices of a picture, such as "Small 1973" or "Small H"."""

import re
from collections import defaultdict
from collections.abc import Sequence
from string import ascii_lowercase

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import Resource

LONGEST_NAME = 300
_LEADING_NAME = re.compile(r"([^\W\d][\w'’ -]{1,30}), [^\W\d]\.")
_WORD = re.compile(r"[^\W\d_]+")
_TRAILING_INITIALS = re.compile(r"(.{2,}?),? ((?:[A-Z]\.?[ -]?){1,4})")
_LONGEST_ACRONYM = 4
_ACRONYMS = ("ACM", "IEEE", "IEEE/ACM", "BMC", "SIAM", "JAMA")
_LEFT_OUT = ("the", "of", "on", "in", "for", "and", "at", "&", "-")
# fmt: off
_ABBREVIATIONS = {
    "american": "Am", "annual": "Annu", "association": "Assoc", "college": "Coll",
    "communications": "Commun", "computer": "Comput", "computing": "Comput", "conference": "Conf",
    "education": "Educ", "educational": "Educ", "engineering": "Eng", "information": "Inf",
    "institute": "Inst", "international": "Int", "journal": "J", "management": "Manag",
    "medical": "Med", "medicine": "Med", "national": "Natl", "proceedings": "Proc",
    "psychology": "Psychol", "research": "Res", "review": "Rev", "science": "Sci",
    "sciences": "Sci", "society": "Soc", "statistical": "Stat", "statistics": "Stat",
    "symposium": "Symp", "systems": "Syst", "technical": "Tech", "technology": "Technol",
    "transactions": "Trans", "universidad": "Univ", "universidade": "Univ", "university": "Univ",
    "università": "Univ", "universität": "Univ", "université": "Univ",
}
# fmt: on


def short_labels(tx: Transaction, graph: Graph, shown: Sequence[Resource]) -> list[str]:
    """Return a label for each resource. Documents that would share one get a, b, c after it."""
    records = merged_records(tx, graph, [each for each in shown if each.type == "document"])
    labels = [_label(each, records.get(each.id)) for each in shown]
    sharing = defaultdict(list)
    for place, (each, label) in enumerate(zip(shown, labels, strict=True)):
        if each.type == "document" and label.endswith(f" {each.year}"):
            sharing[label].append(place)
    for places in sharing.values():
        if len(places) > 1:
            places.sort(key=lambda place: shown[place].visible_id)
            for place, letter in zip(places, ascii_lowercase, strict=False):
                labels[place] += letter
    return labels


def _label(resource: Resource, record: Record | None) -> str:
    name = resource.name[:LONGEST_NAME]
    if resource.type == "document":
        if author := _first_author(resource, record):
            return f"{_without_shouting(author)} {resource.year or ''}".strip()
        return name
    if resource.type == "keyword":
        return _WORD.sub(lambda word: _keyword_word(word[0]), name)
    if resource.type == "channel" or resource.kind == "organization":
        return _abbreviated(name)
    return _person(name) if resource.type == "actor" else name


def _abbreviated(name: str) -> str:
    """Return a channel's or an institution's name with its commonest words cut or left out."""
    words = name.split()
    is_shouted = name.isupper() and (len(words) > 1 or len(name) > _LONGEST_ACRONYM)
    kept = [
        _ABBREVIATIONS.get(word.lower().rstrip(",")) or (_calmed(word) if is_shouted else word)
        for word in words
        if word.lower() not in _LEFT_OUT
    ]
    return " ".join(kept) if len(kept) > 1 else _calmed(name) if is_shouted else name


def _calmed(word: str) -> str:
    """Return a word in capitals with a capital initial only, unless it is a publisher's acronym."""
    return word if word in _ACRONYMS else word.capitalize()


def _first_author(resource: Resource, record: Record | None) -> str:
    """Return the first author's family name, or nothing if it cannot be told."""
    if record is not None and (authors := record.statements.get("author")):
        parts = record.names.get("author")
        return ((parts[0].family if parts else "") or authors[0])[:LONGEST_NAME]
    leading = _LEADING_NAME.match(resource.name)
    return leading[1] if leading and resource.placeholder and resource.year else ""


def _person(name: str) -> str:
    """Return the family name and the first initial, if the name shows which they are."""
    family, _, given = name.partition(", ")
    if not given and (parts := _TRAILING_INITIALS.fullmatch(name)):
        family, given = parts.groups()
    if not given[:1].isalpha() or given[0].lower() == given[0].upper():
        return name
    return f"{_without_shouting(family)} {given[0].upper()}"


def _without_shouting(name: str) -> str:
    """Return a name that is all in capitals with capital initials only."""
    return name.title() if name.isupper() else name


def _keyword_word(word: str) -> str:
    """Return a word in lower case, unless it looks like an acronym: DNA, mRNA, VOSviewer."""
    is_shouted = word.isupper() and len(word) > _LONGEST_ACRONYM + 1
    return word.lower() if word.istitle() or is_shouted else word
