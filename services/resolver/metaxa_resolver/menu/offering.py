"""Decides whether a service is offered, from its holdings, coverage, credentials and plugin."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from metaxa_core.settings import Settings
from metaxa_graph.reading.records import SourceRecord
from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.knowledge import recipes, secrets
from metaxa_resolver.knowledge.base import Service
from metaxa_resolver.knowledge.checks import coverage_of
from metaxa_resolver.knowledge.fields import Values
from metaxa_resolver.knowledge.holdings import Holding
from metaxa_resolver.menu.answer import Offer, Verdict
from metaxa_resolver.openurl.work import Work
from metaxa_resolver.service_types import plugins
from metaxa_resolver.service_types.plugin import Case, Link, Plugin

log = logging.getLogger(__name__)

HIDDEN = "HIDDEN"
_SCHEMES = ("http://", "https://", "mailto:", "/")


@dataclass(frozen=True)
class Offering:
    """One request with all that was looked up for it, against which each service is considered."""

    settings: Settings
    work: Work
    members: Sequence[SourceRecord]
    holdings: Mapping[int, Sequence[Holding]]
    credentials: Mapping[int, Sequence[Values]]
    """The reader's credentials by service, each with its holder's name as `identity`."""
    config: Mapping[str, str]
    today: date
    own_url: str
    hides_secrets: bool

    def consider(self, service: Service) -> tuple[list[Offer], Verdict]:
        """Return a service's links for this request, and the reason why it has some or none."""
        name, tag = service.row["name"], service.type["tag"]
        try:
            offers, reason = self._offers(service)
        except LeftOutError as error:
            offers, reason = [], str(error)
        return offers, Verdict(name, tag, bool(offers), reason)

    def _offers(self, service: Service) -> tuple[list[Offer], str]:
        plugin = plugins().get(service.type["plugin"] or service.type["tag"])
        if service.row["disabled"]:
            raise LeftOutError("It is disabled.")
        if self.work.genre not in service.genres:
            raise LeftOutError(f"Its type does not serve the genre {self.work.genre}.")
        if plugin is None:
            raise LeftOutError("The plugin of its type is not installed.")
        if service.row["any_title"] or not plugin.depths:
            return self._offers_through(service, plugin, None)
        found, reasons = [], []
        for holding in self.holdings.get(service.row["id"], ()):
            try:
                found.append(self._offers_through(service, plugin, holding))
            except LeftOutError as error:
                reasons.append(str(error))
        if not found:
            raise LeftOutError(" ".join(dict.fromkeys(reasons)) or "It does not hold this title.")
        return max(found, key=lambda each: each[0][0].certain)

    def _offers_through(
        self, service: Service, plugin: Plugin, holding: Holding | None
    ) -> tuple[list[Offer], str]:
        """Return a service's links through one holding or none, and the reason for them."""
        certain, coverage, notes, reasons = True, "", [], []
        if holding:
            row, depth = holding.row, holding.row["depth"]
            if depth not in plugin.depths:
                raise LeftOutError(f"Its holding has the depth “{depth}”.")
            held = coverage_of(row)
            certain = held.check(self.work.place, self.today) and depth != "selected articles"
            coverage = str(held)
            notes = ["Free to all" * row["free"], "Selected articles" * depth.startswith("sel")]
            notes.append(row["notes"])
            reasons.append(
                f"It holds {row['name']} (found by {holding.way}) {coverage or 'whole'}."
            )
        pairs = None
        if _needs_credentials(service, holding):
            is_subscribed, credentials, pairs = self._subscription(service)
            certain &= is_subscribed
            reasons.append(f"The credentials of {credentials['identity']} apply.")
        about = (service.type["tag"], service.type["name"], service.row["name"])
        offers = [
            Offer(
                *about,
                provider=service.provider["name"],
                label=link.label or service.row["name"],
                url=link.url,
                full_text=plugin.is_full_text,
                certain=certain,
                coverage=coverage,
                note=" · ".join(
                    filter(None, [link.note, *notes, self._landing_note(link, holding)])
                ),
            )
            for link in _links(plugin, self._case(service, holding, pairs))
        ]
        reasons += ["The request says too little to be sure of the coverage."] * (not certain)
        return offers, " ".join(reasons) or "It needs no holding and no credentials."

    def _landing_note(self, link: Link, holding: Holding | None) -> str:
        """Return a note if a link leads only to the serial or book, and not to the cited part."""
        is_part = self.work["atitle"] or self.work["spage"]
        if holding and is_part and link.url and link.url == holding.row["url"]:
            return f"Opens the page of {holding.row['name']}"
        return ""

    def _subscription(self, service: Service) -> tuple[bool, Values, dict[str, str]]:
        """Pick the reader's best credentials for a service, or raise LeftOutError.

        Return whether they surely cover the work, their row, and their secrets.
        """
        if service.row["id"] not in self.credentials:
            raise LeftOutError("It is for subscribers, and the reader has no credentials for it.")
        usable, reasons = [], []
        for each in self.credentials[service.row["id"]]:
            try:
                usable.append((self._is_subscribed(each), each, self._secrets(service, each)))
            except LeftOutError as error:
                reasons.append(str(error))
        if not usable:
            raise LeftOutError(" ".join(dict.fromkeys(reasons)))
        # A recipe that names a secret gives no link from credentials that have none.
        return max(usable, key=lambda each: (bool(each[2]), each[0]))

    def _is_subscribed(self, credentials: Values) -> bool:
        try:
            return coverage_of(credentials).check(self.work.place, self.today)
        except LeftOutError as error:
            raise LeftOutError(
                f"In the subscription of {credentials['identity']}, {error}"
            ) from None

    def _secrets(self, service: Service, credentials: Values) -> dict[str, str]:
        pairs = secrets.opened(self.settings, credentials, service.row)
        if pairs is None:
            raise LeftOutError(
                f"The secrets of {credentials['identity']} are locked: they were entered for "
                "another recipe or identity, or under another key. Enter them again."
            )
        if self.hides_secrets:
            pairs = {key: _hidden(value) for key, value in pairs.items()}
        return {recipes.SECRET + key: value for key, value in pairs.items()}

    def _case(self, service: Service, holding: Holding | None, pairs: Values | None) -> Case:
        values = self.work.values | {f"config.{name}": v for name, v in self.config.items()}
        url_recipe, auth_recipe = service.row["url_recipe"], service.row["auth_recipe"]
        if holding:
            values = holding.numbers() | values | holding.values()
            url_recipe = url_recipe or recipes.HOLDINGS_ADDRESS
            if holding.row["free"] and pairs is None:
                auth_recipe = ""
        values |= pairs or {}
        rest = (self.config, self.members, self.own_url)
        return Case(self.work, url_recipe, auth_recipe, values, *rest)


def _needs_credentials(service: Service, holding: Holding | None) -> bool:
    row = service.row
    if recipes.uses(row["url_recipe"], recipes.SECRET):
        return True
    is_closed = row["restricted"] or recipes.uses(row["auth_recipe"], recipes.SECRET)
    return bool(is_closed) and not (holding and holding.row["free"])


def _hidden(secret: str) -> str:
    return f"https://{HIDDEN}/" if secret.lower().startswith(("http://", "https://")) else HIDDEN


def _links(plugin: Plugin, case: Case) -> Sequence[Link]:
    """Return a plugin's safe links. If it fails, only its service is left off the menu."""
    try:
        links = plugin.links(case)
    except LeftOutError:
        raise
    except Exception as error:
        # Only the class: the message might hold a link with credentials.
        log.error("The service type %s failed with %s.", plugin.name, type(error).__name__)
        raise LeftOutError("Its plugin failed.") from None
    safe = [
        each
        for each in links
        if each.url.lower().startswith(_SCHEMES) or not (each.url or plugin.is_full_text)
    ]
    if not safe:
        raise LeftOutError("Its plugin has no link for this work.")
    return safe
