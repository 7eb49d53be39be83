"""Long lists, a page at a time, by a numeric key."""

from collections.abc import Callable, Sequence
from typing import Annotated, Generic, TypeVar

import msgspec

from metaxa_web.inputs import Input

T = TypeVar("T")


class Paging(Input):
    after: Annotated[int, msgspec.Meta(ge=0, description="The `next` of the page before.")] = 0
    limit: Annotated[int, msgspec.Meta(ge=1, le=500)] = 50


class Page(msgspec.Struct, Generic[T]):
    items: list[T]
    next: int | None
    """Null on the last page."""


def page_of(found: Sequence[T], paging: Paging, key: Callable[[T], int]) -> Page[T]:
    """Look for one more than the limit: that tells whether there is a next page."""
    items = list(found[: paging.limit])
    return Page(items, key(items[-1]) if len(found) > paging.limit else None)


def page_by_offset(found: Sequence[T], paging: Paging) -> Page[T]:
    """The same, for a list whose `after` counts the items to pass over."""
    return page_of(found, paging, lambda _: paging.after + paging.limit)
