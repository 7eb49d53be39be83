"""Keeps a site's knowledge base in memory, except for its titles, holdings and credentials."""

import ipaddress
from collections import defaultdict
from typing import NamedTuple
from weakref import WeakKeyDictionary

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_resolver.knowledge import checks, entities
from metaxa_resolver.knowledge.fields import Values
from metaxa_resolver.knowledge.sites import revision_of
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.openurl.request import Sender


class Service(NamedTuple):
    """A service's row, with those of its type and provider, and the genres that it serves."""

    row: Values
    type: Values
    provider: Values
    genres: frozenset[str]

    @property
    def order(self) -> tuple[int, ...]:
        """The sort key for the menu: the type's priority, the service's, then the provider's."""
        own = (self.row["priority"], self.provider["priority"], self.row["id"])
        return (self.type["priority"], self.type["id"], *own)


class Base:
    """The small entities of one site's knowledge base at one revision, indexed for requests."""

    def __init__(self, store: KnowledgeStore, revision: int) -> None:
        self.revision = revision
        genres, types, providers, sids, self.identities = (
            {row["id"]: row for row in store.rows(entity)}
            for entity in (
                *(entities.GENRES, entities.SERVICE_TYPES, entities.PROVIDERS),
                *(entities.SIDS, entities.IDENTITIES),
            )
        )
        tags = {str(id_): row["tag"] for id_, row in genres.items()}
        self.genres: dict[str, str] = {row["tag"]: row["name"] for row in genres.values()}
        self.formats: dict[str, str] = {
            row["uri"]: tags[str(row["genre_id"])] for row in store.rows(entities.FORMATS)
        }
        self.config: dict[str, str] = {
            row["name"]: row["value"] for row in store.rows(entities.CONFIG) if row["value"]
        }
        self.domains: dict[str, int] = {
            row["domain"]: row["status"] for row in store.rows(entities.DOMAINS)
        }
        served = {
            id_: frozenset(tags[genre] for genre in row["genres"].split() if genre in tags)
            for id_, row in types.items()
        }
        self.services = sorted(
            (
                Service(r, types[r["type_id"]], providers[r["provider_id"]], served[r["type_id"]])
                for r in store.rows(entities.SERVICES)
            ),
            key=lambda service: service.order,
        )
        self.senders = [Sender(row["sid"], row["recipe"], "", "") for row in sids.values()] + [
            Sender(sids.get(row["sid_id"], {}).get("sid", ""), "", row["url"], row["encoding"])
            for row in store.rows(entities.SOURCES)
        ]
        self._index_identities()

    def identities_of(self, login: str, address: str) -> list[int]:
        """Return the identities that list the login, the deepest first, and then the address's."""
        by_login = sorted(self._logins.get(login, ()), key=self._deepest_first)
        return list(dict.fromkeys([*by_login, *self._by_address(address)]))

    def lineage(self, identity_id: int | None) -> list[int]:
        """Return the ids of an identity and its ancestors, the nearest first."""
        found = []
        while identity_id is not None and identity_id in self.identities:
            found.append(identity_id)
            identity_id = self.identities[identity_id]["parent_id"]
        return found

    def _by_address(self, address: str) -> list[int]:
        """Return the identities with the narrowest range that holds the address."""
        try:
            parsed = ipaddress.ip_address(address)
        except ValueError:
            return []
        parsed = getattr(parsed, "ipv4_mapped", None) or parsed
        number = int(parsed)
        holding = [
            (last - first, id_)
            for first, last, id_ in self._ranges[parsed.version]
            if first <= number <= last
        ]
        narrowest = min((width for width, _ in holding), default=0)
        return sorted(
            (id_ for width, id_ in holding if width == narrowest), key=self._deepest_first
        )

    def _deepest_first(self, identity_id: int) -> tuple[int, int]:
        return -len(self.lineage(identity_id)), identity_id

    def _index_identities(self) -> None:
        self._logins: dict[str, list[int]] = defaultdict(list)
        self._ranges: dict[int, list[tuple[int, int, int]]] = {4: [], 6: []}
        for id_, row in self.identities.items():
            for login in row["logins"].splitlines():
                self._logins[login].append(id_)
            for first, last in map(checks.ends_of, row["addresses"].split()):
                self._ranges[first.version].append((int(first), int(last), id_))


_CACHED: WeakKeyDictionary[Database, dict[int, Base]] = WeakKeyDictionary()


def base_of(tx: Transaction, site_id: int) -> Base:
    """Return a site's cached knowledge base. This costs one query, unless it has changed."""
    kept = _CACHED.setdefault(Database.of(tx), {})
    revision = revision_of(tx, site_id)
    if site_id not in kept or kept[site_id].revision != revision:
        with tx.database.snapshot() as snapshot:
            kept[site_id] = Base(KnowledgeStore(snapshot, site_id), revision)
    return kept[site_id]
