"""Checks that a server's XML response is whole, before its records are trusted."""

import re
from collections.abc import Callable, Iterator

from metaxa_formats.errors import CutResponseError, InputError, WebPageError
from metaxa_formats.input.decoding import BLOCK_BYTES, to_utf8
from metaxa_formats.xml.tags import PREFIX, leaf_text

_WEB_PAGE = re.compile(
    rb"<!doctype\s++html|<(?:html|head|body|script|title|h1|p|br|div)[\s>]", re.I
)
_ROOT_WITHIN = 1 << 14


def whole_response(
    body: bytes, charset: str, root: str, protocol: str, warn: Callable[[str], None]
) -> bytes:
    """Return the response as UTF-8, from its root's start tag to its end tag.

    Servers print warnings before the root, and timings after it.
    """
    text = to_utf8(body, declared=charset, warn=warn)
    start = re.search(rb"<(%s%s)[\s/>]" % (PREFIX, root.encode()), text[:_ROOT_WITHIN])
    if not start or re.search(rb"<html[\s>]", text[: start.start()], re.I):
        raise _not_the_protocol(text, root, protocol)
    end = text.rfind(b"</" + start[1])
    closing = re.compile(rb"</%s\s*+>" % re.escape(start[1])).match(text, max(end, 0))
    if not closing:
        raise CutResponseError(f"The {protocol} response is cut short after {len(body):,} bytes.")
    # The line ends before it stay, so that a record's line is the one that people will find.
    return b"\n" * text.count(b"\n", 0, start.start()) + text[start.start() : closing.end()]


def blocks_of(text: bytes) -> Iterator[bytes]:
    return (text[start : start + BLOCK_BYTES] for start in range(0, len(text), BLOCK_BYTES))


def whole_number(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


def page_title(text: bytes) -> str:
    """Return a web page's title in brackets, to follow the words "a web page" in a message."""
    start = text[:_ROOT_WITHIN]
    title = " ".join((leaf_text("title", start) or leaf_text("TITLE", start)).split())
    return f" ({title[:100]!r})" if title else ""


def _not_the_protocol(text: bytes, root: str, protocol: str) -> InputError:
    start = text[:_ROOT_WITHIN]
    if _WEB_PAGE.search(start):
        return WebPageError(
            f"The server sent a web page{page_title(text)} instead of {protocol}. "
            "Check the address; the site may also be down, or be turning robots away."
        )
    # Nothing, a prolog, or the first letters of a tag.
    if re.fullmatch(rb"\s*+(?:<[?!][^>]*+>\s*+)*+(?:<[^>]*+)?", start):
        return CutResponseError(f"The {protocol} response is empty or cut short.")
    beginning = " ".join(start[:120].decode(errors="ignore").split())
    return InputError(
        f"The response is not {protocol}: it has no <{root}>, and begins {beginning!r}. "
        "Check the address."
    )
