"""Reads a ListRecords list page by page, and works around the faults of real servers."""

import time
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
from urllib.parse import unquote

import msgspec
from msgspec import Struct

from metaxa_core.errors import MetaxaError
from metaxa_core.security.guarded_http import Cookie
from metaxa_formats.xml.oai import OaiResponse
from metaxa_formats.xml.tags import leaf_text
from metaxa_harvester.client import Client
from metaxa_harvester.protocol import Batch, Ending, Job, Part, TransientError, WrongProtocolError
from metaxa_harvester.protocols.cycles import digest_of, with_landmark
from metaxa_harvester.protocols.oai import DEFAULT_PREFIX
from metaxa_harvester.protocols.oai.client import Reply, Repository
from metaxa_harvester.protocols.oai.probe import formats_of
from metaxa_harvester.protocols.overlap import overlapping_start

_DAY = len("YYYY-MM-DD")
_RESTARTS_WITHOUT_GAIN = 2
_MAX_RESTARTS = 50
_MAX_REPEATED_PAGES = 5
_MAX_EMPTY_PAGES = 1000


class ListCheckpoint(Struct, omit_defaults=True):
    """How far a list has been read, with what is needed to notice loops and to restart it."""

    since: str = ""
    watermark: str = ""
    """The first responseDate, from which the next update starts.

    Records' datestamps cannot serve, since they come in any order.
    """
    token: str = ""
    pages: int = 0
    listed: int = 0
    expected: int = 0
    restarts: int = 0
    futile_restarts: int = 0
    furthest: int = 0
    is_cursor: bool = False
    """Whether one token has led to several pages, so that asking with it again would skip one."""
    recent: list[tuple[str, str]] = []
    """Digests of pages' identifiers and tokens: a landmark, and then the last few."""
    repeated_pages: int = 0
    empty_pages: int = 0
    cookies: list[Cookie] = []
    """Some servers know a token only in the session that it was given to."""


class _ExpiredError(MetaxaError):
    """The server no longer knows the token."""


