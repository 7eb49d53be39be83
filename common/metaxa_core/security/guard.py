"""Limits the paths and hosts that a location may name when it comes by event, API or page.

Such a location is untrusted. One that was typed at the command line is trusted.
"""

import ipaddress
import os
import socket
from dataclasses import dataclass
from pathlib import Path

from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Settings
from metaxa_core.settings.locations import ALLOWED_HOSTS, IMPORT_ROOT

# IPv6 addresses whose last four bytes are the IPv4 address that is really reached.
_CARRY_IPV4 = ("::ffff:0:0/96", "64:ff9b::/96")


class RefusedError(MetaxaError):
    """A location is not one that its sender may name."""


@dataclass(frozen=True)
class Guard:
    """Checks the paths and network addresses that one location leads to."""

    settings: Settings
    trusted: bool = False
    """Whether every path and address is allowed."""

    def path(self, location: str) -> Path:
        """Return the absolute path.

        An untrusted one is relative to the import root and inside it.
        """
        if self.trusted:
            return Path(os.path.abspath(os.path.expanduser(location)))  # noqa: PTH100, PTH111
        if not self.settings[IMPORT_ROOT]:
            raise RefusedError(
                "A local path may be named here only under METAXA_IMPORT_ROOT, which is not set. "
                "Upload the file, or add it at the command line."
            )
        root = Path(os.path.realpath(Path(self.settings[IMPORT_ROOT]).expanduser()))
        path = Path(os.path.realpath(root / location))
        if not path.is_relative_to(root):
            raise RefusedError(
                f"{location} is outside METAXA_IMPORT_ROOT. Move it there, or upload it."
            )
        return path

    def addresses(self, host: str, port: int) -> list[str]:
        """Look a host up. Connect to what this gives, since a second look-up may differ.

        Raises RefusedError, or OSError when the name is unknown.
        """
        try:
            found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        except UnicodeError as error:
            raise socket.gaierror(socket.EAI_NONAME, "it is not a valid host name") from error
        addresses = list(dict.fromkeys(str(entry[4][0]) for entry in found))
        for address in addresses:
            self.check(host, port, address)
        return addresses

    def check(self, host: str, port: int, address: str) -> None:
        """Raise RefusedError for an untrusted private address whose host is not allowed."""
        if self.trusted or is_public(address):
            return
        name = host.strip("[]").rstrip(".").lower()
        spellings = {name, f"[{name}]", f"{name}:{port}", f"[{name}]:{port}"}
        if spellings.isdisjoint(entry.lower() for entry in self.settings[ALLOWED_HOSTS]):
            raise RefusedError(
                f"{name} is a loopback, private or link-local address. "
                "To let events, the API and pages name it, add it to METAXA_ALLOWED_HOSTS."
            )


def is_public(address: str) -> bool:
    """Tell whether an IP address, or the IPv4 address inside it, is on the public internet."""
    parsed = ipaddress.ip_address(address)
    if isinstance(parsed, ipaddress.IPv6Address):
        if any(parsed in ipaddress.IPv6Network(network) for network in _CARRY_IPV4):
            parsed = ipaddress.IPv4Address(parsed.packed[-4:])
        elif parsed.sixtofour:
            parsed = parsed.sixtofour
        elif parsed.is_site_local:
            return False
    return parsed.is_global and not (parsed.is_multicast or parsed.is_reserved)
