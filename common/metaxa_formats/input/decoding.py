"""Decodes bytes to text. The result is always UTF-8, with no byte-order mark and LF line ends."""

import codecs
import re
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain

from metaxa_formats.errors import InputError
from metaxa_formats.format import Input, Reading
from metaxa_formats.input import limits
from metaxa_formats.input.code_pages import WESTERN, guess_code_page

BLOCK_BYTES = 1 << 18

# Only MARC records come in these, and Python has no codec for either.
MARC_8, ISO_5426 = "marc-8", "iso5426"

Warn = Callable[[str], None]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Which of each four bytes are zero when mostly ASCII text is written in wide units.
_ZERO_PATTERNS = {
    (False, True, True, True): "utf-32-le",
    (True, True, True, False): "utf-32-be",
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
}
# An XML declaration, or the comment that JabRef puts at the top of a BibTeX file.
_DECLARATION = re.compile(
    rb"""\s*<\?xml[^>]{0,80}?encoding\s*=\s*["']([\w.:-]+)|(?:%.*\n){0,3}% *Encoding: *([\w-]+)"""
)
# Producers that name the left one write the right one, which only adds characters.
_SUPERSETS = {
    "iso8859-1": WESTERN,
    "iso8859-9": "cp1254",
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "euc_kr": "cp949",
}
# No character of any supported encoding has one of these as a later byte.
_LAST_BREAK = re.compile(rb"(?s:.*)[\x00-\x2f<>]")
_TERMINAL_COLOUR = re.compile(rb"\x1b\[[\d;]*+m")
_ASCII = bytes(range(128))
_STRAY = re.compile("[\udc80-\udcff]+")
# Sequences that Western text in a code page does not form by accident, as it does form "ß“".
_SURELY_UTF8 = re.compile(
    rb"((?:[\xc2-\xdf][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}){2,}"
    rb"|[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf])"
)


def utf8_blocks(source: Input, reading: Reading) -> Iterator[bytes]:
    """Yield the content as UTF-8, in blocks that never end inside a character."""

    def warn(message: str) -> None:
        reading.warn(f"{source.name}: {message}")

    return _transcode(byte_blocks(source), reading.options.encoding, "", warn)


def text_blocks(source: Input, reading: Reading) -> Iterator[str]:
    return (block.decode() for block in utf8_blocks(source, reading))


def lines(source: Input, reading: Reading) -> Iterator[tuple[int, str]]:
    """Yield each line with its number, counted from 1, and without its line end."""
    return enumerate(chain.from_iterable(_line_batches(source, reading)), 1)


def decode(data: bytes, encoding: str = "", warn: Warn | None = None) -> str:
    return to_utf8(data, encoding=encoding, warn=warn).decode()


def to_utf8(
    data: bytes, *, encoding: str = "", declared: str = "", warn: Warn | None = None
) -> bytes:
    """Return the data as UTF-8.

    `encoding` is what the user states, and is obeyed. `declared` is what a server claims, and is
    tested first.
    """
    return b"".join(_transcode(iter([data]), encoding, declared, warn or (lambda _: None)))


def byte_blocks(source: Input) -> Generator[bytes, None, None]:
    """Yield the undecoded content, in blocks that do not depend on how the stream delivers it."""
    with source.open() as stream:
        # A buffered `read` drops what it has gathered when it meets damage.
        read = getattr(stream, "read1", stream.read)
        block = b""
        try:
            while more := read(BLOCK_BYTES - len(block)):
                block += more
                if len(block) == BLOCK_BYTES:
                    yield block
                    block = b""
        except InputError:
            # What came before the damage is still good.
            if block:
                yield block
            raise
        if block:
            yield block


def codec_name(encoding: str) -> str:
    """Return Python's name for the encoding that a user has named."""
    marc_sets = {"marc8": MARC_8, "ansel": MARC_8, "iso5426": ISO_5426}
    if name := marc_sets.get(re.sub(r"[\W_]", "", encoding.lower())) or _known_codec(encoding):
        return name
    raise InputError(
        f"There is no encoding named {encoding!r}. Use a name such as utf-8, cp1252 or cp1251."
    )


def is_mostly_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    valid = data.decode(errors="ignore").encode()
    strays = len(data) - len(valid)
    return not strays or len(valid.translate(None, _ASCII)) >= 2 * strays


def _known_codec(encoding: str) -> str:
    try:
        b"text".decode(encoding, "replace")
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        return ""
    return _SUPERSETS.get(name, name)


def _line_batches(source: Input, reading: Reading) -> Iterator[list[str]]:
    unfinished: list[str] = []
    for block in text_blocks(source, reading):
        *finished, rest = block.split("\n")
        if finished:
            finished[0] = "".join([*unfinished, finished[0]])
            unfinished = []
            yield finished
        unfinished.append(rest)
        if sum(map(len, unfinished)) > limits.MAX_LINE_BYTES:
            raise InputError(
                f"{source.name} has a line longer than the limit of "
                f"{limits.MAX_LINE_BYTES // limits.MIB} MiB. Check that its format is right."
            )
    if last := "".join(unfinished):
        yield [last]


