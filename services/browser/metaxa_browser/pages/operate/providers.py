"""The pages and API of the registry, in which aggregators hold providers, which hold sources."""

from collections.abc import Sequence

from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.bus.requests import ask
from metaxa_core.errors import NotFoundError
from metaxa_core.messages import registry as requests
from metaxa_core.registry import listing
from metaxa_core.registry.entries import PROVIDER_TYPES, Aggregator, Provider
from metaxa_core.sources.listing import list_sources
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading

routes = Routes("providers", __name__)


class Edited(Input):
    was: str = ""
    """The present name of the entry that is edited, or empty for a new one."""


@routes.api("GET", "/aggregators", Role.CURATOR)
def aggregators() -> list[Aggregator]:
    """List the aggregators."""
    return listing.list_aggregators(reading())


@routes.api("POST", "/aggregators", Role.ADMIN)
def create_aggregator(body: Aggregator) -> None:
    """Add an aggregator."""
    ask(database(), requests.SaveAggregator(aggregator=body))


@routes.api("PUT", "/aggregators/<name>", Role.ADMIN)
def replace_aggregator(name: str, body: Aggregator) -> None:
    """Change or rename an aggregator."""
    ask(database(), requests.SaveAggregator(aggregator=body, was=name))


@routes.api("DELETE", "/aggregators/<name>", Role.ADMIN)
def delete_aggregator(name: str) -> None:
    """Remove an aggregator. Its providers stay."""
    ask(database(), requests.DeleteAggregator(name=name))


@routes.api("GET", "/providers", Role.CURATOR)
def providers() -> list[Provider]:
    """List the providers."""
    return listing.list_providers(reading())


@routes.api("POST", "/providers", Role.ADMIN)
def create_provider(body: Provider) -> None:
    """Add a provider."""
    ask(database(), requests.SaveProvider(provider=body))


@routes.api("PUT", "/providers/<name>", Role.ADMIN)
def replace_provider(name: str, body: Provider) -> None:
    """Change or rename a provider."""
    ask(database(), requests.SaveProvider(provider=body, was=name))


@routes.api("DELETE", "/providers/<name>", Role.ADMIN)
def delete_provider(name: str) -> None:
    """Remove a provider. Its sources stay."""
    ask(database(), requests.DeleteProvider(name=name))


@routes.page("/providers", Role.CURATOR, nav=Nav(Group.COLLECT, "Providers", 60))
def page() -> str:
    details = listing.details_of(reading())
    sources = [
        {"name": each.name, "records": each.records, "provider": details[each.id].provider}
        for each in list_sources(reading())
        if each.id in details
    ]
    return render_template(
        "operator/providers.html", aggregators=aggregators(), providers=providers(), sources=sources
    )


@routes.page("/aggregators/edit", Role.ADMIN)
def aggregator_page(query: Edited) -> str:
    entry = _named(aggregators(), query.was) if query.was else Aggregator("")
    return render_template("operator/aggregator.html", entry=entry)


@routes.page("/providers/edit", Role.ADMIN)
def provider_page(query: Edited) -> str:
    entry = _named(providers(), query.was) if query.was else Provider("")
    return render_template(
        "operator/provider.html", entry=entry, aggregators=aggregators(), types=PROVIDER_TYPES
    )


@routes.action("/aggregators/edit", Role.ADMIN, again=aggregator_page)
def save_aggregator(query: Edited, form: Aggregator) -> Response:
    replace_aggregator(query.was, form)
    return done(f"Saved {form.name}.", url_for(".page"))


@routes.action("/providers/edit", Role.ADMIN, again=provider_page)
def save_provider(query: Edited, form: Provider) -> Response:
    replace_provider(query.was, form)
    return done(f"Saved {form.name}.", url_for(".page"))


@routes.action("/aggregators/<name>/remove", Role.ADMIN)
def remove_aggregator(name: str) -> Response:
    delete_aggregator(name)
    return done(f"Removed {name}. Its providers stay.", url_for(".page"))


@routes.action("/providers/<name>/remove", Role.ADMIN)
def remove_provider(name: str) -> Response:
    delete_provider(name)
    return done(f"Removed {name}. Its sources stay.", url_for(".page"))


def _named(entries: Sequence[Aggregator | Provider], name: str) -> Aggregator | Provider:
    for entry in entries:
        if entry.name == name:
            return entry
    raise NotFoundError(f"Nothing in the registry is called {name!r}. See the providers' page.")
