"""The names of organizations: one spelling for each, with their abbreviations and acronyms."""

import re
from functools import lru_cache

from rapidfuzz import fuzz

from metaxa_integrator.matching.actors import institution_names as institutions
from metaxa_integrator.matching.actors.forms import NameForm, NameKeys, digest, whole_key
from metaxa_integrator.matching.text.organization_words import LEGAL_FORMS
from metaxa_integrator.matching.text.words import LINKING_WORDS, word_set, words_of

SAME_BITS = 40
ABBREVIATION_BITS = 24
ACRONYM_BITS = 21

_ACRONYM = "#"
_CUT = "."
_SHORTEST_ACRONYM = 3
_LONGEST_ACRONYM = 8
_LONGEST_CUT = 7
_LONGEST_NAME = 1000
_VARIANT_SIMILARITY = 95

_TRADE_WORDS = word_set("verlag publisher publishers publishing publications pub publ pubs")
_ABBREVIATIONS = {
    "acad": "academy",
    "assn": "association",
    "assoc": "association",
    "centre": "center",
    "ctr": "center",
    "dept": "department",
    "inst": "institute",
    "intl": "international",
    "lab": "laboratory",
    "laboratories": "laboratory",
    "labs": "laboratory",
    "natl": "national",
    "organisation": "organization",
    "soc": "society",
    "univ": "university",
}
_STATED_ACRONYM = re.compile(r" ?\([A-Z][A-Z.&-]{1,11}\)$")
_DOTTED_LETTERS = re.compile(r"\b[A-Z](?:\.[A-Z]){1,11}\b\.?")


@lru_cache(maxsize=8192)
def organization_form(text: str) -> NameForm:
    """A word that was cut short ends in a dot. One word in capitals has the suffix `#`."""
    if len(text) > _LONGEST_NAME:
        return NameForm("", str(digest(text)))
    bare = _DOTTED_LETTERS.sub(lambda run: run[0].replace(".", ""), _STATED_ACRONYM.sub("", text))
    words = _words(bare)
    if len(words) == 1:
        word = words[0].rstrip(_CUT)
        is_acronym = _SHORTEST_ACRONYM <= len(word) <= _LONGEST_ACRONYM and word.upper() in bare
        return NameForm("", word, _ACRONYM if is_acronym else "")
    return NameForm("", " ".join(words) or text)


def name_keys(form: NameForm, needed: float) -> NameKeys:
    """Return the keys under which an organization is found, and those by which it finds others."""
    if not institutions.is_institution(form):
        return NameKeys(True, *_keys(form, needed))
    posted, sought = institutions.keys_of(form, needed)
    if institutions.DOUBTFUL in form.suffix:
        return NameKeys(True, posted, sought)
    also_posted, also_sought = _keys(form, needed)
    return NameKeys(True, posted + also_posted, sought + also_sought)


def _keys(form: NameForm, needed: float) -> tuple[list[int], list[int]]:
    """Full names seek only short ones: thousands of full names can share their initials."""
    is_acronym = _ACRONYM in form.suffix
    words = form.words.replace(_CUT, "").split()
    same = whole_key("=" + " ".join(words), SAME_BITS)
    posted, sought = [same], [same]
    if len(words) > 1 and needed <= ABBREVIATION_BITS:
        full, cut = _sides(" ".join(map(_beginning, words)), ABBREVIATION_BITS)
        posted.append(cut if _CUT in form.words else full)
        sought += [cut, full] if _CUT in form.words else [cut]
    acronym = form.words if is_acronym else _initials(form)
    if _SHORTEST_ACRONYM <= len(acronym) <= _LONGEST_ACRONYM and needed <= ACRONYM_BITS:
        full, short = _sides(acronym, ACRONYM_BITS)
        posted.append(short if is_acronym else full)
        sought.append(full if is_acronym else short)
    return posted, sought


def could_be_one(a: NameForm, b: NameForm) -> bool:
    """Tell whether the names agree, and neither a country nor a ROR id keeps them apart."""
    if institutions.conflict(a, b):
        return False
    if a.words == b.words:
        return True
    are_placed = institutions.is_institution(a) or institutions.is_institution(b)
    if are_placed and institutions.names_agree(a, b):
        return True
    if _ACRONYM in a.suffix or _ACRONYM in b.suffix:
        return a.words == _initials(b) or b.words == _initials(a)
    first, second = a.words.split(), b.words.split()
    return len(first) == len(second) and all(map(_words_agree, first, second))


def are_variants(a: NameForm, b: NameForm) -> bool:
    """A looser test, for names in the same role on two records of one document."""
    if institutions.is_institution(a):
        return institutions.are_variants(a, b)
    shorter, longer = sorted((a.words, b.words), key=len)
    core = [word for word in shorter.split() if word not in _TRADE_WORDS and word != "press"]
    # "University Press" is within many names, and begins none of them.
    begins = bool(core) and not set(core) <= set(_ABBREVIATIONS.values())
    return (
        could_be_one(a, b)
        or (begins and longer.split()[: len(core)] == core and "university" not in longer)
        or (len(core) == 1 and len(core[0]) > 2 and _initials(NameForm("", longer)) == core[0])
        or fuzz.ratio(shorter, longer) >= _VARIANT_SIMILARITY
    )


def _words(text: str) -> list[str]:
    words = []
    for written in text.replace(_CUT, ". ").split():
        parts = words_of(written)
        words += [_ABBREVIATIONS.get(part, part) for part in parts]
        is_cut = written.endswith(_CUT) and parts and 1 < len(parts[-1]) <= _LONGEST_CUT
        if is_cut and words[-1] == parts[-1] and parts[-1] not in LEGAL_FORMS:
            words[-1] += _CUT
    # A last letter may be all that tells two names apart.
    kept = [word for word in words[:-1] if word not in LINKING_WORDS] + words[-1:]
    while len(kept) > 1 and kept[-1] in LEGAL_FORMS:
        kept.pop()
    # Springer-Verlag is Springer, but Microsoft Press is not Microsoft.
    if len(kept) == 2 and kept[1].rstrip(_CUT) in _TRADE_WORDS and kept[0] != "university":
        kept.pop()
    return kept


def _sides(text: str, bits: int) -> tuple[int, int]:
    return whole_key("full " + text, bits), whole_key("short " + text, bits)


def _beginning(word: str) -> str:
    return word[:2] if word.isalpha() else word


def _initials(form: NameForm) -> str:
    return "".join(word[0] for word in form.words.split())


def _words_agree(a: str, b: str) -> bool:
    return (
        a == b
        or (a.endswith(_CUT) and b.startswith(a[:-1]))
        or (b.endswith(_CUT) and a.startswith(b[:-1]))
    )
