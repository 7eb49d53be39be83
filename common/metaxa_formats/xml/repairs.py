"""Repairs XML that is not well formed. Each repair changes only what cannot be right."""

import re
from collections.abc import Callable
from html.entities import html5

from metaxa_formats.xml.tags import ATTRIBUTES, DECLARATION, NAME, TAG, USUAL_NAMESPACES

_SECTION = re.compile(rb"(<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z))", re.S)
_CONTROL = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
_NUMBERED = re.compile(rb"(?:&#(?:[0-9]{1,8}|[xX][0-9a-fA-F]{1,8});)++")
_NAMED = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z][A-Za-z0-9]{1,31};)")
_BARE_AMPERSAND = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos|#[0-9]{1,8}|#x[0-9a-fA-F]{1,8});)")
# "<" before a letter is left alone unless it cannot be a tag: an address in angle brackets.
_BARE_BRACKET = re.compile(
    rb"<(?![A-Za-z_\x80-\xff/!?])|<(?=[\w.+-]++(?:@|://))|<(?=%s(?!%s>))" % (NAME, ATTRIBUTES)
)
_VOID_HTML = re.compile(rb"<((?i:br|hr))>(?!</\1>)")
_INNER_DECLARATION = re.compile(rb"<\?xml\s[^<>]*+>")
_USED_PREFIX = re.compile(rb"<([\w.-]++):|\s([\w.-]++):[\w.-]++\s*+=\s*+[\"']")
_WHITE_CONTROLS = (b"\x0b", b"\x0c", b"\x1c", b"\x1d", b"\x1e", b"\x1f")


def repair(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    """Return the repaired XML, and a note for each kind of repair that it needed."""
    notes = []
    for note, mend in _REPAIRS:
        mended = mend(data)
        if mended != data:
            data = mended
            notes.append(note)
    return data, tuple(notes)


def _outside_sections(
    pattern: re.Pattern[bytes], replacement: bytes | Callable[[re.Match[bytes]], bytes]
) -> Callable[[bytes], bytes]:
    def mend(data: bytes) -> bytes:
        if not pattern.search(data):
            return data
        parts = _SECTION.split(data)
        parts[::2] = [pattern.sub(replacement, part) for part in parts[::2]]
        return b"".join(parts)

    return mend


def _without_controls(data: bytes) -> bytes:
    return _CONTROL.sub(lambda match: b" " if match[0] in _WHITE_CONTROLS else b"", data)


def _references(text: str) -> bytes:
    return b"".join(b"&#%d;" % ord(character) for character in text)


def _legal_references(run: re.Match[bytes]) -> bytes:
    """Join the halves of a surrogate pair, and drop the characters that XML forbids."""
    numbers = [
        int(digits[1:], 16) if digits[:1] in b"xX" else int(digits)
        for digits in run[0][2:-1].split(b";&#")
    ]
    given = "".join(chr(number) for number in numbers if number < 0x110000)
    joined = given.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    legal = _without_controls(joined.encode()).decode()
    unchanged = legal == given and len(given) == len(numbers) and b"X" not in run[0]
    return run[0] if unchanged else _references(legal)


def _html_entity(match: re.Match[bytes]) -> bytes:
    text = html5.get(match[1].decode())
    return _references(text) if text else match[0]


def _escaped_namespaces(data: bytes) -> bytes:
    def mend(match: re.Match[bytes]) -> bytes:
        quote, uri = match[2][:1], match[2][1:-1]
        return match[0].replace(match[2], quote + b"%20".join(uri.split()) + quote)

    return DECLARATION.sub(mend, data)


def _with_missing_prefixes(data: bytes) -> bytes:
    root = TAG.search(data)
    if not root:
        return data
    used = {element or attribute for element, attribute in _USED_PREFIX.findall(data)}
    declared = {prefix for prefix, _ in DECLARATION.findall(data)}
    added = b"".join(
        b' xmlns:%s="%s"' % (prefix, USUAL_NAMESPACES.get(prefix, b"urn:undeclared:" + prefix))
        for prefix in sorted(used - declared - {b"xml", b"xmlns"})
    )
    return data[: root.end(2)] + added + data[root.end(2) :]


_REPAIRS: tuple[tuple[str, Callable[[bytes], bytes]], ...] = (
    ("removed control characters", _without_controls),
    ("mended references to forbidden characters", _outside_sections(_NUMBERED, _legal_references)),
    ("resolved HTML entities", _outside_sections(_NAMED, _html_entity)),
    ("escaped a bare &", _outside_sections(_BARE_AMPERSAND, b"&amp;")),
    ("escaped a bare <", _outside_sections(_BARE_BRACKET, b"&lt;")),
    ("escaped a bare ]]>", _outside_sections(re.compile(rb"\]\]>"), b"]]&gt;")),
    ("replaced an HTML line break", _outside_sections(_VOID_HTML, b" ")),
    ("removed an XML declaration", _outside_sections(_INNER_DECLARATION, b"")),
    ("mended white space in a namespace", _escaped_namespaces),
    ("declared a missing namespace prefix", _with_missing_prefixes),
)


def resolve_html_entities(data: bytes) -> bytes:
    return _NAMED.sub(_html_entity, data)
