"""Divides the API's long lists into pages, by a numeric key."""

from collections.abc import Callable, Sequence
from typing import Annotated, Generic, TypeVar

import msgspec

from metaxa_web.inputs import Input

T = TypeVar("T")


class Paging(Input):
    """The query parameters that choose a page of a list."""

    after: Annotated[int, msgspec.Meta(ge=0, description="The `next` of the page before.")] = 0
    limit: Annotated[int, msgspec.Meta(ge=1, le=500)] = 50


class Page(msgspec.Struct, Generic[T]):
    """One page of a list."""

    items: list[T]
    next: int | None
    """The `after` that gives the next page, or null on the last page."""


def page_of(found: Sequence[T], paging: Paging, key: Callable[[T], int]) -> Page[T]:
    """Return a page of what was found.

    Fetch one more than the limit: that tells whether there is a next page.
    """
    items = list(found[: paging.limit])
    return Page(items, key(items[-1]) if len(found) > paging.limit else None)


def page_by_offset(found: Sequence[T], paging: Paging) -> Page[T]:
    """Return a page as `page_of` does, for a list whose `after` counts the items to skip."""
    return page_of(found, paging, lambda _: paging.after + paging.limit)
