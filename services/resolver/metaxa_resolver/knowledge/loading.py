"""Loads a KBART list as the holdings of a service, in place of those that it had."""

from collections import Counter
from collections.abc import Sequence

import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.resolver import holdings, title_keys, titles
from metaxa_formats.format import Input
from metaxa_formats.values.text import fold_space
from metaxa_resolver.errors import HoldingsExistError, KnowledgeError
from metaxa_resolver.knowledge import hand_edits, kbart
from metaxa_resolver.knowledge.entities import HOLDINGS, PROVIDERS, SERVICE_TYPES, SERVICES, TITLES
from metaxa_resolver.knowledge.store import KnowledgeStore, label_key
from metaxa_resolver.service_types import plugins


class Loaded(Struct):
    """The outcome of loading a KBART list: how many holdings it gave, and how many it replaced."""

    service: str
    service_id: int
    holdings: int
    replaced: int
    rejects: list[kbart.Problem]
    warnings: list[kbart.Problem]


class Target(Struct, frozen=True):
    """The service to load into. The other fields are used only if it has to be created."""

    service: str
    provider: str = ""
    type: str = "fulltext"
    restricted: bool = False


def load_kbart(
    database: Database,
    site_id: int,
    sources: Sequence[Input],
    target: Target,
    encoding: str = "",
    *,
    replace: bool = True,
) -> Loaded:
    """Make a list the holdings of a service, in one transaction. Values entered by hand are kept.

    A file with no usable row changes nothing. Unless `replace` is set, a service that has holdings
    raises HoldingsExistError.
    """
    if len(sources) != 1:
        raise KnowledgeError(f"There are {len(sources)} files in this. Load one list at a time.")
    found = kbart.read(sources[0], encoding)
    if not found.entries:
        first = "".join(f" Line {each.line}: {each.cause}" for each in found.rejects[:1])
        raise KnowledgeError(f"The list has no usable row, so nothing is changed.{first}")
    return database.run(lambda tx: _load(KnowledgeStore(tx, site_id), found, target, replace))


def _load(store: KnowledgeStore, found: kbart.TitleList, target: Target, replace: bool) -> Loaded:
    store.begin_change()
    service_id = store.find(SERVICES, fold_space(target.service)) or _new_service(store, target)
    held = sa.select(holdings.c.title_id).filter_by(service_id=service_id)
    former = store.tx.execute(held).scalars().all()
    if former and not replace:
        raise HoldingsExistError(
            f"The service {target.service.strip()} has holdings already ({len(former):,}). Choose "
            f"“replace” to discard them for the list's ({len(found.entries):,}), or choose another "
            "name."
        )
    # Copies, since a transaction that meets a deadlock is run again.
    entries = [(title, dict(holding)) for title, holding in found.entries]
    notes = hand_edits.carry_over(_edited_or_embargoed(store, service_id), entries)
    store.tx.execute(holdings.delete().filter_by(service_id=service_id))
    site = {"site_id": store.site_id}
    title_ids = store.add_titles(
        [site | title | {"label_key": label_key(TITLES.label(title))} for title, _ in entries]
    )
    rows = [
        site | holding | {"service_id": service_id, "title_id": title_id}
        for (_, holding), title_id in zip(entries, title_ids, strict=True)
    ]
    store.insert(HOLDINGS, rows)
    _drop_unheld(store.tx, set(former) - set(title_ids))
    if target.restricted and not store.get(SERVICES, service_id)["restricted"]:
        notes.append("This service is offered to everyone. Edit it to keep it for subscribers.")
    notes = _ignored_holdings(store, service_id, found) + notes
    warnings = [kbart.Problem(0, cause, "") for cause in notes] + found.warnings
    return Loaded(target.service, service_id, len(rows), len(former), found.rejects, warnings)


def _edited_or_embargoed(store: KnowledgeStore, service_id: int) -> list[hand_edits.Entry]:
    """Return those of a service's holdings that have something to lose, with their titles."""
    is_notable = sa.or_(holdings.c.by_hand != "", holdings.c.embargo != "")
    rows = store.rows(HOLDINGS, holdings.c.service_id == service_id, is_notable)
    named = store.by_ids(TITLES, {row["title_id"] for row in rows})
    return [(named[row["title_id"]], row) for row in rows]


def _new_service(store: KnowledgeStore, target: Target) -> int:
    provider = fold_space(target.provider) or fold_space(target.service)
    if provider and store.find(PROVIDERS, provider) is None:
        store.save(PROVIDERS, {"name": provider})
    given = {"name": target.service, "type": target.type, "restricted": target.restricted}
    return store.save(SERVICES, given | {"provider": provider})


def _drop_unheld(tx: Transaction, title_ids: set[int]) -> None:
    """Delete those of these titles that no service holds, unless they were given aliases."""
    is_held = sa.exists().where(holdings.c.title_id == titles.c.id)
    unheld = sa.select(titles.c.id).where(titles.c.aliases == "", ~is_held)
    gone = [row.id for row in tx.select_in(unheld, titles.c.id, title_ids)]
    tx.execute_in(titles.delete(), titles.c.id, gone)
    tx.execute_in(title_keys.delete(), title_keys.c.title_id, gone)


def _ignored_holdings(store: KnowledgeStore, service_id: int, found: kbart.TitleList) -> list[str]:
    """Return a warning for each reason why the service will ignore holdings of this list."""
    service = store.get(SERVICES, service_id)
    kind = store.get(SERVICE_TYPES, service["type_id"])
    plugin = plugins().get(kind["plugin"] or kind["tag"])
    if plugin is None or service["any_title"] or not plugin.depths:
        return ["This service is offered for any title, so its holdings are not looked at."]
    depths = Counter(holding["depth"] for _, holding in found.entries)
    return [
        f"A service of the type {kind['tag']} passes over holdings of the depth “{depth}”, and "
        f"there are {count:,}. One of the type holdings would offer them."
        for depth, count in depths.items()
        if depth not in plugin.depths
    ]
