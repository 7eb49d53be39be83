"""Finds the services that hold the serial or book in which a work appeared."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.resolver import holdings, title_keys, titles
from metaxa_resolver.knowledge.fields import Values
from metaxa_resolver.knowledge.titles import Way, is_issn, key_of
from metaxa_resolver.openurl.work import BOOKS, Work

_WAYS: tuple[Way, ...] = ("number", "name", "alias")
_QUERY = (
    sa.select(title_keys.c.digest, titles.c.name, titles.c.identifiers, holdings)
    .select_from(title_keys)
    .join(titles, titles.c.id == title_keys.c.title_id)
    .outerjoin(holdings, holdings.c.title_id == titles.c.id)
    .where(title_keys.c.digest.in_(sa.bindparam("keys", expanding=True)))
)


class Holding(NamedTuple):
    """A holding that was found for a work, and whether by number, by name or by alias."""

    row: Values
    """The holding's row, with the `name` and `identifiers` of its title added."""
    way: Way

    def values(self) -> dict[str, str]:
        """Return what a recipe can name as `holding.url`, `holding.code` and `holding.name`."""
        return {f"holding.{name}": self.row[name] for name in ("url", "code", "name")}

    def numbers(self) -> dict[str, str]:
        """Return the title's ISSN and ISBN, for a recipe that needs one which the request lacks."""
        numbers = reversed(self.row["identifiers"].split())
        return {"issn" if is_issn(number) else "isbn": number for number in numbers}


def holdings_of(tx: Transaction, site_id: int, work: Work) -> dict[int, list[Holding]]:
    """Return the holdings of a work's serial or book, by the id of their service.

    For each service these are the ones found by ISSN or ISBN, or else by name, or else by alias.
    """
    numbers = [*work.identifiers.get("isbn", ()), *work.identifiers.get("issn", ())]
    ways: dict[bytes, Way] = {key_of(site_id, "number", number): "number" for number in numbers}
    if work.genre not in BOOKS:
        names = filter(None, (work["jtitle"], work["stitle"]))
        ways |= {key_of(site_id, way, name): way for name in names for way in _WAYS[1:]}
    found = _look_up(tx, ways)
    # Providers spell a title differently, so one serial may have several rows, of which only one
    # has the alias. The ISSNs of the titles found lead to the other rows.
    further = {
        key_of(site_id, "number", number): holding.way
        for holding in found
        for number in holding.row["identifiers"].split()
        if is_issn(number) and (holding.way == "number" or not numbers)
    }
    found += _look_up(tx, {key: way for key, way in further.items() if key not in ways})
    by_service: dict[int, dict[int, Holding]] = defaultdict(dict)
    for holding in sorted(found, key=lambda holding: _WAYS.index(holding.way)):
        held = by_service[holding.row["service_id"]]
        if not held or next(iter(held.values())).way == holding.way:
            held.setdefault(holding.row["id"], holding)
    return {id_: _books_first(held.values()) for id_, held in by_service.items() if id_}


def _look_up(tx: Transaction, ways: dict[bytes, Way]) -> list[Holding]:
    rows = tx.execute(_QUERY, {"keys": list(ways)}).mappings().all() if ways else []
    found = [Holding(dict(row), ways[row["digest"]]) for row in rows]
    # Many books share a name, so none is found by it.
    return [each for each in found if each.way == "number" or [*each.numbers()] != ["isbn"]]


def _books_first(held: Iterable[Holding]) -> list[Holding]:
    """Sort books before serials, since a book leads nearer to a chapter than its series does."""
    return sorted(held, key=lambda each: ("isbn" not in each.numbers(), each.row["id"]))
