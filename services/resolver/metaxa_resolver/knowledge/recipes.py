"""A recipe is a template that makes a link from a request's fields. It is never run as code.

Each line of a recipe is an alternative, made of literal text and slots such as %v or %{doi}. A URL
recipe gives the link, and an auth recipe adds credentials to it.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

from metaxa_resolver.errors import KnowledgeError, LeftOutError

LETTERS = {
    "v": "volume",
    "i": "issue",
    "p": "spage",
    "t": "atitle",
    "a": "aulast",
    "A": "auinit",
    "I": "issn",
    "j": "isbn",
}
SECRET = "cred."
HOLDING = "holding."
HOLDINGS_ADDRESS = "%{holding.url}"
"""The URL recipe of a service that has holdings and no recipe."""

_TOKEN = re.compile(
    r"%(?P<flags>[*_]{0,2})(?:0(?P<width>[0-9]{1,2}))?(?P<late>[*_]{0,2})"
    r"(?:(?P<letter>[viptaAIj])|\{(?P<names>[\w./-]{1,200})\})"
    r"|(?P<text>%%|%[0-9A-Fa-f]{2}|[^%]+)"
)
_SCHEME = re.compile(r"https?://", re.IGNORECASE)
_PAST_HOST = re.compile(r"https?://[^/?#\\\s]+[/?#]", re.IGNORECASE)
_LINK = re.compile(r"https?://[^/?#\\\s]+(?:[/?#]\S*)?", re.IGNORECASE)
_WITH_SLASHES = ("doi", "arxiv", "handle", "holding.code")
_URL_CHARACTERS = "%/:?#[]@!$&'()*+,;="


class Slot(NamedTuple):
    """A placeholder in a recipe, such as %04p or %{doi/pmid}, that a field's value fills."""

    names: tuple[str, ...]
    """The fields to try, of which the first with a value is taken. An empty name allows none."""
    flags: str
    """`*` removes the value's hyphens, and `_` its spaces."""
    width: int
    """The length to which the value is padded with zeros."""

    def is_of(self, *prefixes: str) -> bool:
        return all(name.startswith(prefixes) for name in self.names)


Line = tuple[str | Slot, ...]


@lru_cache(maxsize=4096)
def parse(recipe: str) -> tuple[Line, ...]:
    """Split a recipe into its lines, and each line into literal texts and slots."""
    return tuple(tuple(_parts(line.strip())) for line in recipe.splitlines() if line.strip())


def uses(recipe: str, prefix: str) -> bool:
    """Tell whether a recipe names a field that starts with a prefix, such as `cred.`."""
    return any(_line_uses(line, prefix) for line in parse(recipe))


def check(url_recipe: str, auth_recipe: str) -> None:
    """Raise KnowledgeError unless a service's recipes are safe.

    A request must never choose a link's host, and a holding must never choose the host to which
    credentials are sent.
    """
    appended = [line for line in parse(auth_recipe) if not _is_whole_link(line)]
    appends_secrets = any(_line_uses(line, SECRET) for line in appended)
    for line in parse(url_recipe):
        _check_host(line, appends_secrets)
    for line in filter(_is_whole_link, parse(auth_recipe)):
        _check_host(line, False)
    if appends_secrets and not url_recipe:
        raise KnowledgeError("Credentials go only to a host that is named: give a URL recipe.")
    for line in parse(auth_recipe):
        if _line_uses(line[:-1], "RAW_URL"):
            raise KnowledgeError("%{RAW_URL} may stand only at the end. Use %{URL}.")


def link(url_recipe: str, auth_recipe: str, values: Mapping[str, str]) -> str:
    """Fill the recipes and return the link, or raise LeftOutError naming the missing fields."""
    url = _first_filled(url_recipe, values, "")
    if auth_recipe:
        url = _first_filled(auth_recipe, {**values, "URL": url, "RAW_URL": url}, url)
    return url


def read_private(recipe: str, text: str) -> dict[str, str]:
    """Return the fields in a vendor's private identifier (pid), by the recipe of its SID.

    Such a recipe is used in reverse: each line that fits the text takes fields out of it.
    """
    found: dict[str, str] = {}
    for line in parse(recipe):
        found = _taken_apart(line, text) | found
    return found


