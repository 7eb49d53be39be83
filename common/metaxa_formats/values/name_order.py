"""Tells which words of a person's name are the family name, once titles are taken off."""

import re

from metaxa_formats.values.text import word_set

PARTICLES = word_set("""
    van von vom de del della dell' degli dei den der des di da das dos du la le les los ten ter
    te zu zur af av 't el al st. abu ibn
    """)
# In capitals these are given names, as in "Guang Bin Huang".
_SMALL_PARTICLES = frozenset({"bin", "binti", "ben", "do", "op", "het", "und"})
# Written in capitals these look like initials, but "Wei LI" is far likelier than "Wei, L. I.".
_SHORT_FAMILY_NAMES = word_set("""
    LI WU XU YU HU LU NG LEE KIM LIU GAO GUO LIN SUN TAN ZHU LUO CAO XIE HAN YAN ROY
""")
# These are family names too, where the whole name is in capitals.
_SYLLABLES = word_set("DO DU FU GU HE HO JI KO LE LO LÜ MA NI OH QI SU YE")
_INITIALS = re.compile(r"(?:[^\W\d_](?:\.-?|-|$))+")
_GLUED_INITIALS = re.compile(r"^((?:[^\W\d_]\.-?)++)(?=[^\W\d_]{2})")
_PATRONYMIC = re.compile(r"(?:[ое]вич|[ое]вна|ична|ьич|[oe]vich|[oe]vna)$", re.IGNORECASE)
_SLAVIC_FAMILY = re.compile(
    r"(?:[оеё]ва?|ина?|ий|ая|ко|[oe]va?|sk[iy]+|skaya|enko)$", re.IGNORECASE
)
_CHILD_OF = re.compile(r"o.?[gğ].?l[iu]|[qk][iıy]z[iıy]|uulu", re.IGNORECASE)
_EAST_ASIAN = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af々 ]+")
_TWO_CHARACTER_FAMILIES = ("欧阳", "歐陽", "司马", "司馬", "诸葛", "上官", "남궁", "황보")
_JAPANESE_FAMILY_ENDS = "田藤木本村野川井橋辺島崎原"


def is_initials(word: str) -> bool:
    """Tell whether a word is initials: `J`, `J.`, `J.-P.`, or up to three capitals."""
    if len(word) > 3 and word.isalpha():
        return False
    if _INITIALS.fullmatch(word):
        return True
    word = word.rstrip(".")
    return len(word) <= 3 and word.isupper() and word not in _SHORT_FAMILY_NAMES


def inverted_parts(family: str, given: str) -> tuple[str, str]:
    """Return the family and given names.

    Particles that catalogues put last, as in `Jong, G. de`, go back to the family name.
    """
    words = given.split()
    end = len(words)
    while end > 1 and (words[end - 1] in PARTICLES or words[end - 1] in _SMALL_PARTICLES):
        end -= 1
    return " ".join([*words[end:], family]), " ".join(words[:end])


def name_parts(name: str) -> tuple[str, str]:
    """Return the family and given names in a name that has no comma."""
    if _EAST_ASIAN.fullmatch(name):
        return _east_asian_parts(name)
    words = _GLUED_INITIALS.sub(r"\1 ", name).split()
    if len(words) < 2:
        return name, ""
    if end := _end_of_leading_family(words, name.isupper()):
        return " ".join(words[:end]), " ".join(words[end:])
    start = _start_of_family(words, name)
    return " ".join(words[start:]), " ".join(words[:start])


def _end_of_leading_family(words: list[str], all_capitals: bool) -> int:
    """Return how many words at the start are the family name, or 0 if it comes last.

    It comes first in `Smith JA`, `DUPONT Jean` and `Иванов Иван Иванович`.
    """
    end = len(words)
    while end > 1 and _ends_as_initials(words[end - 1], all_capitals):
        end -= 1
    if end < len(words) and not _INITIALS.fullmatch(words[0]):
        return end
    if not all_capitals and _is_capitalised(words[0]) and not words[-1].isupper():
        return next(place for place, word in enumerate(words) if not _is_capitalised(word))
    if len(words) == 4 and _CHILD_OF.fullmatch(words[3]):
        return 1
    if len(words) == 3 and _PATRONYMIC.search(words[2]) and not _PATRONYMIC.search(words[1]):
        return int(_SLAVIC_FAMILY.search(words[0]) is not None or words[2][-1] in "aаAА")
    return 0


def _ends_as_initials(word: str, all_capitals: bool) -> bool:
    if all_capitals and word.isalpha() and len(word) > 1:
        if len(word) == 2:
            return word not in _SHORT_FAMILY_NAMES and word not in _SYLLABLES
        return len(word) == 3 and word.isascii() and set(word).isdisjoint("AEIOUY")
    return is_initials(word)


def _is_capitalised(word: str) -> bool:
    return word.isupper() and len(word) > 1 and not is_initials(word)


def _start_of_family(words: list[str], name: str) -> int:
    one_case = name.isupper() or name.islower()
    for place, word in enumerate(words[1:-1], 1):
        if word.lower() in PARTICLES or (
            not one_case and (word in _SMALL_PARTICLES or _is_capitalised(word))
        ):
            return place
    if not one_case and words[0] in PARTICLES:
        return 0
    if len(words) > 3 and words[-2] == "y":
        return len(words) - 3
    return len(words) - 1


def _east_asian_parts(name: str) -> tuple[str, str]:
    if "・" in name:  # a foreign name in katakana keeps its own order
        given, _, family = name.rpartition("・")
        return family, given
    if " " in name or not 2 <= len(name) <= 5:
        family, _, given = name.partition(" ")
        return family, given
    long_family = len(name) > 3 or (
        len(name) == 3
        and (name.startswith(_TWO_CHARACTER_FAMILIES) or name[1] in _JAPANESE_FAMILY_ENDS)
    )
    length = 2 if long_family else 1
    return name[:length], name[length:]
