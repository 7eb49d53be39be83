"""Wraps the few calls that we need of YAZ's ZOOM API. None of its types leave this module."""

import ctypes
from contextlib import suppress
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from functools import cache
from typing import Any, Self

from metaxa_core.errors import MetaxaError
from metaxa_harvester.protocol import Job, TransientError
from metaxa_harvester.protocols.z3950.relay import SocketRelay

LIBRARIES = (
    "libyaz.so.5",
    "libyaz.5.dylib",
    "/opt/homebrew/lib/libyaz.5.dylib",
    "yaz5.dll",
)

_TEXT, _NUMBER = POINTER(c_char_p), POINTER(c_int)
# Each function's result, and then its arguments.
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "completeBER": (c_int, c_char_p, c_int),
    "ZOOM_connection_create": (c_void_p, c_void_p),
    "ZOOM_connection_connect": (None, c_void_p, c_char_p, c_int),
    "ZOOM_connection_destroy": (None, c_void_p),
    "ZOOM_connection_error_x": (c_int, c_void_p, _TEXT, _TEXT, _TEXT),
    "ZOOM_connection_option_get": (c_char_p, c_void_p, c_char_p),
    "ZOOM_connection_option_set": (None, c_void_p, c_char_p, c_char_p),
    "ZOOM_connection_search": (c_void_p, c_void_p, c_void_p),
    "ZOOM_query_create": (c_void_p,),
    "ZOOM_query_destroy": (None, c_void_p),
    "ZOOM_query_prefix": (c_int, c_void_p, c_char_p),
    "ZOOM_query_cql": (c_int, c_void_p, c_char_p),
    "ZOOM_query_ccl2rpn": (c_int, c_void_p, c_char_p, c_char_p, _NUMBER, _TEXT, _NUMBER),
    "ZOOM_record_error": (c_int, c_void_p, _TEXT, _TEXT, _TEXT),
    "ZOOM_record_get": (c_void_p, c_void_p, c_char_p, _NUMBER),
    "ZOOM_resultset_cache_reset": (None, c_void_p),
    "ZOOM_resultset_destroy": (None, c_void_p),
    "ZOOM_resultset_option_get": (c_char_p, c_void_p, c_char_p),
    "ZOOM_resultset_records": (None, c_void_p, POINTER(c_void_p), c_size_t, c_size_t),
    "ZOOM_resultset_size": (c_size_t, c_void_p),
}
# CCL's qualifiers, with their Bib-1 use attributes.
_CCL = b"term u=1016\nti u=4\nau u=1003\nsu u=21\nisbn u=7\nissn u=8\nid u=12\ndate u=31 r=o\n"
# Bib-1: a temporary error, a result set that has gone, and resources that have run out.
_PASSING = {2, 27, 30, 31}
_FIRST_OWN_ERROR = 10_000
# ZOOM makes up a diagnostic with these words for a response that has no records.
_NO_RECORDS = "ZOOM C generated"
_MESSAGE_BYTES = 8 << 20


class DiagnosticError(MetaxaError):
    """The server refuses a search, or a range of its results."""


@cache
def load(names: tuple[str, ...] = LIBRARIES) -> ctypes.CDLL:
    """Load the YAZ library, or raise a MetaxaError that says how to install it."""
    for name in names:
        with suppress(OSError):
            library = ctypes.CDLL(name)
            for symbol, (result, *arguments) in _FUNCTIONS.items():
                function = getattr(library, symbol)
                function.restype, function.argtypes = result, arguments
            return library
    raise MetaxaError(
        "Z39.50 needs version 5 of the YAZ library, which is not installed. Install it "
        "(`apt-get install libyaz5`, `dnf install libyaz` or `brew install yaz`) and try again."
    )


