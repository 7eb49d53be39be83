"""Reads a request, whether inline, by value or by reference, into the keys of OpenURL 1.0."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from metaxa_resolver.errors import RequestError
from metaxa_resolver.knowledge import recipes
from metaxa_resolver.openurl import kev, xml_context
from metaxa_resolver.openurl.fetching import MAX_BYTES, Fetcher
from metaxa_resolver.openurl.kev import Pairs, every, first
from metaxa_resolver.openurl.records import from_dublin_core

MAX_VALUE = 4000

_ADDRESS = re.compile(rb"[^=&?<]*+\?")
_ORIGIN = re.compile(r"https?://", re.IGNORECASE)


class Sender(NamedTuple):
    """A site that sends OpenURLs: its SID and the recipe for its pid, or its URL and encoding."""

    sid: str
    recipe: str
    url: str
    encoding: str


@dataclass
class RequestReader:
    """Reads one request, with what the knowledge base knows about the sites that send them."""

    fetcher: Fetcher
    senders: Sequence[Sender]
    referrer: str = ""
    """The page that the reader came from."""

    def read(self, data: bytes) -> Pairs:
        """Return the keys in a query string, a whole URL or an XML context object."""
        if len(data) > MAX_BYTES:
            raise RequestError(f"The OpenURL is over {MAX_BYTES >> 20} MiB. Send a shorter one.")
        pairs = self._context(data)
        if location := first(pairs, "url_ctx_ref"):
            pairs += self.fetcher.follow(location, self._context)
        # Only the referent is fetched: nothing that is said of the requester is believed.
        if location := first(pairs, "rft_ref"):
            pairs += self.fetcher.follow(location, self._referent)
        if any(len(value) > MAX_VALUE for _, value in pairs):
            self.fetcher.notes.append(f"A field of over {MAX_VALUE:,} characters is passed over.")
        pairs = [pair for pair in pairs if len(pair[1]) <= MAX_VALUE][: kev.MAX_PAIRS]
        if format_of(pairs).endswith(":mtx:dc"):
            pairs = from_dublin_core(pairs)
        return pairs + self._private_fields(pairs)

    def _context(self, data: bytes, encoding: str = "", is_inner: bool = False) -> Pairs:
        if xml_context.is_xml(data):
            return xml_context.read_context(data)
        address = _ADDRESS.match(data)
        raw = kev.split(data[address.end() :] if address else data)
        encoding = kev.declared_encoding(raw) or encoding or self._senders_encoding(raw)
        pairs = kev.decoded([pair for pair in raw if pair[0] != "url_ctx_val"], encoding)
        inner = dict(raw).get("url_ctx_val")
        return pairs + self._context(inner, encoding, True) if inner and not is_inner else pairs

    def _referent(self, data: bytes) -> Pairs:
        if xml_context.is_xml(data):
            return xml_context.read_referent(data)
        return [pair for pair in self._context(data) if pair[0].startswith("rft")]

    def _senders_encoding(self, raw: list[tuple[str, bytes]]) -> str:
        """Return the encoding of the site that the reader came from, or else that of the SID."""
        page = _ORIGIN.sub("", self.referrer, 1)
        here = [s for s in self.senders if s.url and page.startswith(_ORIGIN.sub("", s.url, 1))]
        named = self._named(kev.decoded([pair for pair in raw if pair[0] in ("sid", "rfr_id")], ""))
        return next((sender.encoding for sender in here + named if sender.encoding), "")

    def _private_fields(self, pairs: Pairs) -> Pairs:
        private = first(pairs, "rft_dat")
        recipe = next((sender.recipe for sender in self._named(pairs) if sender.recipe), "")
        found = recipes.read_private(recipe, private) if private else {}
        return [(f"rft.{name}", value) for name, value in found.items()]

    def _named(self, pairs: Pairs) -> list[Sender]:
        """Return the senders with the request's SID: exact ones first, then those of its vendor."""
        sids = {sid.removeprefix("info:sid/").casefold() for sid in every(pairs, "rfr_id")}
        vendors = {sid.partition(":")[0] for sid in sids}
        return [s for names in (sids, vendors) for s in self.senders if s.sid.casefold() in names]


def format_of(pairs: Pairs) -> str:
    """Return the URI of the referent's metadata format, or ""."""
    return first(pairs, "rft_val_fmt") or first(pairs, "rft_ref_fmt")
