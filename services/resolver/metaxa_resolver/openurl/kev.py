"""Reads the key/encoded-value (KEV) text of OpenURL 0.1 and 1.0, with senders' usual faults."""

import re
from collections.abc import Iterable
from urllib.parse import unquote_to_bytes

from metaxa_formats.values.text import fold_space
from metaxa_resolver.errors import RequestError

Pairs = list[tuple[str, str]]
"""Keys and their values, in the order given. The keys are those of OpenURL 1.0."""

ENTITIES = ("rft", "rfe", "req", "rfr", "res", "svc")
MAX_PAIRS = 2000

_KEY = re.compile(rb"(?:amp;|\?)*+([A-Za-z_][\w.:-]{0,60})=")
_OLD_KEYS = {"sid": "rfr_id", "pid": "rft_dat", "id": "rft_id", "rft.id": "rft_id"}
_OLD_SCHEMES = re.compile(r"(doi|pmid|oai|bibcode):", re.IGNORECASE)
_NEW_KEY = re.compile(rf"(?:{'|'.join(ENTITIES)}|url|ctx)[._]|.*\.")
_ENCODING_KEYS = ("ctx_enc", "charset", "__charset", "__char_set")
_ASCII = b"a=1&\\n+ ~"


def split(query: bytes) -> list[tuple[str, bytes]]:
    """Split a query into keys and undecoded values.

    An ampersand that starts no key is taken as part of a value.
    """
    if b"=" not in query:  # escaped once too often
        query = unquote_to_bytes(query)
    if query.count(b"&") > MAX_PAIRS:
        raise RequestError(f"The OpenURL has over {MAX_PAIRS:,} fields. Send fewer.")
    pairs: list[tuple[str, list[bytes]]] = []
    for piece in query.strip().split(b"&"):
        if key := _KEY.match(piece):
            pairs.append((key[1].decode().lower(), [piece[key.end() :]]))
        elif pairs and piece.strip(b"="):
            pairs[-1][1].append(piece.removeprefix(b"amp;").removesuffix(b"="))
    return [(key, unquote_to_bytes(b"&".join(parts).replace(b"+", b" "))) for key, parts in pairs]


def declared_encoding(raw: Iterable[tuple[str, bytes]]) -> str:
    """Return the name of the encoding that a request declares, or ""."""
    stated = next((value for key, value in raw if key in _ENCODING_KEYS and value), b"")
    return stated.decode("latin-1").rpartition(":")[2]


def decoded(raw: Iterable[tuple[str, bytes]], encoding: str) -> Pairs:
    """Decode the values, drop the empty ones, and turn keys of OpenURL 0.1 into those of 1.0."""
    encodings = [encoding] * is_usable_encoding(encoding) + ["utf-8", "cp1252"]
    pairs = [_as_new(key, fold_space(_text(value, encodings))) for key, value in raw]
    return [(key, value) for key, value in pairs if value]


def is_usable_encoding(name: str) -> bool:
    """Tell whether an encoding exists and leaves ASCII alone, as that of a URL must."""
    try:
        return "escape" not in name.lower() and _ASCII.decode(name) == _ASCII.decode()
    except (LookupError, ValueError):
        return False


def first(pairs: Pairs, key: str) -> str:
    """Return the first value of a key, or ""."""
    return next((value for name, value in pairs if name == key), "")


def every(pairs: Pairs, *keys: str) -> list[str]:
    """Return all values of these keys, in order."""
    return [value for name, value in pairs if name in keys]


def _text(value: bytes, encodings: list[str]) -> str:
    for encoding in encodings:
        try:
            return value.decode(encoding).encode().decode()
        except ValueError:
            continue
    return value.decode("latin-1")


def _as_new(key: str, value: str) -> tuple[str, str]:
    if key == "sid" and value and not value.startswith("info:"):
        value = f"info:sid/{value}"
    key = _OLD_KEYS.get(key, key)
    if key == "rft_id" and (scheme := _OLD_SCHEMES.match(value)):
        value = f"info:{scheme[1].lower()}/{value[scheme.end() :]}"
    return key if _NEW_KEY.match(key) else f"rft.{key}", value
