"""Guesses the legacy code page of text that is not UTF-8 and does not say what it is."""

import re
from itertools import islice, pairwise

WESTERN = "cp1252"

# Text in these differs by a letter here and there, which charset-normalizer cannot tell from a
# few names: it takes "Müller" in Windows-1252 for one of a dozen other code pages.
_LATIN_ALPHABETS = {
    WESTERN: ("àâæçéèêëîïôœùûüÿäöß", "áàâãçéêíóôõúüñèìòù", "áæðéíóöúýþåäø"),
    "cp1250": ("áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž"),
    "iso8859-2": ("áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "čćđšž"),
    "cp1254": ("âçğıîöşûü\u0307",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac-roman": (),
    "cp850": (),
}
_OTHER_SCRIPTS = [
    *("cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256"),
    *("cp932", "euc_jp", "gb18030", "big5", "cp949"),
]
_LETTERS_OF_A_LANGUAGE = 6
_EVIDENCE_WORDS = 4000
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
# A character of two bytes may have any of these as its second.
_WORD_OF_ANY_SCRIPT = re.compile(rb"[\x40-\xff]+")
_RUN = re.compile(rb"[\x80-\xff]{4,}")
_ASCII = bytes(range(128))
_INSIDE_WORDS = "’‘´–—·\u00ad\u00a0…"
_BESIDE_WORDS = _INSIDE_WORDS + "“”„«»‹›®™©°¿¡§¤•€£ºª²"


def guess_code_page(data: bytes) -> str:
    evidence = _not_utf8(_WORD.findall(data))
    if _is_latin(evidence):
        return min(_LATIN_ALPHABETS, key=lambda code_page: _misfit(evidence, code_page))
    return _other_script(_not_utf8(_WORD_OF_ANY_SCRIPT.findall(data)))


def _not_utf8(words: list[bytes]) -> bytes:
    legacy = (word for word in words if word.decode(errors="ignore").encode() != word)
    return b" ".join(islice(legacy, _EVIDENCE_WORDS))


def _is_latin(evidence: bytes) -> bool:
    """Tell Latin script by its accented letters, which stand singly among ASCII ones."""
    high = len(evidence.translate(None, _ASCII))
    in_runs = sum(map(len, _RUN.findall(evidence)))
    return in_runs * 3 <= high and (high < 20 or high < 0.6 * len(evidence))


def _other_script(evidence: bytes) -> str:
    from charset_normalizer import from_bytes

    matches = list(from_bytes(evidence, cp_isolation=_OTHER_SCRIPTS))
    if not matches:
        return WESTERN
    # Short text reads about as well in several, and then the commonest is likeliest.
    best = matches[0]
    rivals = (
        match.encoding
        for match in matches
        if match.chaos <= best.chaos + 0.01 and match.coherence >= best.coherence - 0.1
    )
    return min(rivals, key=_OTHER_SCRIPTS.index)


def _misfit(evidence: bytes, code_page: str) -> tuple[float, bool]:
    """Return how many words read oddly, and whether the letters fail to make up one alphabet."""
    text = evidence.decode(code_page, "replace")
    words = text.split(" ")
    odd = sum(map(_is_odd, words))
    letters = {letter for letter in text.lower() if letter.isalpha() and not letter.isascii()}
    one_language = any(
        letters <= set(alphabet) and len(letters) >= min(_LETTERS_OF_A_LANGUAGE, len(alphabet) - 2)
        for alphabet in _LATIN_ALPHABETS[code_page]
    )
    # A rare oddity must not be enough to leave the commonest code page.
    handicap = 0 if code_page == WESTERN or one_language else len(words) / 10
    return odd + handicap, not one_language


def _is_odd(word: str) -> bool:
    core = word.strip(_BESIDE_WORDS)
    if any(not (letter.isalpha() or letter in _INSIDE_WORDS) for letter in core):
        return len(core) > 1
    return any(
        before.islower() and letter.isupper() and not (before + letter).isascii()
        for before, letter in pairwise(core)
    )
