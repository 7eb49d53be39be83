"""Tracks which of a record's statements a writer has not yet put into a field.

Reference managers' formats lack fields for some terms.
"""

import re

from metaxa_formats.model import ChannelKind, Name, Record
from metaxa_formats.values.work_types import OTHER, WorkType, work_type

_BELOW_DOCTORATE = re.compile(
    r"master|magist|mestr|maestr|ma[îi]trise|bachelor|diplom|licen[ct]iat|mathesis"
    r"|\b[mb]\.? ?(?:sc?|a|eng|phil|ed)\b",
    re.IGNORECASE,
)
_TYPE_BY_CHANNEL = {"journal": "article", "conference": "inproceedings", "report series": "report"}


class UnwrittenStatements:
    """Hands out each statement of a record once. What is left goes into Metaxa's own fields."""

    def __init__(self, record: Record, format: str = "") -> None:
        """With a `format`, the terms that its source's own fields spell are not handed out."""
        self._record = record
        self._left = {term: list(values) for term, values in record.statements.items()}
        self.kind = _kind(record)
        self.as_written = [field for field in record.as_written if field.format == format]
        for field in self.as_written:
            if field.term != "type":
                self._left.pop(field.term, None)

    def peek(self, term: str) -> str:
        """Return the value that `one` would hand out."""
        return self._left[term][0] if self._left.get(term) else ""

    def one(self, term: str) -> str:
        """Take and return a term's next value, or ""."""
        return self._left[term].pop(0) if self._left.get(term) else ""

    def all(self, term: str) -> list[str]:
        """Take and return all the remaining values of a term."""
        return self._left.pop(term, [])

    def names(self, term: str) -> list[tuple[str, Name]]:
        """Take and return a term's remaining names, each with its details."""
        texts, names = self.all(term), self._record.names.get(term, [])
        return list(zip(texts, [*names, *[Name()] * len(texts)], strict=False))

    def channels(self, *, has_container: bool = True) -> tuple[str, ChannelKind, str]:
        """Take and return the channel that holds the work, its kind, and the series after it."""
        kinds: list[ChannelKind] = [*self._record.channel_kinds, "unknown", "unknown"]
        if kinds[0].endswith("series"):
            return "", "unknown", self.one("channel")
        if not has_container:
            return "", "unknown", ""
        container = self.one("channel")
        return container, kinds[0], self.one("channel") if kinds[1].endswith("series") else ""

    def further(self, written_type: str) -> dict[str, list[str]]:
        """Return what no field has taken, with the types unless `written_type` implies them."""
        types = self.all("type")
        left = {term: values for term, values in self._left.items() if values}
        return left if types == [written_type] else {"type": types} | left


def inverted(text: str, name: Name) -> str:
    """Return the name as `Family, Given, Suffix` if those parts are known, or else as it is."""
    if not (name.family and name.given):
        return text
    return ", ".join(filter(None, (name.family, name.given, name.suffix)))


def _kind(record: Record) -> WorkType:
    kind = work_type(record.statements.get("type", ()))
    if kind.name == "thesis" and any(
        map(_BELOW_DOCTORATE.search, record.statements.get("thesis_kind", ()))
    ):
        return work_type(["mastersthesis"])
    if kind is OTHER and record.channel_kinds:
        return work_type([_TYPE_BY_CHANNEL.get(record.channel_kinds[0], "")])
    return kind
