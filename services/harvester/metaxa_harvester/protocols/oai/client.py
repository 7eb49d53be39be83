"""Sends OAI-PMH requests through Sickle. None of that library's types leave this module.

Left to itself Sickle has no timeout, session or size limit, and its lenient parsing takes a cut
page for the last one and a web page for an empty list. So its transport and parsing are replaced,
and it is asked for one page at a time.
"""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from sickle import Sickle

from metaxa_formats.xml.oai import OaiResponse, read_response
from metaxa_harvester.client import Client, Page, check_status, http_time, parsed
from metaxa_harvester.locations import with_query
from metaxa_harvester.protocol import TransientError, WrongProtocolError

_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_ROOT = re.compile(rb"O\0?A\0?I\0?-\0?P\0?M\0?H")


class Reply(NamedTuple):
    """A parsed OAI-PMH response, with its request's URL and the time in its Date header."""

    url: str
    response: OaiResponse
    served_at: float | None

    @property
    def codes(self) -> set[str]:
        """Return the response's OAI-PMH error codes."""
        return {code for code, _ in self.response.errors}

    @property
    def complaint(self) -> str:
        """Return the response's OAI-PMH errors as one text for the user."""
        errors = (f"{code} ({text[:300]})" if text else code for code, text in self.response.errors)
        return "; ".join(errors)


class Repository(Sickle):  # type: ignore[misc]
    """An OAI-PMH server. It is asked by GET, or by POST once it has refused that."""

    def __init__(self, client: Client, endpoint: str) -> None:
        super().__init__(endpoint)
        self._client = client
        self.http_method = "GET"

    def harvest(self, **arguments: str) -> Reply:
        """Send one request, and return the response to its verb or one with OAI-PMH errors.

        Raises TransientError, or WrongProtocolError when something else came.
        """
        page = self._request(arguments)
        if page.status in (405, 414) and self.http_method == "GET":
            self.http_method = "POST"
            page = self._request(arguments)
        response = parsed(page, read_response)
        # Some servers send an OAI-PMH error with a 4xx status, so the body has the first word.
        if not response.errors or page.status in (401, 403, 429) or page.status >= 500:
            check_status(page)
        if not response.errors and response.verb != arguments["verb"]:
            if not response.verb:
                raise TransientError("The OAI-PMH response has neither a list nor an error.")
            raise WrongProtocolError(
                f"The server answers {arguments['verb']} with {response.verb}."
            )
        return Reply(page.url, response, http_time(page.headers.get("Date", "")))

    def _request(self, arguments: Mapping[str, Any]) -> Page:
        query = urlencode(arguments, quote_via=quote)
        url = with_query(self.endpoint, query)
        if self.http_method == "GET":
            return self._client.fetch(url, is_wanted=lambda start: bool(_ROOT.search(start)))
        page = self._client.fetch(self.endpoint, body=query.encode(), headers=_FORM)
        return page._replace(url=url)
