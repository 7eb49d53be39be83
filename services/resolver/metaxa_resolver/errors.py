"""The resolver's failures."""

from metaxa_core.errors import MetaxaError


class KnowledgeError(MetaxaError):
    """A value cannot go into the knowledge base."""


class HoldingsExistError(KnowledgeError):
    """A list would replace a service's holdings, and that was not asked for."""


class RequestError(MetaxaError):
    """An OpenURL cannot be read."""


class LeftOutError(MetaxaError):
    """A service has nothing for this request. The message says why, and holds no secret."""
