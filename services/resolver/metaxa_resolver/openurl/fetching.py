"""Fetches the data that an OpenURL gives by reference. The resolver makes no other request."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from urllib.parse import urlsplit

from metaxa_core.errors import MetaxaError
from metaxa_core.security.guard import Guard, RefusedError
from metaxa_core.security.guarded_http import GuardedSession, WebError, pieces_of
from metaxa_core.settings import Settings
from metaxa_core.settings.resolver import RESOLVER_FETCH_SECONDS
from metaxa_resolver.errors import RequestError
from metaxa_resolver.openurl.kev import Pairs

MAX_BYTES = 1 << 20


class Status(IntEnum):
    """A domain's rule. A failed fetch fails the request under ALWAYS, but not under TRY."""

    ALWAYS = 0
    NEVER = 1
    TRY = 2


def status_of(host: str, domains: Mapping[str, int]) -> Status:
    """Return the rule of a host, or else that of the nearest domain above it, or else NEVER."""
    labels = host.strip("[]").rstrip(".").lower().split(".")[-20:]
    names = (".".join(labels[start:]) for start in range(len(labels)))
    return Status(next((domains[name] for name in names if name in domains), Status.NEVER))


@dataclass(frozen=True)
class _DomainGuard(Guard):
    """Applies the domains' rules at every connection, so that a redirect cannot get past them."""

    domains: Mapping[str, int] = field(default_factory=dict)

    def addresses(self, host: str, port: int) -> list[str]:
        if status_of(host, self.domains) is Status.NEVER:
            raise RefusedError(f"It leads to {host}, which is not a domain to fetch from.")
        return super().addresses(host, port)


@dataclass
class Fetcher:
    """Fetches by-reference data for one request, and notes for the reader what it left out."""

    settings: Settings
    domains: Mapping[str, int]
    notes: list[str] = field(default_factory=list)

    def follow(self, url: str, read: Callable[[bytes], Pairs]) -> Pairs:
        """Return the keys at an address, or none if its domain's rule is to go on without."""
        host = _host(url)
        status = status_of(host, self.domains)
        if status is Status.NEVER:
            place = host or "another place"
            self.notes.append(f"The link refers to data at {place}, which is not fetched from.")
            return []
        try:
            return read(self._fetch(url))
        except MetaxaError as error:
            problem = f"The data that the link refers to at {host} cannot be had. {error}"
            if status is Status.ALWAYS:
                raise RequestError(problem) from error
            self.notes.append(problem)
            return []

    def _fetch(self, url: str) -> bytes:
        seconds = self.settings[RESOLVER_FETCH_SECONDS]
        with (
            GuardedSession(_DomainGuard(self.settings, domains=self.domains)) as session,
            session.open(url, timeout=seconds, deadline=seconds) as response,
        ):
            if response.status_code != 200:
                raise WebError(f"It answers with the status {response.status_code}.")
            return b"".join(pieces_of(response, MAX_BYTES))


def _host(url: str) -> str:
    try:
        return (urlsplit(url).hostname or "")[:253]
    except ValueError:
        return ""
