"""Defines the base of every error that Metaxa raises on purpose, and the errors of reading."""


class MetaxaError(Exception):
    """A failure whose message names its cause and, where there is one, the remedy."""


class InputError(MetaxaError):
    """A whole input cannot be read, or cannot be read any further."""


class RecordError(MetaxaError):
    """One record cannot be read. It becomes a reject, and its neighbours go on."""


class UnknownFormatError(InputError):
    """An input is in no known format. Among other inputs it is passed over, with a warning."""


class NoRecordsError(UnknownFormatError):
    """An input is understood, and is of a kind that holds no records."""


class TableError(InputError):
    """A table in text or in a workbook cannot be read."""


class CutResponseError(InputError):
    """A server's response stops before its end. Asking again may bring all of it."""


class WebPageError(UnknownFormatError):
    """A web page came where metadata was expected."""
