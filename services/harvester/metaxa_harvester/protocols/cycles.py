"""Detects that a list has looped back to an earlier page, with a checkpoint that stays small."""

import hashlib
from typing import TypeVar

_RECENT_PAGES = 8

_Page = TypeVar("_Page")


def digest_of(text: str) -> str:
    """Return a short digest by which a page's content or token is recognised."""
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()


def with_landmark(recent: list[_Page], page: _Page, number: int) -> list[_Page]:
    """Return the pages to remember after this one, whose number is counted from 1.

    A landmark that moves at each power of two finds a cycle of any length (Brent's method).
    """
    landmark = page if number.bit_count() == 1 else recent[0]
    return [landmark, *recent[1:][-_RECENT_PAGES:], page]
