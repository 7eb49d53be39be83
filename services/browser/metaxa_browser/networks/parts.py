"""What a network is made of: resources, held as their rows, and links between them."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from metaxa_core.errors import MetaxaError

T = TypeVar("T")

Say = Callable[[str], None]
"""Tells the user of something that was left out."""


class NetworkError(MetaxaError):
    """A network or an export cannot be made as it was asked for."""


def check_choice(what: str, given: str, choices: Sequence[str]) -> None:
    """Raise an error that lists the choices, unless the given value is one of them."""
    if given not in choices:
        remedy = f"Choose from: {', '.join(choices)}." if choices else "There is none yet."
        raise NetworkError(f"There is no {what} called {given!r}. {remedy}")


class Link(NamedTuple):
    """A weighted link between the rows of two resources."""

    subject: int
    relation: str
    object: int
    weight: float = 1


class Rows:
    """The row ids of distinct resources in a given order, at eight or sixteen bytes each."""

    def __init__(self, ids: Iterable[int], *, ascending: bool = False) -> None:
        self._given = array("q", ids if ascending else dict.fromkeys(ids))
        self.ascending = self._given if ascending else array("q", sorted(self._given))

    def __len__(self) -> int:
        return len(self._given)

    def __iter__(self) -> Iterator[int]:
        return iter(self._given)

    def __contains__(self, row: int) -> bool:
        place = self.place(row)
        return place < len(self.ascending) and self.ascending[place] == row

    def place(self, row: int) -> int:
        """Return a row's position among the rows in ascending order, from 0."""
        return bisect_left(self.ascending, row)


def pages(items: Iterable[T], size: int = 1000) -> Iterator[list[T]]:
    """Yield the items in lists of at most `size`."""
    stream = iter(items)
    while page := list(islice(stream, size)):
        yield page


def ignore(_note: str) -> None:
    """Discard a note. This is the `Say` of callers that show none."""
