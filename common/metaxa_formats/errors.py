"""The root of every error that Metaxa raises on purpose, and those of reading."""


class MetaxaError(Exception):
    """A failure whose message names its cause and, where there is one, the remedy."""


class InputError(MetaxaError):
    """A whole input cannot be read, or cannot be read any further."""


class RecordError(MetaxaError):
    """One record cannot be read. It becomes a reject, and its neighbours go on."""
