"""The publisher's failures."""

from metaxa_core.errors import MetaxaError


class StateError(MetaxaError):
    """The request is sound, but what is stored does not allow it. The API answers 409."""