def _transcode(
    blocks: Iterator[bytes], encoding: str, declared: str, warn: Warn
) -> Iterator[bytes]:
    first = next(blocks, b"")
    blocks = chain([first], blocks)
    stated = _known_codec(codec_name(encoding)) if encoding else ""
    declared = _declared_in(first) or _usable(declared)
    if first.startswith(codecs.BOM_UTF8):
        stated = declared = ""
    if wide := _wide_encoding(first):
        converted = _through_codec(blocks, wide, warn)
    elif stated and not stated.startswith("utf-8"):
        converted = _through_codec(blocks, stated, warn)
    elif declared.startswith("iso2022"):
        converted = _through_codec(blocks, declared, warn)
    else:
        converted = map(_Tester(declared, bool(stated), warn).convert, _whole_characters(blocks))
    return _plain_lines(converted)


def _declared_in(start: bytes) -> str:
    match = _DECLARATION.match(start[:400])
    return _usable((match[1] or match[2]).decode()) if match else ""


def _usable(declared: str) -> str:
    """Return a declared encoding if it is a code page.

    The bytes themselves tell whether text is in a form of Unicode.
    """
    name = _known_codec(declared) if declared else ""
    if name.startswith(("utf", "ascii")) or "escape" in name:
        return ""
    return name if name and b"<a>\n".decode(name, "replace") == "<a>\n" else ""


def _wide_encoding(start: bytes) -> str:
    for mark, name in _MARKS:
        if start.startswith(mark):
            return name
    head = start[:2048]
    if len(head) < 4 or 0 not in head:
        return ""
    first, second, third, fourth = (head[i::4].count(0) * 20 > len(head) for i in range(4))
    return _ZERO_PATTERNS.get((first, second, third, fourth), "")


def _through_codec(blocks: Iterable[bytes], encoding: str, warn: Warn) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    warned = False
    for block in chain(blocks, [None]):
        try:
            text = decoder.decode(block or b"", final=block is None)
        except UnicodeError as error:
            raise InputError(f"The text is not in {encoding} ({error}).") from error
        if not warned and "\ufffd" in text:
            warned = True
            warn(f"some bytes are not valid {encoding}, and were read as U+FFFD")
        yield text.encode(errors="replace")


def _whole_characters(blocks: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for block in blocks:
        # A short block is the last, and its last word needs the others as evidence.
        is_last = len(block) != BLOCK_BYTES
        block = rest + block
        match = _LAST_BREAK.match(block)
        cut = len(block) if is_last else match.end() if match else _last_utf8_start(block)
        yield block[:cut]
        rest = block[cut:]
    yield rest


def _last_utf8_start(block: bytes) -> int:
    return max(0, len(block.rstrip(bytes(range(0x80, 0xC0)))) - 1, len(block) - 4)


class _Tester:
    """Tests each block for UTF-8, because declarations lie and files get joined together."""

    def __init__(self, declared: str, surely_utf8: bool, warn: Warn) -> None:
        self._code_page = declared
        self._surely_utf8 = surely_utf8
        self._warn = warn
        self._warned_of_strays = False

    def convert(self, block: bytes) -> bytes:
        if block.isascii():
            return block
        try:
            block.decode()
        except UnicodeDecodeError:
            return self._convert_legacy(block).encode()
        return block

    def _convert_legacy(self, block: bytes) -> str:
        if self._surely_utf8 or is_mostly_utf8(block):
            return self._with_strays(block.decode(errors="surrogateescape"))
        if not self._code_page:
            self._code_page = guess_code_page(block)
            self._warn(
                f"the text is not UTF-8, and was read as {self._code_page}; "
                "if letters look wrong, state its encoding"
            )
        if self._code_page != WESTERN:
            return block.decode(self._code_page, "replace")
        parts = _SURELY_UTF8.split(block)
        return "".join(
            part.decode("utf-8" if index % 2 else WESTERN, "replace")
            for index, part in enumerate(parts)
        )

    def _with_strays(self, text: str) -> str:
        code_page = self._code_page or WESTERN
        if not self._warned_of_strays:
            self._warned_of_strays = True
            self._warn(
                f"some bytes amid the UTF-8 text are not UTF-8, and were read as {code_page}"
            )
        return _STRAY.sub(
            lambda run: run[0].encode(errors="surrogateescape").decode(code_page, "replace"), text
        )


def _plain_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Make line ends LF, and drop a terminal's colours and byte-order marks, even midway."""
    after_return = False
    for block in blocks:
        if not block:
            continue
        if after_return:
            block = block.removeprefix(b"\n")
        after_return = block.endswith(b"\r")
        if b"\r" in block:
            block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if b"\xef" in block:
            block = block.replace(codecs.BOM_UTF8, b"")
        if b"\x1b" in block:
            block = _TERMINAL_COLOUR.sub(b"", block)
        if block:
            yield block
