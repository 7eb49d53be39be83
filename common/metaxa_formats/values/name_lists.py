"""Splits a cell or field that holds several names."""

import re
from functools import lru_cache
from itertools import pairwise

from metaxa_formats.values.name_additions import is_afterword
from metaxa_formats.values.name_order import PARTICLES, is_initials
from metaxa_formats.values.names import is_person
from metaxa_formats.values.organizations import is_organization
from metaxa_formats.values.text import clean_text, is_filler, word_set

_AND = re.compile(r",? (?:and|AND|&) ")
_PREPOSITION = re.compile(r" (?:of|for|on) ", re.IGNORECASE)
_BRACKETS = re.compile(r"\([^()]*+\)")
# Where a line break may have been lost: `Hu W.|Xin Y.` and `Xu Qin|Sun Qi`, but not `Mc|Kay`.
_SEAM = re.compile(
    r"(?<=\.)(?=[^\W\d_][^\W\d_]|[^\W\d_]['’])"
    r"|(?<=[A-Z])(?=[A-Z][a-z']|(?:van|von|de|da|di) )|(?<=[a-z])(?=van de[nr]? )"
    r"|(?<=[a-zß-öø-ÿ])(?<!Mc)(?<!Mac)(?<!D[eiu])(?<!L[aeo])(?<!V[ao]n)"
    r"(?<!Vande[nr])(?<!Del)(?<!Fitz)(?=[A-ZÀ-ÖØ-Þ])"
)
_MAY_HAVE_SEAM = re.compile(r"\.[^\s.,-][^\s.,-]|[a-zß-öø-ÿ][A-ZÀ-ÖØ-Þ]|[A-Z][A-Z][a-z]")
# Common given names that are seldom family names. They tell `Ralf Meier, Ida Lund` (two people)
# from `García Márquez, Gabriel José` (one).
_GIVEN_NAMES = word_set("""
    adam alan albert alberto alessandro alex alexander alice amy ana andrea andreas andrew ann anna
    anne anthony antonio barbara ben bernard bernd bill bob brian bruce carl carlos carol catherine
    charles chris christian christine christoph christopher claudia dan daniel david dennis donald
    edward elena elizabeth emily emma eric erik eva francesco frank fred gary geoffrey george
    giovanni giuseppe greg gregory hans helen henry ian jack jacques jan jane jason jean jeff
    jeffrey jennifer jens jessica jim joe johannes john jonathan jorge jose josé joseph juan judith
    julia jürgen karen karl keith ken kenneth kevin klaus larry lars laura linda lisa luca luis marc
    marco margaret maria maría mark markus mary matthew matthias michael michel mike nancy nicolas
    oliver pablo paolo patricia patrick paul pedro peter philip philippe pierre rachel ralf richard
    robert roberto roger ronald samuel sandra sara sarah sebastian stefan stephen steve steven susan
    tim timothy tom victor vladimir walter william wolfgang
    """)


def split_names(cell: str) -> list[str]:
    """Split at `;` and ` and `, and at commas or lost line breaks where that is plain."""
    cell = clean_text(cell)
    if ";" in cell or "|" in cell:
        entries = cell.replace("|", ";").split(";")
        names: list[str] = []
        for entry in _rejoin_brackets(entries, "; ") if "(" in cell else map(str.strip, entries):
            if entry := entry.removeprefix("and "):
                names += _split_short_entry(entry) if len(entry) < 100 else _split_entry(entry)
        return names
    return _split_entry(cell)


def split_people(field: str) -> list[str]:
    """Split a field that should hold one name, but only if it is plainly a list of people."""
    if field.count(" ") < 3 and ";" not in field:
        return [field]
    names = split_names(field)
    if len(names) > 1 and all(is_person(name) or is_filler(name) for name in names):
        return names
    return [field]


def split_affiliations(field: str) -> tuple[str, list[str]]:
    """Return a name and its affiliations, which Open Journal Systems puts after a `;`."""
    field = clean_text(field)
    name, *affiliations = field.split(";")
    return (name, affiliations) if is_person(name) else (field, [])


@lru_cache(maxsize=32768)
def _split_short_entry(entry: str) -> tuple[str, ...]:
    """Split an entry and cache the result, since an author's name comes again in other works."""
    return tuple(_split_entry(entry))


def _split_entry(entry: str) -> list[str]:
    pieces = _AND.split(entry)
    if len(pieces) > 1:
        pieces = _rejoin_organizations(pieces, _AND.findall(entry))
    elif _MAY_HAVE_SEAM.search(entry) and len(names := _split_at_seams(entry)) > 1:
        return names
    # In `A B, C D and E F` the last name shows that names are not inverted.
    uninverted = len(pieces) > 1 and not any("," in p for p in pieces[1:])
    names = []
    for piece in pieces:
        if "," in piece and (piece.count(" ") > 2 or piece.count(",") > 1):
            names += _split_at_commas(piece, uninverted and is_person(pieces[-1]))
        elif names and is_afterword(piece):
            names[-1] += ", " + piece
        elif piece:
            names.append(piece)
    return names


