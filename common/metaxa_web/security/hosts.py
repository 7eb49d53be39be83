"""Checks where a request comes from, and which host name it is addressed to."""

import ipaddress
import socket
from collections.abc import Collection
from urllib.parse import urlsplit

from flask import request
from werkzeug.exceptions import BadRequest

from metaxa_core.settings import Settings
from metaxa_core.settings.web import SERVER_NAMES

_PROXY_HEADERS = (
    *("Forwarded", "Via", "X-Real-IP"),
    *("X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Forwarded-Server"),
)


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def server_names(settings: Settings, listening_on: str) -> frozenset[str]:
    """Return the host names that this server answers to."""
    own = ("localhost", socket.gethostname(), listening_on)
    return frozenset(_name_in(name) for name in (*own, *settings[SERVER_NAMES])) - {""}


def check_host(names: Collection[str]) -> None:
    """Refuse a host name that is not ours, against DNS rebinding. Any IP address is allowed."""
    name = _name_in(request.host)
    if not (name in names or _address(name) or "*" in names):
        raise BadRequest(
            f"This server does not answer to the name {name!r}. "
            "If it should, add that name to METAXA_SERVER_NAMES."
        )


def is_local() -> bool:
    """Tell whether the request comes from this machine, with no sign of a proxy."""
    return (
        is_loopback(request.remote_addr or "")
        and is_loopback(_name_in(request.host))
        and not any(header in request.headers for header in _PROXY_HEADERS)
    )


def _name_in(host: str) -> str:
    try:
        return (urlsplit(host if "://" in host else f"//{host}").hostname or "").rstrip(".")
    except ValueError:
        return ""


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
