"""Decodes MARC-8 and ISO 5426, the character sets in which an accent precedes its letter.

The MARC-8 tables are pymarc's. Its decoder is not used, because it turns what it cannot map into
a space, writes to standard error, and misreads a set that is put in the other half.
"""

import re
import unicodedata
from functools import cache

from metaxa_formats.input.code_pages import guess_code_page
from metaxa_formats.input.decoding import ISO_5426, MARC_8

Table = dict[int, str]

_BASIC_LATIN, _ANSEL, _EAST_ASIAN = b"B", b"E", b"1"
_ESCAPE = re.compile(rb"\x1b(?:\$?([(,)\-])!?|\$)?([\x30-\x7e])")
_UNKNOWN = "\ufffd"
# Marks for text that does not sort, and the joiners.
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
_ACCENT = "[\u0300-\u036f\ufe20-\ufe2f\u05b0-\u05c2\u064b-\u0652\ufb1e]"
_ACCENTS_FIRST = re.compile(f"({_ACCENT}++)([^\x1e\x1f])")
_ACCENTED = re.compile("(.)([\u0300-\u0330]+)", re.S)
_NUMBERED = re.compile(r"&#x([0-9A-Fa-f]{4,5});")

_ISO_5426_ROWS = {
    0xA1: "¡„£$¥†§′‘“«♭©℗®ʻʼ‚\ufffd\ufffd\ufffd‡·″’”»♯ʹʺ¿",
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b",
    0xCE: "\u031b\u030c\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d",
    0xDD: "\ufe20\ufe21\ufe23\ufffdÆĐ\ufffd\ufffd\ufffdĲ\ufffdŁØŒ\ufffdÞ",
    0xF1: "æđð\ufffdıĳ\ufffdłøœßþ",
}


def decode(data: bytes, character_set: str) -> str:
    """Return one field's text. A byte that the set does not have becomes U+FFFD."""
    if character_set == MARC_8:
        text = _ACCENTS_FIRST.sub(r"\2\1", _marc8(data))
        return _NUMBERED.sub(_numbered_character, text)
    if character_set == ISO_5426:
        return _ACCENTS_FIRST.sub(r"\2\1", data.decode("latin-1").translate(_iso5426_table()))
    return data.decode(character_set, "replace")


def guess_character_set(data: bytes, native: str) -> str:
    """Choose the format's own character set, or a code page if the text makes no sense in it."""
    text = "\x1e".join(decode(field, native) for field in data.split(b"\x1e"))
    accented = _ACCENTED.findall(text)
    senseless = text.count(_UNKNOWN) + sum(
        len(unicodedata.normalize("NFC", letter + accents)) - 1 for letter, accents in accented
    )
    beyond_ascii = len(data) - len(data.decode("ascii", "ignore"))
    if senseless * 4 <= beyond_ascii:
        return native
    # A subfield's code would pass for the first letter of a word.
    return guess_code_page(re.sub(rb"\x1f.", b" ", data))


def _marc8(data: bytes) -> str:
    low, high = _BASIC_LATIN, _ANSEL
    first, *rest = _ESCAPE.split(data)
    parts = [_in_sets(first, low, high)]
    for half, chosen, run in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        if half in (b")", b"-"):
            high = chosen
        else:
            low = _BASIC_LATIN if chosen == b"s" else chosen
        parts.append(_in_sets(run, low, high))
    return "".join(parts)


def _in_sets(run: bytes, low: bytes, high: bytes) -> str:
    if low == _BASIC_LATIN:
        return run.decode("latin-1").translate(_marc8_table(low, high))
    # A subfield's code is ASCII whatever set is in force.
    parts = re.split(rb"(\x1f[\x20-\x7e]?)", run)
    return "".join(
        part.decode() if index % 2 else _in_other_script(part, low, high)
        for index, part in enumerate(parts)
    )


def _in_other_script(run: bytes, low: bytes, high: bytes) -> str:
    if low != _EAST_ASIAN:
        return run.decode("latin-1").translate(_marc8_table(low, high))
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    ideographs = CODESETS[ord(low)]
    codes = (int.from_bytes(unit) for unit in re.findall(rb"(?s) |.{1,3}", run))
    return "".join(
        chr(ideographs[code][0] if code in ideographs else ODD_MAP.get(code, ord(_UNKNOWN)))
        if code != ord(" ")
        else " "
        for code in codes
    )


@cache
def _marc8_table(low: bytes, high: bytes) -> Table:
    from pymarc.marc8_mapping import CODESETS

    table = dict.fromkeys(range(0x21, 0x100), _UNKNOWN)
    for half, chosen in ((0, low), (0x80, high)):
        for code, (character, _) in CODESETS.get(ord(chosen), {}).items():
            if code < 0x100 and code & 0x7F > 0x20:
                table[code & 0x7F | half] = chr(character)
    return table | _CONTROLS


@cache
def _iso5426_table() -> Table:
    table = dict.fromkeys(range(0x80, 0x100), _UNKNOWN)
    for start, characters in _ISO_5426_ROWS.items():
        table.update(enumerate(characters, start))
    return table | _CONTROLS


def _numbered_character(match: re.Match[str]) -> str:
    """Decode a numeric reference, as which MARC-8 writes the characters that it lacks."""
    code = int(match[1], 16)
    return match[0] if code < 0x20 or 0xD800 <= code < 0xE000 else chr(code)
