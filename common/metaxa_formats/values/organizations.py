"""Tells an organization's name from a person's."""

import re
from functools import lru_cache

from metaxa_formats.values.text import word_set

_WORDS = word_set("""
    academy academia académie accademia administration agency alliance archive archives
    assembly associates authority cnrs collaboration collaborative collaborators
    collection collections comité commission committee communications company conference congress
    consultants consulting corp corporation dept division editions éditions editora editorial
    ediciones edizioni education engineering enterprises faculty faculté facultad faculdade
    federation firm gmbh government group groupe grupo gruppo hospital ieee acm inc incorporated
    industries initiative international investigators journal libraries library limited llc llp ltd
    ltda management medicine municipality museum museo musée museu national network office
    partners partnership photography plc program programme project projekt pty publ publications
    publisher publishers publishing research science sciences secretariat services society société
    sociedad sociedade società software solutions studies studio studios study survey systems
    technologies technology trial trialists tribe univ école escuela escola scuola centre centro
    centers health media news bros verein amt gallery community
    общество центр академия библиотека издательство комитет завод ооо оао зао
    """)
_STARTS = (
    *("universi", "uniwersy", "üniversite", "univerz", "institu", "istitut", "instytut"),
    *("associat", "associaç", "associaz", "asociac", "departm", "departam", "départem"),
    *("dipartim", "laborator", "foundation", "fundaç", "fundac", "fondation", "fondazione"),
    *("organiz", "organis", "ministr", "minister", "ministè", "consorti", "biblio", "observator"),
    *(
        "polytech",
        "coordenaç",
        "politec",
        "politéc",
        "университет",
        "институт",
        "министерств",
        "جامعة",
    ),
    *("πανεπιστήμιο", "دانشگاه"),
)
_ENDS = (
    *("verlag", "gesellschaft", "gemeinschaft", "institut", "instituut", "universität"),
    *("universitet", "hochschule", "akademie", "bibliothek", "zentrum", "stiftung", "anstalt"),
    *("gruppe", "verband", "förlag", "forlag", "arkivet", "yliopisto", "korkeakoulu", "laitos"),
    *("pictures", "uitgeverij", "stichting"),
)
_CJK = re.compile(
    "大[学學]|研究[所院会室]|[学學协協员員]会|学院|[会版]社|公司|中心|[书書]館|书馆|대학|학회|연구[소원]"
)
# These are also people's names or initials, as in "Press, William H." and "Nguyen The Anh".
_DOUBTFUL_WORDS = word_set("""
    bank board books brothers bureau center club co college council county court force forum fund
    lab labs press presses nation party sons school service team trust union unit the of for für
    and & state city
    """)
_WORD = re.compile(r"[^\W\d]+|&")
_INITIAL = re.compile(r"(?<![\w.'’])[^\W\d](?:\.|$| )|[a-z] [A-Z]{1,3}$")


def is_organization(name: str) -> bool:
    words = _WORD.findall(name.lower())
    if any(map(_is_certain, words)):
        return True
    doubtful = _DOUBTFUL_WORDS.intersection(words)
    if not doubtful or len(words) == 1:
        return False
    if len(doubtful) > 1 or "&" in doubtful or name.endswith(" Co."):
        return True
    if doubtful & {"of", "for", "für", "and"}:
        return len(words) > 2
    if "the" in doubtful:
        return words[0] == "the" and "," not in name and not _INITIAL.search(name)
    inverted = name.lower().startswith(words[0] + ",") and len(words) <= 4
    return not inverted and (len(words) > 4 or not _INITIAL.search(name))


def suggests_organization(word: str) -> bool:
    """Tell whether a lower-case word makes `is_organization` worth asking."""
    return word in _DOUBTFUL_WORDS or _is_certain(word)


@lru_cache(maxsize=16384)
def _is_certain(word: str) -> bool:
    return (
        word in _WORDS
        or word.startswith(_STARTS)
        or word.endswith(_ENDS)
        or (word > "\u2e80" and _CJK.search(word) is not None)
    )
