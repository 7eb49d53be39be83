"""The first author and the channel of many documents at once, grouped across their spellings.

Tables and maps of cited authors and cited journals count by these groups. A work that is only cited
has no actors or channels in the graph, so it adds nothing to the counts of collected ones.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Name, Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.records import best_record_ids, stream_records
from metaxa_graph.reading.resources import by_ids
from metaxa_graph.storage.cited_works import unpack_work
from metaxa_graph.storage.record_links import CITED, DECIDED, DOCUMENT, unpack_tally
from metaxa_graph.tables import resources
from metaxa_graph.text.abbreviations import LINKING_WORDS, abbreviates
from metaxa_graph.text.words import folded_words

_PAGE = 5000
_MAX_LENGTH = 300
# A name is compared with so many of the fuller names that have its initials.
_MOST_COMPARED = 200
_CUT_TO_A_LETTER = ("bull", "conf", "symp")

Words = tuple[str, ...]
_Spelling = tuple[str, str, str]
"""An author's whole name, the family name in it, and a channel's name."""


class NameGroup(NamedTuple):
    """The spellings of one author or one channel."""

    key: str
    """It is equal for all of them, among the documents of one call."""
    label: str
    """The spelling to show."""


class DocumentOrigin(NamedTuple):
    """Each is None where nothing names it."""

    author: NameGroup | None
    channel: NameGroup | None


def document_origins(
    tx: Transaction,
    graph: Graph,
    rows: Collection[int],
    parts: Collection[str] = DocumentOrigin._fields,
) -> dict[int, DocumentOrigin]:
    """Return the first author and the channel of each document, collected or only cited.

    Authors are grouped by family name and first initial, which is all that most references give.
    A channel's abbreviation joins the full name that it fits, if it fits only one. The groups are
    made from these documents alone, so ask for all that are to be counted together in one call.
    What `parts` does not name is left None.
    """
    ids = sorted(set(rows))
    spellings: dict[int, _Spelling] = {}
    for start in range(0, len(ids), _PAGE):
        spellings |= _spellings(tx, graph, ids[start : start + _PAGE])
    authors: dict[tuple[str, str], NameGroup] = {}
    channels: dict[str, NameGroup] = {}
    if "author" in parts:
        authors = _group_authors(Counter(each[:2] for each in spellings.values() if each[0]))
    if "channel" in parts:
        channels = _group_channels(Counter(each[2] for each in spellings.values() if each[2]))
    return {
        row: DocumentOrigin(authors.get((name, family)), channels.get(channel))
        for row, (name, family, channel) in spellings.items()
    }


def _spellings(tx: Transaction, graph: Graph, ids: list[int]) -> dict[int, _Spelling]:
    """Return what each document gives. Few need the slow merge of all their records."""
    query = sa.select(*resources.c["id", "graph_id", "placeholder", "tally"])
    found, collected, to_merge = {}, [], []
    for id_, graph_id, placeholder, packed in tx.select_in(query, resources.c.id, ids):
        if graph_id != graph.id:
            continue
        tally = unpack_tally(packed)
        forms = [key[1] for key in tally]
        if DECIDED in forms:
            to_merge.append(id_)
        elif placeholder:
            found[id_] = _cited_spelling([text for _, form, text in tally if form == CITED])
        elif DOCUMENT in forms:
            collected.append(id_)
    best = best_record_ids(tx, dict.fromkeys(collected, 1))
    document_of = {ranked[0][1]: id_ for id_, ranked in best.items()}
    for record_id, record in stream_records(tx, document_of):
        id_ = document_of[record_id]
        found[id_] = _spelling_in(record)
        if len(best[id_]) > 1 and not all(found[id_]):
            to_merge.append(id_)
    documents = [each for each in by_ids(tx, graph, to_merge).values() if each.type == "document"]
    records = merged_records(tx, graph, documents) if documents else {}
    return found | {id_: _spelling_in(record) for id_, record in records.items()}


def _cited_spelling(packed: list[str]) -> _Spelling:
    """Take each name from the longest reference that gives it."""
    name = family = channel = ""
    if len(packed) > 1:
        packed.sort(key=lambda text: (-len(text), text))
    for work in map(unpack_work, packed):
        if not name and work.authors:
            name, family = work.authors[0], work.families[0]
        channel = channel or work.channel
        if name and channel:
            break
    return name, family, channel


def _spelling_in(record: Record) -> _Spelling:
    name, channel = (record.statements.get(term, [""])[0] for term in ("author", "channel"))
    parts = (record.names.get("author") or [Name()])[0]
    return name, parts.family or name, channel


def _group_authors(counts: Counter[tuple[str, str]]) -> dict[tuple[str, str], NameGroup]:
    """A family name with no initial joins the only initial that others give with it."""
    keys = {}
    initials = defaultdict(set)
    for name, family in counts:
        given = _words(name.replace(family, "", 1))
        is_plain = family.isascii() and family.isalpha()
        letters = family[:_MAX_LENGTH].lower() if is_plain else "".join(_words(family))
        initial = given[0][0] if given else ""
        keys[name, family] = letters, initial
        if initial:
            initials[letters].add(initial)
    groups: dict[tuple[str, str], NameGroup] = {}
    found = {}
    # The label is the commonest spelling that has an initial and is not all in capitals.
    order = sorted(
        counts, key=lambda each: (not keys[each][1], each[1].isupper(), -counts[each], each)
    )
    for spelling in order:
        letters, initial = keys[spelling]
        if not initial and len(initials.get(letters, ())) == 1:
            (initial,) = initials[letters]
        if (group := groups.get((letters, initial))) is None:
            group = groups[letters, initial] = NameGroup(
                f"{letters} {initial}".strip(), spelling[0]
            )
        found[spelling] = group
    return found


@lru_cache(maxsize=8192)
def _words(text: str) -> list[str]:
    return folded_words(text[:_MAX_LENGTH])


def _group_channels(counts: Counter[str]) -> dict[str, NameGroup]:
    spellings: dict[Words, list[str]] = defaultdict(list)
    for name in sorted(counts, key=lambda name: (name.isupper(), -counts[name], name)):
        if words := _channel_words(name):
            spellings[words].append(name)
    fullest: dict[str, list[Words]] = defaultdict(list)
    found = {}
    for words in sorted(spellings, key=lambda words: (-sum(map(len, words)), words)):
        alike = fullest["".join([word[0] for word in words])]
        full = _only_fit(words, alike[:_MOST_COMPARED])
        if full is None:
            alike.append(full := words)
        group = NameGroup(" ".join(full), spellings[full][0])
        for name in spellings[words]:
            found[name] = group
    return found


def _channel_words(name: str) -> Words:
    """Drop linking words and a last note in brackets, but not a section: Physical Review A."""
    words = folded_words(name[:_MAX_LENGTH].rpartition(" (")[0] or name[:_MAX_LENGTH])
    section = [word for word in words[-1:] if len(word) == 1 and word in LINKING_WORDS]
    return (*[word for word in words if word not in LINKING_WORDS], *section)


def _only_fit(short: Words, names: Iterable[Words]) -> Words | None:
    """Return the one name that `short` abbreviates. A lone word is no abbreviation: Cell, Cells."""
    if len(short) < 2:
        return None
    fitting = [name for name in names if all(map(_abbreviates, short, name))]
    return fitting[0] if len(fitting) == 1 else None


def _abbreviates(short: str, word: str) -> bool:
    # Web of Science cuts "Conference" to "C" and "Bulletin" to "B".
    return abbreviates(short, word) or (len(short) == 1 and word.startswith(_CUT_TO_A_LETTER))
