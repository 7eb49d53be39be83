"""Which strands have each key, for the keys that a batch touches."""

from collections import defaultdict
from collections.abc import Iterable

from metaxa_integrator.evidence.actors.store import Store


class Postings:
    def __init__(self, store: Store) -> None:
        self.by_key: dict[int, list[int]] = {}
        self._store = store
        self._dropped: set[tuple[int, int]] = set()
        self._posted: dict[int, list[int]] = defaultdict(list)

    def read(self, keys: Iterable[int]) -> list[int]:
        """Give the strands that have those of the keys which had not been read before."""
        unread: dict[int, list[int]] = {key: [] for key in set(keys).difference(self.by_key)}
        strands = []
        for key, strand in self._store.postings(unread):
            if (key, strand) not in self._dropped:
                unread[key].append(strand)
                strands.append(strand)
        self.by_key |= unread
        return strands

    def post(self, key: int, strand: int) -> None:
        """Call it after the last `read` and `drop`."""
        self._posted[key].append(strand)
        if key in self.by_key:
            self.by_key[key].append(strand)

    def drop(self, keys: Iterable[int], strand: int) -> None:
        for key in keys:
            self._dropped.add((key, strand))
            if strand in self.by_key.get(key, ()):
                self.by_key[key].remove(strand)

    def save(self) -> None:
        self._store.write_postings(self._dropped, self._posted)
