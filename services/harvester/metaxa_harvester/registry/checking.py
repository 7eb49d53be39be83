"""Checks the registry's fields. Each function returns the tidied value, or raises a MetaxaError."""

import re
from urllib.parse import urlsplit

from metaxa_core.errors import MetaxaError
from metaxa_core.registry.entries import PROVIDER_TYPES

_CODE = re.compile(r"[A-Za-z0-9_.!~*'()-]{0,100}")
_LONGEST_TEXT = 10_000


def code(given: str, what: str = "A code") -> str:
    """Check a code. Codes become parts of OAI-PMH set names, which allow few characters."""
    if not _CODE.fullmatch(given := given.strip()):
        raise MetaxaError(
            f"{what} has up to 100 ASCII letters, digits and -_. ; not {given[:100]!r}."
        )
    return given


def description(given: str) -> str:
    if len(given) > _LONGEST_TEXT:
        raise MetaxaError(f"A description has up to {_LONGEST_TEXT:,} characters.")
    return given.strip()


def home_page(given: str) -> str:
    given = given.strip()
    try:
        parts = urlsplit(given)
        is_web = parts.scheme in ("http", "https") and parts.hostname and given.isprintable()
    except ValueError:
        is_web = False
    if given and not (is_web and len(given) <= _LONGEST_TEXT):
        raise MetaxaError(f"A home page starts with http:// or https://; not {given[:100]!r}.")
    return given


def country(given: str) -> str:
    """Return a country's two-letter code in lower case, or `eu`, from its name or code."""
    from metaxa_formats.values.countries import country_code

    given = given.strip()
    if not given:
        return ""
    if given.lower() in ("eu", "european union"):
        return "eu"
    if found := country_code(given):
        return found.lower()
    raise MetaxaError(
        f"A country is a name in English, an ISO 3166 code such as fi, or eu; not {given[:100]!r}."
    )


def language(given: str) -> str:
    """Return a language's ISO 639 code, or `mul` for several."""
    from metaxa_formats.values.languages import read_languages

    given = given.strip()
    if given.lower() in ("", "mul"):
        return given.lower()
    if found := read_languages(given):
        return found[0] if len(found) == 1 else "mul"
    raise MetaxaError(f"A language is an ISO 639 code such as fi, or mul; not {given[:100]!r}.")


def provider_type(given: str) -> str:
    tidy = " ".join(given.lower().split())
    if tidy and tidy not in PROVIDER_TYPES:
        raise MetaxaError(f"A provider's type is one of: {', '.join(PROVIDER_TYPES)}.")
    return tidy
