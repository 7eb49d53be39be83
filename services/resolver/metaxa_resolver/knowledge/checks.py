"""Validates the values and rows of the knowledge base. A failed check raises KnowledgeError.

A function that takes text returns its normal form. One that takes a row checks it as a whole.
"""

import ipaddress
from collections.abc import Mapping
from typing import Any

from metaxa_formats.values.identifiers import read_identifiers
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import recipes
from metaxa_resolver.knowledge.coverage import Coverage, SerialPosition
from metaxa_resolver.knowledge.fields import Values, matching, truth
from metaxa_resolver.openurl.kev import is_usable_encoding
from metaxa_resolver.service_types import plugins

MAIN_TAG = "main"

tag = matching(r"[a-z0-9][a-z0-9_-]{0,39}", "up to 40 letters, digits, - and _", lower=True)
colour = matching(r"#[0-9a-f]{6}", "a colour such as #1f5c8a", lower=True)
email = matching(r"[^@\s]{1,100}@[^@\s]{1,200}", "an e-mail address")
domain = matching(r"[a-z0-9:]([a-z0-9.:-]{0,250})", "a bare host name, such as example.org", True)
web_address = matching(r"(?i)https?://[^/?#\\\s]+([/?#].*)?", "an http or https address")
pair = matching(r"[\w-]{1,60} *=.*", "one key=value on each line")


def standard_number(text: str) -> str:
    """Return an ISSN in the form 1234-567X, or an ISBN in 13 digits."""
    digits = sum(map(str.isdigit, text))
    if digits == 7 and text.isdigit():  # a spreadsheet has dropped the zero
        text = f"0{text}"
    term = "isbn" if digits > 8 else "issn"
    found = [value for found_term, value in read_identifiers(term, text) if found_term == term]
    if len(found) != 1:
        raise KnowledgeError(f"{text[:40]!r} is neither an ISSN nor an ISBN.")
    return found[0]


def address_range(text: str) -> str:
    """Check a range of IP addresses, and return it without spaces."""
    first, last = ends_of(text)
    if type(first) is not type(last) or int(first) > int(last):
        raise KnowledgeError(f"The range {text!r} ends before it begins.")
    return text.replace(" ", "")


Address = ipaddress.IPv4Address | ipaddress.IPv6Address


def ends_of(text: str) -> tuple[Address, Address]:
    """Return the first and last IP address of a network or of a range written with a dash."""
    first, dash, last = text.replace(" ", "").partition("-")
    try:
        if dash:
            return ipaddress.ip_address(first), ipaddress.ip_address(last)
        network = ipaddress.ip_network(first, strict=False)
    except ValueError:
        raise KnowledgeError(
            f"{text[:60]!r} is no address range. Write 192.0.2.0/24 or 192.0.2.10-192.0.2.99."
        ) from None
    return network[0], network[-1]


def encoding(text: str) -> str:
    if not is_usable_encoding(text):
        raise KnowledgeError("Name an encoding that a URL can have, such as utf-8 or cp1251.")
    return text


def recipe(text: str) -> str:
    recipes.parse(text)
    return text


def coverage_of(row: Mapping[str, Any]) -> Coverage:
    """Return the coverage that a row of holdings or credentials states."""
    first, last = (
        SerialPosition(*(row.get(f"{end}_{part}", "") for part in SerialPosition._fields))
        for end in ("first", "last")
    )
    return Coverage(first, last, row["embargo"])


def coverage(row: Values) -> None:
    coverage_of(row).check_order()


def service(row: Values) -> None:
    recipes.check(row["url_recipe"], row["auth_recipe"])


def service_type(row: Values) -> None:
    if (row["plugin"] or row["tag"]) not in plugins():
        raise KnowledgeError(f"Plugin: choose from {', '.join(plugins())}.")


def site(row: Values) -> None:
    if row["tag"] == MAIN_TAG:
        raise KnowledgeError(f"Tag: {MAIN_TAG} is the installation's own. Choose another.")


def config(row: Values) -> None:
    if row["name"] == "redirect":
        truth(row["value"])
    elif row["name"] == "email" and row["value"]:
        email(row["value"])
