"""Separates a name from what stands around it: titles, dates, role words and degrees."""

import re

from metaxa_formats.values.name_order import PARTICLES
from metaxa_formats.values.text import word_set

_TITLES = word_set("""
    dr dra drs prof professor mr mrs ms mme mlle sir dame rev revd reverend sister capt col lt
    assoc asst ing dr.-ing dipl.-ing habil phd ph.d проф
    """)
_DEGREES = word_set("phd dphil msc bsc mba mph mbbs frcp frcs facs dds dvm pharmd esq obe")
_SUFFIXES = frozenset({"jr", "sr", "jnr", "ii", "iii", "iv", "2nd", "3rd", "4th"})
_INNER_SUFFIXES = ("Jr", "Sr", "2nd", "3rd", "III")
_ROLES = (
    r"(?:joint |corresponding )?author|editors?|eds?\.|hrsg\.?|hg\.|ред\.|compiler|comp\."
    r"|translator|trans\.|tr\.|illustrator|ill\.|photographer|publisher|printer|engraver|creator"
    r"|contributor|(?:thesis )?advis[eo]r|supervisor|committee (?:member|chair)|director|dir\."
    r"|interviewe[er]|recipient|sponsor|collector|composer|performer|artist|coord\.|org\."
)
_ROLE_AT_END = re.compile(
    rf"(?:, ?(?:{_ROLES})\.?| ?[(\[](?:{_ROLES}|eds?)[)\]]\.?| (?-i:eds?\.|Eds\.|EDS?\.)"
    # Some repositories write any role as a constant, after a name that is not in capitals.
    r"|(?-i:(?<=[a-z.])(?:, [A-Z]++_[A-Z_]++| \([A-Z_]{7,}\))))$",
    re.IGNORECASE,
)
_ROLE = re.compile(_ROLES)
_ROLE_AT_START = re.compile(
    r"^(?:(?:(?:edited|compiled|translated) )?by:?|and) (?=\S+ \S)", re.IGNORECASE
)
_AND_OTHERS = re.compile(r",? \[?(?:et\.? ?al(?:ii)?|and others|и др)\.?\]?\.?$", re.IGNORECASE)
_LIFE_DATES = re.compile(
    r"(?:,? (?:b|d|fl|ca|born|died|active|approximately)\.?)?[, ]+-?\d{3,4}\b[^,]*+"
)
_BRACKETED = re.compile(r" ?[(\[<]([^()\[\]<>]*+)[)\]>]")
# Bibliographers complete a name that was printed short: `D[onald] E. Knuth`.
_COMPLETED = re.compile(r"(?<=\w)\[(\w++)\]")
_MARKS = re.compile(r"(?<=[^\W\d_]{2}|[^\W\d_]\.)[\d*†‡¹²³]++(?=$|,)| ?[*†‡]")
_EMAIL = re.compile(r"(?<!\S)[^\s@]++@\S++")
_MOST_ROLES = 3


def is_addition(word: str) -> bool:
    """Tell whether a lower-case word with no dots may be something to set aside."""
    return word in _ADDITIONS


def is_role(word: str) -> bool:
    """Tell whether a lower-case word names a role, as `editor` does."""
    return _ROLE.fullmatch(word) is not None


def without_roles(name: str) -> str:
    name = _AND_OTHERS.sub("", _ROLE_AT_START.sub("", name))
    for _ in range(_MOST_ROLES):
        name = _ROLE_AT_END.sub("", name).rstrip(" ,")
    return name


def without_brackets(name: str) -> tuple[str, list[str]]:
    """Return the name, and what stood in brackets.

    A cataloguer's brackets around the whole name are dropped.
    """
    if name.count(",") == 1 and ", (" in name:  # `Barbauld, (Anna)` has no other given name
        name = name.replace(", (", ", ").replace(")", "", 1)
    name = _COMPLETED.sub(r"\1", name)
    bare = _BRACKETED.sub("", name).strip(" ,")
    return (bare, _BRACKETED.findall(name)) if bare.strip(".") else (name.strip("()[]<>."), [])


def bare_pieces(name: str) -> tuple[list[str], str]:
    """Return the comma-separated pieces of the name itself, and its suffix, such as `Jr.`."""
    name = _MARKS.sub("", _LIFE_DATES.sub("", _EMAIL.sub("", name)))
    pieces: list[str] = []
    suffix = ""
    for piece in without_roles(name).split(","):
        words = _without_titles(piece.split(), is_first=not pieces)
        if words and (pieces or len(words) > 1) and _is_suffix(words, pieces):
            suffix = words.pop()
        elif len(words) > 2 and words[1].rstrip(".") in _INNER_SUFFIXES:
            suffix = words.pop(1)
        if words and not _is_degree(words, pieces):
            pieces.append(" ".join(words))
    if pieces:
        pieces[-1] = _without_full_stop(pieces[-1])
    return [piece for piece in pieces if piece], suffix


def is_afterword(piece: str) -> bool:
    """Tell whether a piece after a comma belongs to the name before it, as `Jr.` and `PhD` do."""
    key = piece.lower().replace(".", "")
    return key in _DEGREES or (key in _SUFFIXES and piece.replace(".", "") not in ("JR", "SR"))


def _without_titles(words: list[str], *, is_first: bool) -> list[str]:
    words = [word for word in words if word.lower().replace(".", "") not in _DEGREES] or (
        words if is_first else []
    )
    while len(words) > is_first and _is_title(words[0]):
        words = words[1:]
    return words


def _is_title(word: str) -> bool:
    """Tell whether a word is a title.

    `DR` and `ms` are initials, and `Ing` and `Col` are names, unless they have a dot.
    """
    key = word.lower().rstrip(".")
    if key not in _TITLES:
        return False
    return word[-1] == "." or (word.istitle() and key not in ("ing", "col")) or len(key) > 3


def _is_suffix(words: list[str], before: list[str]) -> bool:
    word = words[-1]
    if word.lower().rstrip(".") not in _SUFFIXES:
        return False
    # In "Smith JR" and "Petrov, IV" they are the only given name, and so are initials.
    others = sum(len(piece.split()) for piece in before) + len(words) - 1
    return others > 1 or word.istitle() or word == "III"


def _is_degree(words: list[str], before: list[str]) -> bool:
    """Tell a degree by its capitals after a whole name.

    `Smith, John, FRS` and `John Smith, MD` have one, and `Smith, MD` has not.
    """
    letters = "".join(words).replace(".", "")
    if not (before and letters.isupper() and 2 <= len(letters) <= 4):
        return False
    if len(before) > 1:
        return not before[1].isupper() and len(words) == 1
    first = before[0].split()
    return letters == "MD" and len(first) > 1 and first[0].lower() not in PARTICLES


def _without_full_stop(piece: str) -> str:
    """Drop a catalogue's closing dot, and keeps that of an initial or a short form."""
    last = piece.rpartition(" ")[2]
    closing = last == "." or (len(last) > 3 and last[-1] == "." and last[-4:-1].isalpha())
    return piece[:-1].rstrip() if closing else piece


_ADDITIONS = (
    _TITLES
    | _DEGREES
    | _SUFFIXES
    | {"by", "unknown", "et", "ed", "eds", "md", "ph", "hrsg", "др", "ред"}
)
