"""The errors that all services raise and catch."""

from metaxa_formats.errors import MetaxaError

__all__ = [
    "BusyError",
    "ConflictError",
    "MetaxaError",
    "NotFoundError",
    "SettingsError",
    "UnavailableError",
]


class SettingsError(MetaxaError):
    """A setting is unknown, or its value cannot be used."""


class NotFoundError(MetaxaError):
    """No source, graph, resource or other thing has the given name."""


class ConflictError(MetaxaError):
    """The request is well formed, but the present state does not allow it."""


class UnavailableError(MetaxaError):
    """The database, the broker or a service does not answer."""


class BusyError(MetaxaError):
    """The work cannot be done yet. A handler's message comes back, with no attempt counted."""

    def __init__(self, reason: str, seconds: float = 0.25) -> None:
        super().__init__(reason)
        self.seconds = seconds
