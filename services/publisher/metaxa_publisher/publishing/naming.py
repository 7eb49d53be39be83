"""Makes and reads OAI identifiers and set names.

Harvesters keep both, so the way in which they are spelt must never change.
"""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from metaxa_core.errors import SettingsError
from metaxa_core.registry.entries import Placement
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
    """The parts of an OAI identifier: a publication's kind and name, and the item's identifier."""

    kind: str
    name: str
    identifier: str


def set_spec(name: str) -> str:
    """Return a name as a setSpec.

    A character that is not allowed becomes `~` and its bytes in hex, so that different names never
    give the same spec.
    """
    return _NOT_IN_SPEC.sub(lambda found: "~" + found[0].encode().hex("~").upper(), name)


def source_sets(name: str, placement: Placement) -> dict[str, str]:
    """Return the names of a source's sets by their specs, with the one named after it first."""
    holders = [each for each in (placement.aggregator, placement.provider) if each]
    own = placement.output_set or name
    levels = [(each.code or each.name, each.name) for each in holders] + [(own, own)]
    return _nested([(name, name)]) | _nested(levels)


def graph_sets(name: str) -> dict[str, str]:
    """Return the names of a graph's sets by their specs."""
    return _nested([(GRAPH, "Merged documents"), (name, f"Merged documents of {name}")])


def _nested(levels: list[tuple[str, str]]) -> dict[str, str]:
    specs = [set_spec(code) for code, _ in levels]
    return {":".join(specs[:depth]): name for depth, (_, name) in enumerate(levels, 1)}


def innermost(specs: dict[str, str]) -> list[str]:
    """Return the specs with none below them. A header names only these, as they imply the rest."""
    return [spec for spec in specs if not any(other.startswith(spec + ":") for other in specs)]


def domain(settings: Settings) -> str:
    """Return the domain that is part of every OAI identifier, after checking it."""
    if not _DOMAIN.fullmatch(settings[OAI_DOMAIN]):
        raise SettingsError(f"{OAI_DOMAIN.variable} must be a domain name, such as example.org.")
    return settings[OAI_DOMAIN]


def stem(settings: Settings, kind: str, name: str) -> str:
    """Return the start that the OAI identifiers of one publication share."""
    return f"oai:{domain(settings)}:{_GRAPH_PATH if kind == GRAPH else ''}{quote(name, safe='')}:"


def local_part(identifier: str) -> str:
    """Return a record's identifier, escaped for the end of an OAI identifier."""
    return identifier if _PLAIN.fullmatch(identifier) else quote(identifier, safe=_SAFE)


def read_identifier(settings: Settings, text: str) -> Named | None:
    """Take an OAI identifier apart, or return None if it is not one of this installation."""
    parts = text.split(":", 3)
    if len(parts) < 4 or parts[:2] != ["oai", domain(settings)]:
        return None
    kind = GRAPH if parts[2].startswith(_GRAPH_PATH) else SOURCE
    return Named(kind, unquote(parts[2].removeprefix(_GRAPH_PATH)), unquote(parts[3]))
