"""Fills a new knowledge base with its genres, formats, config, service types and services."""

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.resolver import bases
from metaxa_resolver.knowledge import entities
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.service_types import plugins
from metaxa_resolver.service_types.plugin import GENRES

_FORMATS = {
    "journal": "article",
    "book": "book",
    "dissertation": "dissertation",
    "patent": "patent",
    "sch_svc": "unknown",
}
_CONFIG = {"redirect": "no", "name": "", "notice": "", "email": ""}
_UNFILLED = -1


def install(tx: Transaction, site_id: int) -> None:
    """Store a site's defaults, unless it has them.

    Processes that try at once wait for each other at the site's row, so only one does it.
    """
    tx.upsert_rows(bases, ("site_id", "revision"), [(site_id, _UNFILLED)], ["site_id"])
    if not tx.lock(bases, site_id=site_id, revision=_UNFILLED):
        return
    store = KnowledgeStore(tx, site_id)
    for tag, name in GENRES.items():
        store.save(entities.GENRES, {"tag": tag, "name": name})
    for name, genre in _FORMATS.items():
        uri = f"info:ofi/fmt:kev:mtx:{name}"
        store.save(entities.FORMATS, {"name": name, "uri": uri, "genre": genre})
    for name, value in _CONFIG.items():
        store.save(entities.CONFIG, {"name": name, "value": value})
    for plugin in plugins().values():
        about = {"tag": plugin.name, "name": plugin.title, "priority": plugin.priority}
        store.save(entities.SERVICE_TYPES, about | {"genres": list(plugin.genres)})
        for service in plugin.services:
            if store.find(entities.PROVIDERS, service.provider) is None:
                store.save(entities.PROVIDERS, {"name": service.provider})
            rest = {"type": plugin.name, "any_title": True, "priority": 90}
            store.save(entities.SERVICES, service._asdict() | rest)
