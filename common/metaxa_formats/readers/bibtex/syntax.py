"""Parses BibTeX's syntax: an entry's key and fields, and values that are made of macros.

bibtexparser is not used: it holds the whole file, sets entries with a repeated or missing key
aside as failures, and does not join macros with `#`.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from metaxa_formats.errors import RecordError

MAX_NESTING = 16
MAX_EXPANSION = 1_000_000
HEAD = r"@[ \t]{0,9}+([A-Za-z][\w-]{0,40}+)\s{0,20}+([{(])"

_GAP = r"\s*+(?:%.{0,2000}+\s*+)*+"
_BARE = r"""[^\s,#{}"()=%]++"""
# Scopus and Web of Science put spaces in names: "funding_text 1", "Early Access Date".
_FIELD_NAME = rf"{_BARE}(?:[ \xa0][A-Za-z\d]++){{0,4}}+"
# The key may be missing, and then so may its comma.
_OPENING = re.compile(rf"\s*+{HEAD}\s*+(?:([^,{{}}\n]{{0,500}}?)\s*+(?:,|(?=[}})]\s*+\Z)))?")
_FIELD_START = re.compile(rf"{_BARE}\s*+=\s*+[{{\"\d]|{_BARE}\s++=|[^=]*\s{_BARE}\s*+=")
# Some Zotero exports write "Taylor {{\&} Francis", whose braces do not balance.
_DOUBLED_BRACE = re.compile(r"(?<= )\{\{\\&\}(?= [^{}\n]*+\},?$)", re.MULTILINE)
_LONGEST_MENDED = 50_000
_CLOSING = re.compile(rf"(?:{_GAP},)*+{_GAP}[}})]")
_NAME = re.compile(rf"[\s,]*+{_GAP}({_FIELD_NAME})\s*+=\s*+")


class ParsedEntry(NamedTuple):
    """An entry's type, key and unexpanded fields, and where in the text it ends."""

    type: str
    key: str
    fields: list[tuple[str, str]]
    """Each name, in lower case and with hyphens for spaces, with its value as written."""
    end: int
    repair: str = ""


class _Grammar(NamedTuple):
    body: re.Pattern[str]
    part: re.Pattern[str]
    value: re.Pattern[str]
    field: re.Pattern[str]


def read_opening(text: str, start: int = 0) -> tuple[str, str, int]:
    """Return an entry's type and key, and the position at which its fields start."""
    opening = _OPENING.match(text, start)
    if not opening:
        raise RecordError("the entry does not start with a type and a brace, as in @article{")
    kind, key = opening[1].lower(), opening[3] or ""
    if kind == "string" or ("=" in key and _FIELD_START.match(key)):
        return kind, "", opening.end(2)
    return kind, key, opening.end()


def read_entry(text: str, start: int = 0) -> ParsedEntry:
    try:
        return _read_entry(text, start)
    except RecordError:
        # The text keeps its length, and so the entry its end.
        mended = _DOUBLED_BRACE.sub(r"\\&{} ", text[start : start + _LONGEST_MENDED])
        if text.startswith(mended, start):
            raise
    entry = _read_entry(mended, 0)
    return entry._replace(end=start + entry.end, repair="dropped a doubled brace before \\&")


def _read_entry(text: str, start: int) -> ParsedEntry:
    kind, key, first_field = read_opening(text, start)
    furthest = first_field
    # BibTeX counts \{ as a brace, but many programs write it alone all the same.
    for escapes in (False, True):
        fields: list[tuple[str, str]] = []
        position = first_field
        next_field = _grammar(escapes).field.match
        while field := next_field(text, position):
            name = field[1].lower()
            if " " in name or "\xa0" in name:
                if not key and not fields:  # More likely a key that has lost its comma.
                    break
                name = "-".join(name.split())
            fields.append((name, field[2]))
            position = field.end()
        if closing := _CLOSING.match(text, position):
            return ParsedEntry(kind, key, fields, closing.end())
        furthest = max(furthest, position)
    raise RecordError(_diagnosis(text, furthest))


def body_end(text: str, start: int) -> int | None:
    """Return the position after the brace that closes the one open at `start`, or None."""
    body = _grammar(False).body.match(text, start)
    return body.end() if body else None


def expand(value: str, macro: Callable[[str], str]) -> str:
    """Return a value's text, without its delimiters and with its macros replaced."""
    if "#" not in value:
        return _part_text(value, macro)
    parts = _grammar(False).part.findall(value)
    if not _grammar(False).value.fullmatch(value):
        parts = _grammar(True).part.findall(value)
    texts, size = [], 0
    for part in parts:
        texts.append(_part_text(part, macro))
        size += len(texts[-1])
        if size > len(value) + MAX_EXPANSION:
            raise RecordError(f"macros expand to more than {MAX_EXPANSION:,} characters")
    return "".join(texts)


def _part_text(part: str, macro: Callable[[str], str]) -> str:
    if part[:1] in '{"':
        return part[1:-1]
    return part if part[0].isdigit() else macro(part)


def _diagnosis(text: str, position: int) -> str:
    name = _NAME.match(text, position)
    if not name:
        found = " ".join(text[position : position + 200].split())[:40]
        if not found:
            return "the entry is not closed; a brace is missing in it or at its end"
        return f"expected a field such as title = {{…}}, but found {found!r}; check = and commas"
    value = _grammar(False).value.match(text, name.end())
    if not value:
        return f"the braces or quotes of the field {name[1]!r} do not balance"
    if re.search(rf",\s*\n\s*{_BARE}\s*+=", value[0][:2000]) and value[0][0] in '{"':
        return f"the field {name[1]!r} runs on into the next; it lacks a closing brace or quote"
    if not text[value.end() : value.end() + 200].strip():
        return "the entry is not closed; a brace is missing in it or at its end"
    return f"a comma is missing after the field {name[1]!r}, or its value lacks its braces"


@cache
def _grammar(escapes: bool) -> _Grammar:
    plain = r"[^{}\\]++|\\[\s\S]" if escapes else "[^{}]++"
    inside = f"(?:{plain})*+"
    for _ in range(MAX_NESTING):
        inside = rf"(?:{plain}|\{{{inside}\}})*+"
    # An umlaut's \" does not end a quoted value.
    escaped = r"\\[\s\S]" if escapes else r'\\(?:"(?=[\w{\\]))?'
    part = rf'\{{{inside}\}}|"(?:[^"{{}}\\]++|{escaped}|\{{{inside}\}})*+"|{_BARE}'
    value = rf"(?:{part})(?:\s*+#\s*+(?:{part}))*+"
    field = rf"[\s,]*+{_GAP}({_FIELD_NAME})\s*+=\s*+({value}|){_GAP}(?:,|(?=[}})]))"
    return _Grammar(*map(re.compile, (inside + r"\}", part, value, field)))
