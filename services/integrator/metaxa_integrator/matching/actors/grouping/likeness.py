"""Compares two forms of names, whether they are people's or organizations'."""

from rapidfuzz import fuzz

from metaxa_formats.model import Name
from metaxa_integrator.matching.actors import organizations
from metaxa_integrator.matching.actors.forms import NameForm
from metaxa_integrator.matching.actors.people import names

_MISSPELLED = 80


def form_of(text: str, name: Name) -> NameForm:
    """Return a name's form. One that cannot be taken apart is treated as an organization's."""
    person = names.person_form(name) if name.kind != "organization" else None
    return person or organizations.organization_form(text)


def could_be_one(a: NameForm, b: NameForm) -> bool:
    """Return whether nothing in two forms tells their actors apart."""
    if a.family or b.family:
        return a.twin == b.twin and names.could_be_one(a, b)
    return organizations.could_be_one(a, b)


def completes(full: NameForm, part: NameForm) -> bool:
    """Whether two records of one document give one person's name, in any order or in part."""
    if not full.family or names.identifiers_differ(full, part):
        return False
    if not part.family:
        return part.words == full.family
    return names.could_be_one(full, part) or _sorted_words(full) == _sorted_words(part)


def are_variants(a: NameForm, b: NameForm) -> bool:
    """Whether they can be one name, misspelled or misread on one of a document's records."""
    if not a.family and not b.family:
        return organizations.are_variants(a, b)
    if names.identifiers_differ(a, b):
        return False
    if a.orcid and a.orcid == b.orcid:
        return True
    if a.family == b.family:
        return a.words[:1] == b.words[:1] and fuzz.partial_ratio(a.words, b.words) >= _MISSPELLED
    if a.words[:1] == b.words[:1] and _alike(a.family, b.family):
        return True
    # A family name taken for a given one, or the other way round.
    return _holds(a, b) or _holds(b, a)


def _alike(a: str, b: str) -> bool:
    shorter, longer = sorted((a, b), key=len)
    is_part = len(shorter) > 3 and (longer.startswith(shorter) or longer.endswith(shorter))
    return is_part or fuzz.ratio(a, b) >= _MISSPELLED


def _holds(full: NameForm, part: NameForm) -> bool:
    words = [*full.words.split(), full.family]
    if not part.words or part.family not in words:
        return False
    words.remove(part.family)
    return any(word[:1] == part.words[0] for word in words)


def _sorted_words(form: NameForm) -> list[str]:
    return sorted([form.family, *form.words.split()])
