"""Recognises a server's error message in JSON, so that it is not read as a record.

Servers send these with status 200 too, and many have a `title`.
"""

import json
import re
from typing import Any

_OF_RECORDS = {"author", "editor", "issued", "DOI", "container-title", "publisher", "items"}
_FAULTS = ("error", "errors", "exception", "fault", "errorCode", "errorMessage", "error_code")
_STATUSES = ("status", "statusCode", "status_code", "code")
_BAD_STATUS = re.compile(r"[45]\d\d|error|fail(?:ed|ure)?", re.I)


def is_error(found: dict[str, Any]) -> bool:
    return _OF_RECORDS.isdisjoint(found) and (
        any(map(found.get, _FAULTS))
        or any(_BAD_STATUS.fullmatch(str(found.get(key))) for key in _STATUSES)
        or found.get("success") is False
        or ("id" not in found and "title" in found and ("detail" in found or "message" in found))
    )


def error_in(text: str) -> str:
    """Return the start of the text if all of it is one error message."""
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return ""
    return " ".join(text.split())[:200] if isinstance(found, dict) and is_error(found) else ""
