"""Recognises countries by their ISO 3166 codes and their official and common English names."""

import re
from functools import cache

from anyascii import anyascii

# Names in wide use that neither ISO 3166 nor the Unicode CLDR has as a country's main name.
_OTHER_NAMES = {
    "AE": ("UAE",),
    "CD": ("DR Congo", "Democratic Republic of the Congo"),
    "CG": ("Republic of the Congo",),
    "CI": ("Ivory Coast",),
    "CN": ("People's Republic of China", "PR China"),
    "CZ": ("Czech Republic",),
    "GB": ("UK", "Britain", "Great Britain", "England", "Scotland", "Wales", "Northern Ireland"),
    "KR": ("Korea",),
    "MM": ("Burma",),
    "MO": ("Macau",),
    "NL": ("Holland",),
    "PS": ("Palestine",),
    "SZ": ("Swaziland",),
    "TL": ("East Timor",),
    "TR": ("Turkey",),
    "VA": ("Vatican",),
}
_SHORT_NAMES = {"HK": "Hong Kong", "MO": "Macao", "MM": "Myanmar", "PS": "Palestine"}
_LONGEST = 200


def country_code(text: str) -> str | None:
    """Return the two capital letters of the country that a name or a code stands for, or None."""
    return _codes().get(_key(text)) if len(text) <= _LONGEST else None


@cache
def country_name(code: str) -> str:
    """Return the common English name of the country that has these two capital letters."""
    from babel import Locale

    return _SHORT_NAMES.get(code) or str(Locale("en").territories.get(code, code))


@cache
def _codes() -> dict[str, str]:
    from babel import Locale
    from iso3166 import countries

    common = Locale("en").territories
    codes = {}
    for country in countries:
        code = country.alpha2
        # ISO 3166 inverts some names, as "Korea, Republic of".
        uninverted = " ".join(reversed(country.name.split(", ", 1)))
        names = (country.name, uninverted, common.get(code, code), *_OTHER_NAMES.get(code, ()))
        for name in (code, country.alpha3, country.numeric, country.apolitical_name, *names):
            codes[_key(name)] = code
    return codes


def _key(name: str) -> str:
    """Reduce a name to what its spellings share: "St. Kitts & Nevis", "Saint Kitts and Nevis"."""
    words = re.findall(r"[a-z0-9]+", anyascii(name).lower().replace("&", " and "))
    spelt_out = ["saint" if word == "st" and len(words) > 1 else word for word in words]
    return "".join(word for word in spelt_out if word != "the")
