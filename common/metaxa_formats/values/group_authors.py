"""Moves a proceedings' society or publisher out of the authors of the papers in it.

Web of Science gives it as the book's group author, and exports and reference managers that have
no such field append it to the authors, often as if it were a person: "Assoc Comp, Machinery".
"""

import re
from collections.abc import Collection

from metaxa_formats.model import Name
from metaxa_formats.values.work_types import work_type

_SOCIETY = re.compile(
    r"\b(?:ieee|acm|assoc|association|society|soc|publishing|publishers|verlag)\b", re.IGNORECASE
)
# A society's committee or working group does write papers.
_WRITING_GROUP = re.compile(
    r"\b(?:group|grp|committee|comm|task force|panel|investigators|collaboration)\b", re.IGNORECASE
)
_INITIALS = re.compile(r", [A-Z]{1,3}$")
_WORD = re.compile(r"\w+")


def move_group_authors(
    statements: dict[str, list[str]], names: dict[str, list[Name]], channel_kinds: Collection[str]
) -> None:
    """Make contributors of the societies that end a conference paper's list of authors."""
    authors = statements["author"]
    while len(authors) > 1 and _is_society(authors[-1], names["author"][-1], statements):
        is_paper = work_type(statements.get("type", ())).name == "inproceedings"
        if not (is_paper or "conference" in channel_kinds):
            return
        society = authors.pop()
        names["author"].pop()
        if society not in statements.get("contributor", ()):
            statements.setdefault("contributor", []).append(society)
            names.setdefault("contributor", []).append(Name("organization"))


def _is_society(text: str, name: Name, statements: dict[str, list[str]]) -> bool:
    if name.given or _INITIALS.search(text):
        # It is written as a person's name, in which "ACM" may be initials.
        return text.startswith(("Assoc ", "Assoc,", "Ieee", "IEEE", "Soc, ")) or text[-4:] == " Soc"
    if _SOCIETY.search(text):
        return not _WRITING_GROUP.search(text)
    # Any other is told by its being the publisher, or the acronym in the proceedings' name.
    bare = text.strip(" ,.").upper()
    channels = " ".join(statements.get("channel", ()))
    return any(bare == each.upper() for each in statements.get("publisher", ())) or (
        len(bare) > 2 and text.isupper() and bare in _WORD.findall(channels)
    )
