"""Reads a searchRetrieve query page by page, in a version and page size that the server takes."""

import re
from collections.abc import Iterator
from urllib.parse import quote, urlencode

import msgspec
from msgspec import Struct

from metaxa_core.errors import MetaxaError
from metaxa_formats.xml.sru import SruResponse, read_response
from metaxa_harvester.client import Client, Page, check_status, parsed
from metaxa_harvester.locations import with_query
from metaxa_harvester.protocol import Batch, Job, TransientError, WrongProtocolError
from metaxa_harvester.protocols.result_set import (
    NOTHING_FOUND,
    ResultPage,
    SearchCheckpoint,
    next_part,
    page_size,
)
from metaxa_harvester.protocols.sru.options import (
    ALL_RECORDS,
    PAGE_SIZE,
    VERSIONS,
    base_and_options,
)

# Numbers in the standard's list of diagnostics.
_UNAVAILABLE, _BAD_VERSION, _BAD_VALUE, _TOO_MANY, _OUT_OF_RANGE = 2, 5, 6, 60, 61
_NUMBER = re.compile(r"info:srw/diagnostic/1/(\d{1,4})")
_ROOT = re.compile(rb"searchRetrieveResponse|explain|diagnostic")


class _Checkpoint(Struct):
    version: str
    size: int
    place: SearchCheckpoint


class Server:
    """An SRU server, with the version and page size that it has been found to take."""

    def __init__(self, job: Job, client: Client) -> None:
        self._job = job
        self._client = client
        self._base, self.options = base_and_options(job.location, job.options)
        own = self.options.own
        self.state = (
            msgspec.convert(job.checkpoint, _Checkpoint)
            if job.checkpoint
            else _Checkpoint(
                own.get("version", VERSIONS[0]), page_size(own, PAGE_SIZE), SearchCheckpoint()
            )
        )

    def ask(self, operation: str, **arguments: str) -> Page:
        """Send one request for an operation, and return the unparsed response."""
        version = self.state.version
        given = {"version": version} | ({} if version == "2.0" else {"operation": operation})
        url = with_query(self._base, urlencode(given | arguments, quote_via=quote))
        return self._client.fetch(url, is_wanted=lambda start: bool(_ROOT.search(start)))

    def search(self, start: int) -> ResultPage:
        """Return the page of results that begins at a position, counted from 1."""
        while True:
            url, response = self._search_once(start)
            said = "; ".join(response.diagnostics)[:500]
            numbers = set(map(int, _NUMBER.findall(said)))
            if response.records or not self._adapt_request(numbers, said):
                break
        if _UNAVAILABLE in numbers and not response.records:
            raise TransientError(f"The server answered with the diagnostic {said}.")
        if numbers == {_OUT_OF_RANGE} and not (response.count or self.state.place.hits):
            said = ""  # how some servers say that there is nothing, or nothing more
        for warning in response.warnings:
            self._job.warn(f"{url}: {warning}")
        promises_more = (response.next_position or 0) >= start + len(response.records)
        return ResultPage(url, response.count, response.records, said, promises_more)

    def _adapt_request(self, numbers: set[int], said: str) -> bool:
        """Change the version or page size if the diagnostics ask, and tell whether they did."""
        state = self.state
        is_free = "version" not in self.options.own and state.version != VERSIONS[-1]
        if _BAD_VERSION in numbers and is_free:
            state.version = VERSIONS[VERSIONS.index(state.version) + 1]
            return True
        if state.size > 1 and (
            _TOO_MANY in numbers or (_BAD_VALUE in numbers and "maximumRecords" in said)
        ):
            state.size //= 2
            return True
        return False

    def _search_once(self, start: int) -> tuple[str, SruResponse]:
        schema = {"recordSchema": self.options.prefix} if self.options.prefix else {}
        page = self.ask(
            "searchRetrieve",
            query=self.options.own.get("query") or ALL_RECORDS,
            startRecord=str(start),
            maximumRecords=str(self.state.size),
            **schema,
        )
        try:
            return page.url, self._read(page)
        except WrongProtocolError as error:
            if not self._began:
                raise
            raise TransientError(str(error)) from error  # a gateway's page may well pass

    def _read(self, page: Page) -> SruResponse:
        response = parsed(page, read_response, self.options.encoding)
        # Some servers send a diagnostic with a 4xx status, so the body has the first word.
        if not response.diagnostics or page.status in (401, 403, 429, 503):
            check_status(page)
        if response.count is None and not (response.records or response.diagnostics or self._began):
            raise MetaxaError("The SRU response has no count, records or diagnostic.")
        return response

    @property
    def _began(self) -> bool:
        return bool(self.state.place.listed)


def harvest(job: Job) -> Iterator[Batch]:
    """Yield a batch for each page of the query's results, from the job's checkpoint on."""
    with Client(job) as client:
        server = Server(job, client)
        place = server.state.place
        while not place.is_over:
            part = next_part(job, place, server.search)
            if not place.listed:
                job.warn(NOTHING_FOUND)
            yield Batch(
                parts=[part],
                checkpoint=msgspec.to_builtins(server.state),
                expected=place.hits or 0,
                progress=place.progress,
                ending=place.ending(whole=True) if place.is_over else None,
            )
