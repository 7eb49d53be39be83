"""The resolver's failures."""

from metaxa_core.errors import MetaxaError


class KnowledgeError(MetaxaError):
    """A value cannot go into the knowledge base."""


class RequestError(MetaxaError):
    """An OpenURL cannot be read."""


class LeftOutError(MetaxaError):
    """A service has nothing for this request. The message says why, and holds no secret."""
