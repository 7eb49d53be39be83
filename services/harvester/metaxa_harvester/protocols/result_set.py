"""Pages through a search's results, which SRU and Z39.50 give by position.

Positions can shift while the list is read, and some servers stop short of the last one.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.identity import content_id
from metaxa_harvester.protocol import Ending, Job, Part, TransientError
from metaxa_harvester.protocols.cycles import digest_of, with_landmark

MAX_PAGE_SIZE = 10_000
NOTHING_FOUND = "The query finds no records. Check the option query."

_RETRIES_IN_MID_LIST = 2


class ResultPage(NamedTuple):
    """One page of results. It has a record for each position, even if that is a reject."""

    origin: str
    hits: int | None
    records: list[RawRecord]
    diagnostic: str = ""
    promises_more: bool = False


class SearchCheckpoint(Struct, omit_defaults=True):
    """How far one search has been read. It is part of a checkpoint."""

    listed: int = 0
    pages: int = 0
    hits: int | None = None
    last_id: str = ""
    """The next page is to begin with this record again, which shows that none slipped between."""
    recent: list[str] = []
    withheld: int = 0
    problem: str = ""
    is_over: bool = False

    @property
    def progress(self) -> float:
        return min(self.listed / self.hits, 1) if self.hits else 0

    def ending(self, whole: bool) -> Ending:
        """Return the list's Ending, which holds deletions if records may have been left out."""
        doubt = f"The server withheld {self.withheld:,} records" if self.withheld else ""
        if self.hits is None:
            doubt = "The server does not say how many records it has"
        return Ending(whole=whole, problem=self.problem, distinct=self.listed, doubt=doubt)


def page_size(own: Mapping[str, str], default: int) -> int:
    """Return the checked value of the option `page-size`."""
    given = own.get("page-size", str(default))
    if not (given.isdecimal() and len(given) < 9 and 0 < int(given) <= MAX_PAGE_SIZE):
        raise MetaxaError(f"The option page-size must be a number from 1 to {MAX_PAGE_SIZE:,}.")
    return int(given)


def next_part(job: Job, place: SearchCheckpoint, fetch: Callable[[int], ResultPage]) -> Part:
    """Fetch the next page, advance `place`, and return the page's new records.

    `fetch` is given the first position to fetch, counted from 1.
    """
    results = fetch(place.listed + (not place.last_id))
    page = digest_of("\n".join(raw.id for raw in results.records))
    may_look_alike = place.listed < (place.hits or 0) and all(map(_is_withheld, results.records))
    if not results.records or (page in place.recent and not may_look_alike):
        _stop(job, place, results)
        return Part(results.origin, [])
    place.pages += 1
    place.recent = with_landmark(place.recent, page, place.pages)
    records = _fresh(place, results)
    place.listed += len(records)
    place.hits = results.hits
    last = results.records[-1]
    overlaps = len(results.records) > 1 and not last.problem and place.listed < (place.hits or 0)
    place.last_id = last.id if overlaps else ""
    place.is_over = place.listed == place.hits and not results.promises_more
    return Part(results.origin, [_named(place, raw) for raw in records])


def _fresh(place: SearchCheckpoint, results: ResultPage) -> list[RawRecord]:
    """Return the records beyond the overlap with the last page. Note any sign of missing ones."""
    records, change = results.records, ""
    if place.last_id and records[0].id == place.last_id:
        records = records[1:]
    elif place.last_id:
        place.listed -= 1
        change = f"The order of the results changed at position {place.listed + 1:,}"
    change = _recount(place, results) or change
    if results.diagnostic:
        change = f"The server sent records with the diagnostic {results.diagnostic}"
    if change:
        _note(place, change)
    return records


def _recount(place: SearchCheckpoint, results: ResultPage) -> str:
    if place.hits and results.hits and place.hits != results.hits:
        return f"The server's count changed from {place.hits:,} to {results.hits:,}"
    return ""


def _note(place: SearchCheckpoint, change: str) -> None:
    said = f"{change}, so some records may be missing. Update the source again."
    place.problem = place.problem or said


def _stop(job: Job, place: SearchCheckpoint, results: ResultPage) -> None:
    """End the search at a page with nothing new.

    Before the last record, retry or note a problem.
    """
    if not place.listed:
        if results.diagnostic:
            raise MetaxaError(
                f"The server answered with the diagnostic {results.diagnostic}. Check the query "
                "and the options; `metaxa probe` shows what it offers."
            )
        place.hits = results.hits
    is_unknown = place.hits is None and bool(results.diagnostic or results.records)
    if change := _recount(place, results):
        _note(place, change)
    elif place.listed < (place.hits or 0) or is_unknown:
        cause = "repeats an earlier page" if results.records else "gives no records"
        said = f"The server {cause} after position {place.listed:,}"
        said += f" of {place.hits:,}" if place.hits else ""
        said += f" ({results.diagnostic})." if results.diagnostic else "."
        if job.failures < _RETRIES_IN_MID_LIST:
            raise TransientError(said)
        place.problem = f"{said} If that is its limit, add it as several narrower queries."
    place.is_over = True


def _is_withheld(raw: RawRecord) -> bool:
    return bool(raw.problem) and raw.id in ("", content_id(raw))


def _named(place: SearchCheckpoint, raw: RawRecord) -> RawRecord:
    """Number a diagnostic that stands for a record: they are all alike, yet each is a reject."""
    if not _is_withheld(raw):
        return raw
    place.withheld += 1
    return replace(raw, id=f"withheld-{place.withheld}")
