"""Collects the menu entries, links and panels that mounted services add to each other's pages."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from flask import current_app, request, url_for
from markupsafe import Markup

from metaxa_web.routes import Declaration, Group, Nav, Routes, declaration_of
from metaxa_web.security.access import allows


@dataclass(frozen=True)
class MenuItem:
    """A link in the menu. `current` marks the one that leads to the page being shown."""

    label: str
    url: str
    current: bool


def mounted() -> Iterator[Routes]:
    """Return the routes of every service that this server runs."""
    return (each for each in current_app.blueprints.values() if isinstance(each, Routes))


def menu() -> dict[Group, list[MenuItem]]:
    """Return the menu entries that the visitor may follow, by heading."""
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
    """Return a route's URL, or "" if it is not mounted or the visitor may not use it."""
    if endpoint.startswith("."):
        endpoint = f"{request.blueprint}{endpoint}"
    declaration = declaration_of(endpoint)
    return url_for(endpoint, **values) if declaration and allows(declaration) else ""


def slot(name: str, /, **context: object) -> Markup:
    """Render the panels that services have declared for a slot: a named place in a page."""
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
    """Return the entry whose path leads furthest towards this page, or one of the same module."""
    here = f"{request.script_root}{request.path}/"
    paths = {f"{url_for(endpoint)}/": endpoint for endpoint in endpoints}
    if above := [path for path in paths if here.startswith(path)]:
        return paths[max(above, key=len)]
    return next((each for each in endpoints if each.rpartition(".")[0] == request.blueprint), None)
