"""Reads the arguments of an OAI-PMH request, and checks them as the protocol demands."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime

from metaxa_core.records.crosswalks import PREFIX
from metaxa_publisher.publishing.naming import SET_SPEC, set_spec

TOKEN = "resumptionToken"
LONGEST = 20_000

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", TOKEN})
# The arguments that each verb needs, and those that it may have.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {TOKEN}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\dZ)?", re.ASCII)
_DAY_LENGTH = len("2000-01-01")
_DAY_SECONDS = 24 * 3600


class OaiError(Exception):
    """An error that OAI-PMH defines, such as badVerb. It is sent as an ordinary response."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def read_arguments(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Return the checked arguments by name, or raise OaiError with badVerb or badArgument."""
    pairs = list(pairs)
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb of: {', '.join(_VERBS)}.")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise _bad("An argument is repeated.")
    _check_names(verbs[0], arguments.keys() - {"verb"})
    for name, value in arguments.items():
        if not value or len(value) > LONGEST:
            raise _bad(f"The value of {name} is empty or too long.")
    if not PREFIX.fullmatch(arguments.get("metadataPrefix", "none")):
        raise _bad("The metadataPrefix has characters that none can have.")
    if not SET_SPEC.fullmatch(arguments.get("set", "none")):
        arguments["set"] = set_spec(arguments["set"])  # a source's name, as it is written
    period(arguments)
    return arguments


def period(arguments: dict[str, str]) -> tuple[int | None, int | None]:
    """Return the first and last second that `from` and `until` ask for, as Unix times."""
    start, end = arguments.get("from"), arguments.get("until")
    first, last = _seconds(start, "from"), _seconds(end, "until")
    if start and end and len(start) != len(end):
        raise _bad("from and until must both be days, or both have a time.")
    if start and end and start > end:
        raise _bad("from is later than until.")
    if end and last is not None and len(end) == _DAY_LENGTH:
        last += _DAY_SECONDS - 1
    return first, last


def _check_names(verb: str, given: set[str]) -> None:
    needed, optional = _VERBS[verb]
    if unknown := sorted(given - needed - optional):
        raise _bad(f"{verb} takes no argument {unknown[0][:100]!r}.")
    if TOKEN in given and len(given) > 1:
        raise _bad(f"A {TOKEN} must be the only argument beside the verb.")
    if TOKEN not in given and (missing := sorted(needed - given)):
        raise _bad(f"{verb} needs {' and '.join(missing)}.")


def _seconds(text: str | None, name: str) -> int | None:
    if text is None:
        return None
    try:
        if _DATE.fullmatch(text):
            return int(datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp())
    except ValueError:
        pass
    raise _bad(f"{name} must be a date such as 2024-01-31 or 2024-01-31T09:30:00Z.")


def _bad(message: str) -> OaiError:
    return OaiError("badArgument", message)
