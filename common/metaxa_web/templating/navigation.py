"""What the mounted services contribute to each other's pages: menu entries, links and panels."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from flask import current_app, request, url_for
from markupsafe import Markup

from metaxa_web.routes import Declaration, Group, Nav, Routes, declaration_of
from metaxa_web.security.access import allows


@dataclass(frozen=True)
class MenuItem:
    label: str
    url: str
    current: bool


def mounted() -> Iterator[Routes]:
    return (each for each in current_app.blueprints.values() if isinstance(each, Routes))


def menu() -> dict[Group, list[MenuItem]]:
    """The entries that the visitor may follow."""
    pages = sorted(_listed_pages(), key=lambda page: (page[1].order, page[1].label))
    current = _current([endpoint for endpoint, _ in pages])
    groups: dict[Group, list[MenuItem]] = {group: [] for group in Group}
    for endpoint, nav in pages:
        kept: dict[str, Any] = {name: request.args.get(name) or None for name in nav.keep}
        groups[nav.group].append(
            MenuItem(nav.label, url_for(endpoint, **kept), endpoint == current)
        )
    return {group: entries for group, entries in groups.items() if entries}


def url_if(endpoint: str, **values: Any) -> str:
    """A route's URL; empty if it is not mounted, or not the visitor's to use."""
    if endpoint.startswith("."):
        endpoint = f"{request.blueprint}{endpoint}"
    declaration = declaration_of(endpoint)
    return url_for(endpoint, **values) if declaration and allows(declaration) else ""


def slot(name: str, /, **context: object) -> Markup:
    """The panels that are declared for a place in a page."""
    return Markup().join(
        Markup(render(**context))
        for routes in mounted()
        for place, role, render in routes.panels
        if place == name and allows(Declaration.for_page(role))
    )


def _listed_pages() -> Iterator[tuple[str, Nav]]:
    for endpoint, view in current_app.view_functions.items():
        declaration = getattr(view, "declaration", None)
        if declaration and declaration.nav and allows(declaration):
            yield endpoint, declaration.nav


def _current(endpoints: list[str]) -> str | None:
    """The entry whose path leads furthest towards this page, or else one of the same module."""
    here = f"{request.script_root}{request.path}/"
    paths = {f"{url_for(endpoint)}/": endpoint for endpoint in endpoints}
    if above := [path for path in paths if here.startswith(path)]:
        return paths[max(above, key=len)]
    return next((each for each in endpoints if each.rpartition(".")[0] == request.blueprint), None)