def _parts(line: str) -> Iterator[str | Slot]:
    position, text = 0, ""
    while position < len(line):
        token = _TOKEN.match(line, position)
        if token is None:
            raise KnowledgeError(
                f"{line[position : position + 12]!r} in the recipe is no field. "
                "Write a field as %v or %{name}, and a percent sign as %%."
            )
        position = token.end()
        if token["text"]:
            text += "%" if token["text"] == "%%" else token["text"]
            continue
        if text:
            yield text
        names = (token["letter"] or token["names"]).split("/")
        known = tuple(LETTERS.get(name, name).removeprefix("rft.") for name in names)
        yield Slot(known, token["flags"] + token["late"], int(token["width"] or 0))
        text = ""
    if text:
        yield text


def _line_uses(line: Line, prefix: str) -> bool:
    slots = [part for part in line if isinstance(part, Slot)]
    return any(name.startswith(prefix) for slot in slots for name in slot.names)


def _is_whole_link(line: Line) -> bool:
    """Tell whether a line is a whole link.

    In an auth recipe it may be parameters to add instead.
    """
    return isinstance(line[0], Slot) or bool(_SCHEME.match(line[0]))


def _check_host(line: Line, appends_secrets: bool) -> None:
    start = ""
    for part in line:
        if _PAST_HOST.match(start):
            return
        if isinstance(part, str):
            start += part
        elif not part.is_of(SECRET, HOLDING):
            raise KnowledgeError(
                "A recipe begins with http:// or https://, a host and a slash, or with "
                "%{holding.url} or a credential. A request's fields come after that."
            )
        elif not part.is_of(SECRET) and (appends_secrets or _line_uses(line, SECRET)):
            raise KnowledgeError("Credentials go only to a host that the recipe names itself.")
        else:
            start += "host" if start else "https://host/"
    if not (_PAST_HOST.match(start) or _LINK.fullmatch(start)):
        raise KnowledgeError("A recipe begins with http:// or https:// and a host.")


def _first_filled(recipe: str, values: Mapping[str, str], url: str) -> str:
    lacking = []
    for line in parse(recipe):
        try:
            if _is_whole_link(line):
                made = _filled(line, values, "")
            else:
                address, mark, fragment = url.partition("#")
                start = address + ("&" if "?" in address else "?")
                bare = (str(line[0]).lstrip("?&"), *line[1:])
                made = _filled(bare, values, start) + mark + fragment
        except LeftOutError as error:
            lacking.append(str(error))
            continue
        if _LINK.fullmatch(made):
            return made
        lacking.append("an http or https address")
    raise LeftOutError(f"Its recipe lacks {'; or '.join(dict.fromkeys(lacking)) or 'a line'}.")


def _filled(line: Line, values: Mapping[str, str], made: str) -> str:
    for part in line:
        if isinstance(part, str):
            made += quote(part, safe=_URL_CHARACTERS)
            continue
        options = ((name, _modified(part, values.get(name, ""))) for name in part.names)
        escaped = next(filter(None, (_escaped(*option, made) for option in options)), "")
        if not escaped and "" not in part.names:
            raise LeftOutError(" or ".join(part.names))
        made += escaped
    return made


def _modified(slot: Slot, value: str) -> str:
    for flag in slot.flags:
        value = value.replace("-" if flag == "*" else " ", "")
    return value and value.rjust(slot.width, "0")


def _escaped(name: str, value: str, before: str) -> str:
    """Return a value escaped for its place after `before`, or "" if it may not stand there."""
    if not _PAST_HOST.match(before):
        if not name.startswith((SECRET, HOLDING)):
            return ""
        return quote(value, safe="" if before else _URL_CHARACTERS)
    if name == "RAW_URL" or (name == "THIS" and before[-1] in "?&"):
        return value
    if "?" in before or "#" in before:
        return quote(value, safe="")
    # Browsers resolve . and .. in a path even when they are escaped.
    if not value.strip("."):
        return ""
    keeps_slashes = name in _WITH_SLASHES and all(part.strip(".") for part in value.split("/"))
    return quote(value, safe="/" * keeps_slashes)


def _taken_apart(line: Line, text: str) -> dict[str, str]:
    """Match a line against a text, and return the values of its slots.

    A slot takes what stands before the next literal text, so the match never backtracks.
    """
    found, position, name = {}, 0, ""
    for part in line:
        if isinstance(part, str):
            at = text.find(part, position)
            if at < 0:
                return {}
            found[name], position, name = text[position:at], at + len(part), ""
        elif part.width:
            found[part.names[0]] = text[position : position + part.width].lstrip("0")
            position += part.width
        else:
            name = part.names[0]
    found[name] = text[position:]
    return {name: value.strip() for name, value in found.items() if name and value.strip()}
