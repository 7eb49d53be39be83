"""What tells namesakes apart beside the name: a suffix, and a catalogue's numeral, title and years.

A form keeps them in its `suffix`, as words such as `jr born=1900 died=1980`.
"""

import re
from functools import lru_cache

from metaxa_formats.values.name_additions import is_addition
from metaxa_integrator.matching.text.words import words_of

# Only certain years count: not "approximately 1900", "1900?" or "active 1900".
_BORN = re.compile(r"(?:b\.|born) ?(\d{3,4})$|(\d{3,4}) ?[-–]")
_DIED = re.compile(r"(?:d\.|died|^(?:\d{3,4}\?? ?)?[-–]) ?(\d{3,4})$")
_NUMERAL = re.compile(r"[IVX]+\b")


def read_qualifier(qualifier: str) -> dict[str, str]:
    """Return the `numeral`, `title`, `born` and `died` in `III, King of Sweden, 1746-1792`."""
    found: dict[str, str] = {}
    for part in (part.strip(" .()") for part in qualifier.split(",")):
        if born := _BORN.match(part):
            found["born"] = born[1] or born[2]
        if died := _DIED.search(part):
            found["died"] = died[1]
        if numeral := _NUMERAL.match(part):
            found["numeral"] = numeral[0].lower()
        elif not any(map(str.isdigit, part)) and not is_addition(part.lower()):
            found.setdefault("title", "".join(words_of(part)))
    return {kind: value for kind, value in found.items() if value}


def written(suffix: str, marks: dict[str, str]) -> str:
    """Return a suffix and a catalogue's additions as the text that a form keeps."""
    return " ".join([suffix, *(f"{kind}={value}" for kind, value in sorted(marks.items()))]).strip()


@lru_cache(maxsize=4096)
def suffixes_agree(a: str, b: str) -> bool:
    """Whether nothing that both state differs. Years of birth overrule titles, which vary."""
    first, second = (dict(word.rpartition("=")[::2] for word in each.split()) for each in (a, b))
    shared = first.keys() & second.keys()
    if "born" in shared:
        shared -= {"title", "died"}
    return all(first[kind] == second[kind] for kind in shared)
