"""Invented bibliographic records for the matching tests."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.values.work_types import work_type

PAPER = {
    "title": "Sparse grids for elliptic boundary problems",
    "authors": "Virtanen, Aino; Okafor, Chidi",
    "year": "1998",
    "venue": "Journal of Numerical Examples",
    "volume": "12",
    "issue": "3",
    "pages": "134-156",
}
UNPLACED = {"volume": "", "issue": "", "pages": ""}
BARE = {**UNPLACED, "venue": ""}

_TERMS = {"year": "published", "abstract": "description"}


def paper(**changes):
    return PAPER | changes


def record(fields, identifier="r"):
    builder = RecordBuilder(identifier, "csv")
    for name, value in fields.items():
        if name == "authors":
            builder.add_names("author", value)
        elif name == "venue":
            builder.add_channel(value, work_type([fields.get("type", "")]).channel_kind)
        else:
            builder.add(_TERMS.get(name, name), value)
    return builder.build()