class RecordList:
    """A ListRecords list that is being read, from its start or from the job's checkpoint."""

    def __init__(self, job: Job, client: Client) -> None:
        self._job = job
        self._session = client.session
        self._repository = Repository(client, job.location)
        self._own = job.options.own
        self._is_retry = job.is_retry and bool(job.checkpoint)
        self._checkpoint = (
            msgspec.convert(job.checkpoint, ListCheckpoint) if job.checkpoint else self._start()
        )
        self._session.set_cookies(self._checkpoint.cookies)

    def next_batch(self) -> Batch:
        """Fetch the next page. If its resumption token has expired, start the list again."""
        place = self._checkpoint
        try:
            reply = self._next_page() if place.token else self._first_page()
        except _ExpiredError as error:
            return self._restart(str(error))
        response = reply.response
        for warning in response.warnings:
            self._job.warn(f"{reply.url}: {warning}")
        if reply.codes - {"noRecordsMatch"}:
            raise self._refusal(reply)
        place.watermark = place.watermark or _watermark(reply)
        place.expected = response.complete_list_size or place.expected
        place.pages += 1
        place.listed += len(response.records)
        loop = self._loop_in(response)
        place.is_cursor |= response.token == place.token
        place.token, place.cookies = response.token, self._session.cookies()
        return Batch(
            parts=[Part(reply.url, response.records)],
            checkpoint=msgspec.to_builtins(place),
            expected=place.expected,
            progress=place.listed / max(place.expected, place.listed) if place.expected else 0,
            ending=Ending(problem=loop) if loop else None if place.token else self._ending(),
        )

    def _start(self) -> ListCheckpoint:
        watermark = self._job.memory.get("watermark") if self._own.get("dates") != "no" else None
        start = watermark and overlapping_start(
            self._job.settings, datetime.fromisoformat(watermark)
        )
        since = _datestamp(start) if start else ""
        if since and (len(self._own.get("until", "")) == _DAY or not self._takes_seconds()):
            since = since[:_DAY]
        if since and not self._own.get("from", "") <= since <= self._own.get("until", since):
            since = ""
        return ListCheckpoint(since=since)

    def _takes_seconds(self) -> bool:
        try:
            reply = self._repository.harvest(verb="Identify")
        except MetaxaError as error:
            if isinstance(error, TransientError) and error.throttled:
                raise
            return False  # every server must take days
        return "T" in leaf_text("granularity", reply.response.body)

    def _first_page(self) -> Reply:
        place, options = self._checkpoint, self._job.options
        while True:
            arguments = {
                "metadataPrefix": options.prefix or DEFAULT_PREFIX,
                "set": options.set,
                "from": place.since or self._own.get("from", ""),
                "until": self._own.get("until", ""),
            }
            given = {name: value for name, value in arguments.items() if value}
            try:
                reply = self._repository.harvest(verb="ListRecords", **given)
            except WrongProtocolError:
                if not place.since:
                    raise
            else:
                if not (place.since and "badArgument" in reply.codes):
                    return reply
            coarser = place.since[:_DAY] if len(place.since) > _DAY else ""
            self._job.warn(
                f"The server refused from={place.since}; {coarser or 'no date'} was sent."
            )
            place.since = coarser

    def _next_page(self) -> Reply:
        place = self._checkpoint
        is_retry, self._is_retry = self._is_retry, False
        try:
            reply = self._page_of(place.token)
        except WrongProtocolError as error:
            # A gateway's page, or a 404 from one of several servers, may well pass.
            if self._job.failures < 2 or error.__cause__ is not None:
                raise TransientError(str(error)) from error
            raise _ExpiredError(str(error).partition(". ")[0]) from error
        # After a last page that was full, some servers give a token and then noRecordsMatch.
        is_end = reply.codes == {"noRecordsMatch"} and place.listed >= place.expected
        if reply.codes and not is_end:
            raise _ExpiredError(reply.complaint)
        if is_retry and (place.is_cursor or reply.response.token == place.token):
            raise _ExpiredError("it is the same for every page, and a page was lost")
        return reply

    def _page_of(self, token: str) -> Reply:
        """Fetch a token's page, trying the token unescaped if it fails as given.

        Some servers escape their tokens for a URL, and fail if that is done again.
        """
        ask = partial(self._repository.harvest, verb="ListRecords")
        if (unescaped := unquote(token)) == token:
            return ask(resumptionToken=token)
        with suppress(WrongProtocolError):
            if not (reply := ask(resumptionToken=token)).codes - {"noRecordsMatch"}:
                return reply
        return ask(resumptionToken=unescaped)

    def _restart(self, cause: str) -> Batch:
        old = self._checkpoint
        futile = old.futile_restarts + 1 if old.listed <= old.furthest else 0
        said = f"The resumption token failed after {old.listed:,} records: {cause}"
        if futile == _RESTARTS_WITHOUT_GAIN or old.restarts == _MAX_RESTARTS:
            problem = f"{said}. Starting again got no further; try later, or one set at a time."
            return Batch(ending=Ending(problem=problem))
        self._job.warn(f"{said}. The list was started again.")
        self._checkpoint = ListCheckpoint(
            since=old.since,
            watermark=old.watermark,
            restarts=old.restarts + 1,
            futile_restarts=futile,
            furthest=max(old.furthest, old.listed),
        )
        return Batch(checkpoint=msgspec.to_builtins(self._checkpoint), restart=True)

    def _loop_in(self, response: OaiResponse) -> str:
        """Return why the list will never end if this page shows that, or else an empty text."""
        place = self._checkpoint
        content = digest_of("\n".join(raw.id for raw in response.records))
        page = (content, digest_of(response.token))
        place.empty_pages = 0 if response.records else place.empty_pages + 1
        if response.records and any(content == earlier for earlier, _ in place.recent):
            place.repeated_pages += 1
        is_loop = page in place.recent or place.repeated_pages > _MAX_REPEATED_PAGES
        place.recent = with_landmark(place.recent, page, place.pages)
        if not response.token or not (is_loop or place.empty_pages > _MAX_EMPTY_PAGES):
            return ""
        return (
            f"The server's list goes round in a loop: its resumption token {response.token[:80]!r} "
            "repeats what came before. Tell its operator, or try one set at a time."
        )

    def _ending(self) -> Ending:
        place = self._checkpoint
        said = (
            f"The server announced {place.expected:,} records (completeListSize) "
            f"and listed {place.listed:,}"
        )
        if place.expected and place.expected != place.listed:
            self._job.warn(f"{said}.")
        # A token that was left out ends a list early, and only the size shows it.
        doubt = said if place.listed < place.expected else ""
        return Ending(whole=not place.since, memory={"watermark": place.watermark}, doubt=doubt)

    def _refusal(self, reply: Reply) -> MetaxaError:
        said = f"The server answered {reply.complaint}."
        if "badVerb" in reply.codes:
            return WrongProtocolError(f"{said} Check the address.")
        if "noSetHierarchy" in reply.codes:
            return MetaxaError(f"{said} Add it without --set.")
        try:
            offered = ", ".join(formats_of(self._repository))
        except MetaxaError:
            offered = ""
        if offered and (self._job.options.prefix or DEFAULT_PREFIX) not in offered.split(", "):
            return MetaxaError(f"{said} Choose a --prefix from: {offered}.")
        return MetaxaError(f"{said} `metaxa probe` shows the prefixes and sets that it offers.")


def _watermark(reply: Reply) -> str:
    try:
        moment = datetime.fromisoformat(reply.response.response_date)
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
        # Local time that is marked as UTC would hide the changes of the next hours.
        if reply.served_at and moment.timestamp() > reply.served_at:
            moment = datetime.fromtimestamp(reply.served_at, UTC)
    except (ValueError, OverflowError):
        # The page took time to come, and a day's overlap only brings repeats.
        moment = datetime.fromtimestamp((reply.served_at or time.time()) - 24 * 3600, UTC)
    return _datestamp(moment)


def _datestamp(moment: datetime) -> str:
    return moment.replace(tzinfo=None).isoformat(timespec="seconds") + "Z"
