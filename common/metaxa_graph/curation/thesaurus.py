"""Takes a VOSviewer thesaurus file as decisions.

The file is a table with the columns `label` and `replace by`. A label is merged into its
replacement, which becomes the resource's name. A label with no replacement is deleted.
"""

import csv
import io
from collections import defaultdict
from collections.abc import Callable, Collection

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_formats.input.decoding import decode
from metaxa_graph.components import components_of_pairs
from metaxa_graph.curation import curate
from metaxa_graph.curation.edits import CurationError
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merge_rules import names_of
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.storage.record_links import unpack_tally
from metaxa_graph.tables import resources
from metaxa_graph.text.keywords import keyword_key
from metaxa_graph.text.words import folded_words

THESAURUS_TYPES = ("keyword", "actor", "channel", "country", "funder")
MOST_BYTES = 2_000_000


class ThesaurusOutcome(msgspec.Struct):
    """The decisions that a thesaurus made, and its labels that name nothing in the graph."""

    decisions: list[int]
    merged: int
    renamed: int
    deleted: int
    not_found: list[str]

    def summary(self) -> str:
        """Return a sentence or two on the outcome, which name the first labels not found."""
        done = f"{self.merged:,} merged, {self.renamed:,} named, {self.deleted:,} deleted."
        some = "; ".join(self.not_found[:5]) + "; …" * (len(self.not_found) > 5)
        return f"{done} Not in the graph ({len(self.not_found):,}): {some}." if some else done


def apply_thesaurus(
    tx: Transaction, graph: Graph, data: bytes, type: str = "keyword", curator: str = ""
) -> ThesaurusOutcome:
    """Make the merges, edits and deletions that a thesaurus asks for and the graph still lacks."""
    if type not in THESAURUS_TYPES:
        raise CurationError(f"A thesaurus is for one of these: {', '.join(THESAURUS_TYPES)}.")
    key = keyword_key if type == "keyword" else _same_words
    lines = read_thesaurus(data)
    bearers = _bearers(tx, graph, type, key, {key(text) for line in lines for text in line} - {""})
    outcome = ThesaurusOutcome(
        [], 0, 0, 0, [label for label, _ in lines if key(label) not in bearers]
    )
    replaced = [(label, name) for label, name in lines if name and key(label) in bearers]
    kept: set[Resource] = set()
    for name, group in _groups(replaced, lines, key, bearers):
        kept.update(group)
        if len(group) > 1:
            outcome.decisions.append(curate.merge(tx, graph, group, curator))
            outcome.merged += len(group) - 1
        # VOSviewer's labels are in lower case, so the graph's own spelling is the better one.
        name = next((each.name for each in group if each.name.lower() == name.lower()), name)
        if len(group) > 1 or group[0].name != name:
            outcome.decisions.append(curate.edit(tx, graph, group[0], "name", [name], curator))
            outcome.renamed += 1
    ignored = {each for label, name in lines if not name for each in bearers.get(key(label), ())}
    if ignored := ignored - kept:
        outcome.decisions.append(curate.delete(tx, graph, sorted(ignored), curator))
        outcome.deleted = len(ignored)
    return outcome


def read_thesaurus(data: bytes) -> list[tuple[str, str]]:
    """Return each label with its replacement. Columns may be parted by tabs, commas or `;`."""
    if len(data) > MOST_BYTES:
        raise CurationError(f"A thesaurus may have at most {MOST_BYTES:,} bytes.")
    text = decode(data).lstrip("\ufeff \r\n")
    first = next(iter(text.splitlines()), "")
    delimiter = next((each for each in "\t;," if each in first), "\t")
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=True)
    try:
        header, *rows = [[cell.strip() for cell in row] for row in reader] or [[]]
    except csv.Error as error:
        raise CurationError(
            f"The thesaurus cannot be read at line {reader.line_num}: {error}. Check its quotes."
        ) from error
    header = [cell.lower() for cell in header]
    if "label" not in header or "replace by" not in header:
        raise CurationError("A thesaurus begins with a line that has `label` and `replace by`.")
    replacements: dict[str, tuple[str, str]] = {}
    for number, row in enumerate(rows, 2):
        cells = dict(zip(header, row, strict=False))
        label, name = cells.get("label", ""), cells.get("replace by", "")
        if any(row[len(header) :]) or (name and not label):
            raise CurationError(f"Line {number} of the thesaurus does not fit its columns.")
        if (
            label
            and replacements.setdefault(label.lower(), (label, name))[1].lower() != name.lower()
        ):
            raise CurationError(f"Line {number} gives {label[:80]!r} a second replacement.")
    return list(replacements.values())


def _same_words(text: str) -> str:
    return " ".join(folded_words(text))


def _bearers(
    tx: Transaction, graph: Graph, type_: str, key: Callable[[str], str], wanted: Collection[str]
) -> dict[str, list[Resource]]:
    """Return the resources that bear each wanted key, in any of their spellings."""
    query = sa.select(*resources.c["id", "name", "tally"]).filter_by(graph_id=graph.id, type=type_)
    rows = defaultdict(list)
    for id_, name, tally in tx.execute(query.execution_options(yield_per=10_000)):
        for each in set(map(key, (name, *names_of(unpack_tally(tally))[0]))):
            if each in wanted:
                rows[each].append(id_)
    found = by_ids(tx, graph, {id_ for ids in rows.values() for id_ in ids})
    return {each: [found[id_] for id_ in ids] for each, ids in rows.items()}


def _groups(
    replaced: list[tuple[str, str]],
    lines: list[tuple[str, str]],
    key: Callable[[str], str],
    bearers: dict[str, list[Resource]],
) -> list[tuple[str, list[Resource]]]:
    """Return each final name with the resources that are to bear it, the largest first."""
    pairs = [(key(label), key(name)) for label, name in lines if name]
    # Two labels may be spellings of one resource already.
    pairs += [(each, f"\n{held.id}") for each in bearers for held in bearers[each]]
    passing = {key(label) for label, name in lines if name and key(label) != key(name)}
    names = {key(name): name for _, name in reversed(lines) if name}
    asked = {key(label) for label, _ in replaced}
    groups = []
    for keys in components_of_pairs(pairs, sorted(asked)):
        if asked.intersection(keys):
            # A replacement that is itself replaced gives way to the end of its chain.
            final = min((each for each in keys if each in names), key=lambda k: (k in passing, k))
            held = {resource for each in keys for resource in bearers.get(each, ())}
            groups.append((names[final], sorted(held, key=lambda each: (-each.records, each.id))))
    return groups
