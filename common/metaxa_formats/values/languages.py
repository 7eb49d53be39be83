"""Reads languages, and gives each its ISO 639-1 code if it has one, or else its ISO 639-3 code."""

import re
from functools import lru_cache
from unicodedata import normalize

# What the standard's own tables lack: native names, everyday names and country codes.
_OTHER_NAMES = {
    "ar": "العربية",
    "cs": "čeština cz",
    "da": "dansk dk",
    "de": "deutsch allemand alemán ngerman",
    "el": "greek ελληνικά gr",
    "en": "anglais englisch inglés inglês inglese engels englanti английский american british",
    "es": "español espanol castellano espagnol spanisch",
    "fa": "farsi فارسی",
    "fi": "suomi",
    "fr": "français francais französisch francés",
    "hu": "magyar",
    "it": "italiano italienisch",
    "ja": "日本語 jp",
    "ko": "한국어",
    "nl": "nederlands",
    "no": "norsk",
    "oc": "occitan",
    "pl": "polski",
    "pt": "português portugues",
    "ru": "русский",
    "sl": "slovene",
    "sv": "svenska",
    "tr": "türkçe",
    "uk": "українська ua",
    "zh": "中文 cn",
}
_CODES = {name: code for code, names in _OTHER_NAMES.items() for name in names.split()}
_NO_LANGUAGE = frozenset({"und", "zxx", "mis", "n/a", "other", "unknown", "none"})
_REGION = re.compile(r"(?<=^[a-z]{2})[-_].*|(?<=^[a-z]{3})[-_].*| ?\(.*")
_SEPARATOR = re.compile(r"[,;/|+]| and ")
_LONGEST = 200


def read_languages(text: str) -> tuple[str, ...]:
    """Return the languages that a value names: usually one, but `en fr` and `eng; ger` occur."""
    return _read_languages(text[:_LONGEST])


@lru_cache(maxsize=1024)
def _read_languages(text: str) -> tuple[str, ...]:
    text = normalize("NFKC", text).strip().lower()
    if "://" in text:
        text = text.rstrip("/").rpartition("/")[2]
    if text in _NO_LANGUAGE:
        return ()
    codes = []
    for part in _SEPARATOR.split(text):
        if code := _code(part):
            codes.append(code)
        # Most short words are some language's code, so each word of a list must be one.
        elif all(listed := [_code(word) for word in part.split()]):
            codes += listed
    return tuple(codes)


def _code(text: str) -> str:
    text = _REGION.sub("", text.strip(" ."))
    if not text or text in _NO_LANGUAGE:
        return ""
    if text in ("en", "eng", "english"):  # spares most runs the loading of the tables
        return "en"
    return _CODES.get(text) or _standard_code(text if len(text) <= 3 else text.title())


def _standard_code(text: str) -> str:
    from iso639 import Lang
    from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

    try:
        language = Lang(text)
    except DeprecatedLanguageValue as retired:
        return _standard_code(retired.change_to) if retired.change_to else ""
    except InvalidLanguageValue:
        return ""
    return language.pt1 or language.pt3 or language.pt2t
