"""Gives ids to the entries of one source that have no key of their own."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from functools import cached_property
from hashlib import sha256

from metaxa_formats.errors import RecordError
from metaxa_formats.format import ReadOptions
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.record_ids.identity import content_id, digest, fallback_key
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
        entries: Callable[[], Iterable[tuple[RawRecord, str]]],
        parse: Callable[[RawRecord], Record],
    ) -> None:
        """`entries` makes a new pass over the entries that have a fallback key, with that key."""
        self._entries = entries
        self._parse = parse
        self._longer_keys: dict[tuple[str, bytes], str] = {}

    def id_of(self, raw: RawRecord, key: str) -> str:
        """Return the id of an entry whose `fallback_key` is `key`."""
        if not key:
            return content_id(raw)
        if key not in self._shared_keys:
            return key
        longer = self._longer_key(raw, key)
        return f"{key}~{content_id(raw)[:8]}" if longer in self._shared_longer_keys else longer

    @cached_property
    def _shared_keys(self) -> set[str]:
        # Most keys come once, so only the entries of the repeated ones are hashed.
        with closing(SeenKeys()) as seen:
            repeated = {key for _, key in self._entries() if seen.add(key, b"") is not None}
        if not repeated:
            return repeated
        return _shared((raw, key) for raw, key in self._entries() if key in repeated)

    @cached_property
    def _shared_longer_keys(self) -> set[str]:
        sharing = (entry for entry in self._entries() if entry[1] in self._shared_keys)
        return _shared((raw, self._longer_key(raw, key)) for raw, key in sharing)

    def _longer_key(self, raw: RawRecord, key: str) -> str:
        """Return the key with a hash of the entry's title, authors, date and pages."""
        entry = key, digest(raw)
        if entry not in self._longer_keys:
            statements = {}
            with suppress(RecordError):
                statements = self._parse(raw).statements
            facts = repr([statements.get(term) for term in _TELLING_APART])
            self._longer_keys[entry] = f"{key}~{sha256(facts.encode()).hexdigest()[:8]}"
        return self._longer_keys[entry]


def fallback_ids(
    raws: Callable[[], Iterable[RawRecord]],
    options: ReadOptions,
    parse: Callable[[RawRecord], Record],
) -> Iterator[tuple[RawRecord, str]]:
    """Yield each record with the id that it gets if it has no key. `raws` makes a new pass."""

    def keyed() -> Iterator[tuple[RawRecord, str]]:
        return ((raw, fallback_key(raw, options)) for raw in raws())

    ids = FallbackIds(lambda: (entry for entry in keyed() if entry[1]), parse)
    return ((raw, ids.id_of(raw, key)) for raw, key in keyed())


def _shared(entries: Iterable[tuple[RawRecord, str]]) -> set[str]:
    """Return the keys that entries of different content have."""
    shared = set()
    with closing(SeenKeys()) as seen:
        for raw, key in entries:
            content = content_id(raw).encode()
            if seen.add(key, content) not in (None, content):
                shared.add(key)
    return shared
