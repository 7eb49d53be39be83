"""The ids of the entries of one source that have no key of their own."""

from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from functools import cached_property
from hashlib import sha256

from metaxa_formats.errors import RecordError
from metaxa_formats.format import ReadOptions
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.record_ids.identity import content_id, fallback_key
from metaxa_formats.record_ids.seen_keys import SeenKeys

_TELLING_APART = ("title", "author", "published", "pages")


class FallbackIds:
    """Gives an entry its database's identifier, else its DOI, else a hash of its content.

    Different entries that share an identifier each add a hash to it, so that no id depends on
    their order. It is a hash of the title, authors, date and pages where that tells them apart,
    since the rest of an entry holds the day of its export and the times that it was cited.
    """

    def __init__(
        self,
        options: ReadOptions,
        entries: Callable[[], Iterable[RawRecord]],
        parse: Callable[[RawRecord], Record],
    ) -> None:
        """`entries` makes a new pass over the source's entries that have no key."""
        self._options = options
        self._entries = entries
        self._parse = parse

    def id_of(self, raw: RawRecord) -> str:
        key = self._key(raw)
        if not key:
            return content_id(raw)
        if key not in self._shared_keys:
            return key
        longer = self._longer_key(raw)
        return f"{key}~{content_id(raw)[:8]}" if longer in self._shared_longer_keys else longer

    @cached_property
    def _shared_keys(self) -> set[str]:
        return self._shared(self._key)

    @cached_property
    def _shared_longer_keys(self) -> set[str]:
        return self._shared(self._longer_key)

    def _key(self, raw: RawRecord) -> str:
        return fallback_key(raw, self._options)

    def _longer_key(self, raw: RawRecord) -> str:
        if (key := self._key(raw)) not in self._shared_keys:
            return ""
        statements = {}
        with suppress(RecordError):
            statements = self._parse(raw).statements
        facts = repr([statements.get(term) for term in _TELLING_APART])
        return f"{key}~{sha256(facts.encode()).hexdigest()[:8]}"

    def _shared(self, key_of: Callable[[RawRecord], str]) -> set[str]:
        """Return the keys that entries of different content have."""
        shared = set()
        with closing(SeenKeys()) as seen:
            for raw in self._entries():
                if key := key_of(raw):
                    content = content_id(raw).encode()
                    if seen.add(key, content) not in (None, content):
                        shared.add(key)
        return shared
