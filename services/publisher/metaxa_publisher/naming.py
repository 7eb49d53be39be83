"""OAI identifiers and set names. Both must stay as they are for as long as anyone harvests."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from metaxa_core.errors import SettingsError
from metaxa_core.schema.publisher import GRAPH, SOURCE
from metaxa_core.settings import Settings
from metaxa_core.settings.publisher import OAI_DOMAIN

SET_SPEC = re.compile(r"[A-Za-z0-9_.!~*'()-]++(?::[A-Za-z0-9_.!~*'()-]++)*+")

_DOMAIN = re.compile(r"[a-zA-Z][a-zA-Z0-9-]*+(?:\.[a-zA-Z][a-zA-Z0-9-]*+)++")
_NOT_IN_SPEC = re.compile(r"[^A-Za-z0-9_.!*'()-]")
_SAFE = "!*'();/?:@&=+$,"
_PLAIN = re.compile(rf"[A-Za-z0-9_.~{_SAFE}-]*+")
_GRAPH_PATH = "graph/"


class Named(NamedTuple):
    kind: str
    name: str
    identifier: str


def set_spec(name: str) -> str:
    """What a setSpec cannot hold becomes `~` and its bytes in hex, so no two names meet."""
    return _NOT_IN_SPEC.sub(lambda found: "~" + found[0].encode().hex("~").upper(), name)


def nested_sets(*names: str) -> dict[str, str]:
    """The names of a set and of those above it, by their specs."""
    specs = [set_spec(name) for name in names]
    return {":".join(specs[: depth + 1]): name for depth, name in enumerate(names)}


def innermost(specs: dict[str, str]) -> list[str]:
    """A header names only these: being in a set implies being in those above it."""
    return [spec for spec in specs if not any(other.startswith(spec + ":") for other in specs)]


def domain(settings: Settings) -> str:
    if not _DOMAIN.fullmatch(settings[OAI_DOMAIN]):
        raise SettingsError(f"{OAI_DOMAIN.variable} must be a domain name, such as example.org.")
    return settings[OAI_DOMAIN]


def stem(settings: Settings, kind: str, name: str) -> str:
    """What the identifiers of one publication's items start with."""
    return f"oai:{domain(settings)}:{_GRAPH_PATH if kind == GRAPH else ''}{quote(name, safe='')}:"


def local_part(identifier: str) -> str:
    return identifier if _PLAIN.fullmatch(identifier) else quote(identifier, safe=_SAFE)


def read_identifier(settings: Settings, text: str) -> Named | None:
    parts = text.split(":", 3)
    if len(parts) < 4 or parts[:2] != ["oai", domain(settings)]:
        return None
    kind = GRAPH if parts[2].startswith(_GRAPH_PATH) else SOURCE
    return Named(kind, unquote(parts[2].removeprefix(_GRAPH_PATH)), unquote(parts[3]))