def _rejoin_brackets(pieces: list[str], separator: str) -> list[str]:
    """Join again the pieces that were split at a separator between brackets."""
    joined: list[str] = []
    is_open = False
    for piece in filter(None, map(str.strip, pieces)):
        if is_open and ")" in piece:
            joined[-1] += separator + piece
        else:
            joined.append(piece)
        is_open = piece.count("(") > piece.count(")")
    return joined


def _rejoin_organizations(pieces: list[str], separators: list[str]) -> list[str]:
    """Join again names such as `Food and Drug Administration` and `Taylor & Francis`."""
    joined = pieces[:1]
    for (left, right), separator in zip(pairwise(pieces), separators, strict=True):
        if _belong_together(left, right, separator):
            joined[-1] += separator + right
        else:
            joined.append(right)
    return joined


def _belong_together(left: str, right: str, separator: str) -> bool:
    if is_person(right) and is_person(left):
        return False
    if "&" in separator and " " not in left:
        return True
    if is_organization(left):
        open_ended = _PREPOSITION.search(left) is not None or separator[0] == ","
        return not is_filler(right) and not is_person(right) and (open_ended or " " not in right)
    return " " not in left and "," not in left and is_organization(right)


def _split_at_commas(text: str, uninverted: bool) -> list[str]:
    pieces = text.split(", ")
    if len(pieces) > 2 and max(map(len, pieces)) < 100 and all(map(_is_whole_name, pieces)):
        return pieces
    pieces = []
    for piece in _rejoin_brackets(text.split(","), ", "):
        if pieces and is_afterword(piece):
            pieces[-1] += ", " + piece
        elif not is_filler(piece):
            pieces.append(piece)
    if len(pieces) < 2:
        return [text]
    bare = [piece.partition(",")[0] for piece in pieces]
    words = [(_BRACKETS.sub("", each) if "(" in each else each).split() or [""] for each in bare]
    only_initials = [all(map(is_initials, piece)) for piece in words]
    if len(pieces) >= 4 and len(pieces) % 2 == 0:
        one_word_families = all(len(piece) == 1 and piece[0].isalpha() for piece in words[::2])
        are_pairs = all(only_initials[1::2]) or (
            one_word_families and not any(map(str.isdigit, "".join(pieces[1::2])))
        )
        if are_pairs and not any(map(is_organization, pieces)):
            return [f"{a}, {b}" for a, b in zip(pieces[::2], pieces[1::2], strict=True)]
    if any(only_initials):
        return [text]
    people = sum(map(is_person, pieces))
    if len(pieces) > 2:
        return pieces if people >= max(3, len(pieces) * 2 / 3) else [text]
    plain = uninverted or " ," in text or _are_two_people(*words)
    return pieces if people == 2 and plain else [text]


@lru_cache(maxsize=32768)
def _is_whole_name(piece: str) -> bool:
    """Tell whether this is one person's name of several words, which needs no piece beside it."""
    words = piece.split(" ")
    return (
        len(words) > 1
        and all(words)
        and {",", "(", ")"}.isdisjoint(piece)
        and not (is_afterword(piece) or is_filler(piece) or all(map(is_initials, words)))
        and is_person(piece)
    )


def _are_two_people(first: list[str], second: list[str]) -> bool:
    """Tell two people from `Family, Given`.

    A family name has no initials, and seldom starts with a given name.
    """
    if any(is_initials(word) and word.lower() not in PARTICLES for word in first if word != "y"):
        return True
    ends_as_given_name = is_initials(second[-1]) or second[-1].lower() in _GIVEN_NAMES
    return first[0].lower() in _GIVEN_NAMES and not ends_as_given_name


def _split_at_seams(text: str) -> list[str]:
    """Split names between which an export has lost the line breaks.

    Such names all have the family name first.
    """
    names: list[str] = []
    pending = ""
    for piece in _SEAM.split(text):
        if names and not pending and " " not in piece.strip():
            names[-1] += piece
            continue
        pending += piece
        if _starts_with_family(pending):
            names.append(pending)
            pending = ""
    if pending:
        names.append(pending)
    if len(names) < 2 + bool(pending) or not any(map(is_person, names)):
        return [text]
    if all(is_initials(name.split()[-1]) for name in names if is_person(name)):
        return names
    return [_inverted(name) for name in names]


def _starts_with_family(name: str) -> bool:
    first, _, rest = name.partition(" ")
    return bool(rest) and "." not in first and not name.endswith(" St.")


def _inverted(name: str) -> str:
    """Add the comma without which `Xu Qin` would be read as Qin, Xu."""
    words = name.split()
    end = 1
    while end < len(words) - 1 and words[end - 1].lower() in PARTICLES:
        end += 1
    if "," in name or all(map(is_initials, words[end:])) or not is_person(name):
        return name
    return f"{' '.join(words[:end])}, {' '.join(words[end:])}"