class Connection:
    """A session with one result set. Raises TransientError for a failure that may pass."""

    def __init__(self, job: Job, **options: str) -> None:
        self._yaz = yaz = load()
        self._relay = SocketRelay(job, lambda data: int(yaz.completeBER(data, len(data))))
        self._handle = yaz.ZOOM_connection_create(None)
        self._results: int | None = None
        self._query = ""
        fixed = {
            "implementationName": "Metaxa",
            "maximumRecordSize": str(_MESSAGE_BYTES),
            "preferredMessageSize": str(_MESSAGE_BYTES),
            # The relay times the server.
            "timeout": str(int(8 * job.timeout) + 60),
            # Or a server must keep a result set for each identifier.
            "setname": "default",
        }
        for name, value in (options | fixed).items():
            if value:
                yaz.ZOOM_connection_option_set(self._handle, name.encode(), value.encode())

    def __enter__(self) -> Self:
        try:
            self._yaz.ZOOM_connection_connect(self._handle, self._relay.open().encode(), 0)
            self._check()
        except BaseException as error:
            self.__exit__()
            if isinstance(error, DiagnosticError):
                raise MetaxaError(
                    f"The server refused the session: {error}. It may need the right --user."
                ) from error
            raise
        return self

    def __exit__(self, *_exception: object) -> None:
        self._yaz.ZOOM_resultset_destroy(self._results)
        self._yaz.ZOOM_connection_destroy(self._handle)
        self._relay.close()

    def server_name(self) -> str:
        names = (b"serverImplementationName", b"serverImplementationVersion")
        parts = (self._yaz.ZOOM_connection_option_get(self._handle, name) for name in names)
        return " ".join(map(_text, parts)).strip()

    def search(self, query: str, language: str) -> int:
        """Search, and return the number of hits. The search that was made last is not repeated."""
        yaz = self._yaz
        if query != self._query:
            yaz.ZOOM_resultset_destroy(self._results)
            self._results, self._query = None, ""
            parsed = yaz.ZOOM_query_create()
            try:
                self._parse(parsed, query, language)
                self._results = yaz.ZOOM_connection_search(self._handle, parsed)
            finally:
                yaz.ZOOM_query_destroy(parsed)
            self._check()
            self._query = query
        return int(yaz.ZOOM_resultset_size(self._results))

    def shortfall(self) -> str:
        """Return a diagnostic if the server has searched only a part of its database."""
        status = self._yaz.ZOOM_resultset_option_get(self._results, b"resultSetStatus")
        return "that its result set is incomplete" if status in (b"1", b"2") else ""

    def records(self, start: int, count: int) -> list[bytes | str]:
        """Return each record's bytes, or a text that says why not. `start` is counted from 1."""
        if count <= 0:
            return []
        handles = (c_void_p * count)()
        self._yaz.ZOOM_resultset_records(self._results, handles, start - 1, count)
        found = []
        for handle in handles:
            if not handle or (record := self._record(handle)) is None:
                break
            found.append(record)
        self._yaz.ZOOM_resultset_cache_reset(self._results)
        try:
            self._check()
        except DiagnosticError:
            if count == 1:
                raise
            # The page may be too large, or reach past the last position that is given.
            return found or self.records(start, count // 2)
        return found

    def _parse(self, parsed: int, query: str, language: str) -> None:
        yaz, text = self._yaz, query.encode()
        if language == "ccl":
            details = byref(c_int()), byref(c_char_p()), byref(c_int())
            failed = yaz.ZOOM_query_ccl2rpn(parsed, text, _CCL, *details)
        else:
            parse = yaz.ZOOM_query_cql if language == "cql" else yaz.ZOOM_query_prefix
            failed = parse(parsed, text)
        if failed:
            raise MetaxaError(
                f"The query {query[:200]!r} is not valid {language.upper()}. "
                'A search by title is `@attr 1=4 "two words"` in PQF, and `ti=word` in CCL.'
            )

    def _record(self, handle: int) -> bytes | str | None:
        code, said = _error(self._yaz.ZOOM_record_error, handle)
        if _NO_RECORDS in said:
            return None
        if code:
            return f"the server sent a diagnostic in its place: {said}"
        length = c_int()
        data = self._yaz.ZOOM_record_get(handle, b"raw", byref(length))
        if not data or length.value <= 0:
            return "it is empty, or in a syntax that cannot be read; try syntax=usmarc or xml"
        return ctypes.string_at(data, length.value)

    def _check(self) -> None:
        code, said = _error(self._yaz.ZOOM_connection_error_x, self._handle)
        if not code:
            return
        if self._relay.error:
            raise self._relay.error
        if code in _PASSING or (code >= _FIRST_OWN_ERROR and "Init rejected" not in said):
            raise TransientError(f"The Z39.50 session failed: {said}.")
        raise DiagnosticError(said)


def _error(function: Any, handle: int) -> tuple[int, str]:
    message, detail, kind = c_char_p(), c_char_p(), c_char_p()
    code = function(handle, byref(message), byref(detail), byref(kind))
    said = f"{_text(kind.value)} {code}: {_text(message.value)}"
    return code, said + (f" ({_text(detail.value)})" if detail.value else "")


def _text(value: bytes | None) -> str:
    return (value or b"")[:300].decode(errors="replace")
