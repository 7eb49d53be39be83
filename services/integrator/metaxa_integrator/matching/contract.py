"""What a set of rules must provide, and what the engine gives it.

A matcher tells which things are one by giving them equal labels. A label comes from
`Batch.new_label` and is the row number of the resource, so it should stay with the larger part
when a group is merged or split: whatever changes its label is rewritten.

A matcher reads first and writes with `tx.defer`. Its tables belong to the integrator and start
their primary key with `graph_id`, by which the engine empties them for a rebuild.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Name, Record

Mention = tuple[int, str, int]
"""A record's id, a term, and a position among that term's values, counted from 0."""
ListedPair = tuple[int, int, bool]
"""The member numbers of a value that a record cites and of another, and whether they are partners.

Partners stand in place of each other in the lists of two records of one document. The others are
rivals: they look alike, and stand in one list.
"""
K = TypeVar("K", int, Mention)
T = TypeVar("T")
Derivation = Callable[[int, Record], T]
"""Depends on nothing but a record and its id."""


class SourcedRecord(NamedTuple):
    source: str
    record: Record


class Evidence(NamedTuple):
    """Why a record is in its document."""

    partner: int
    percent: int
    text: str


class NearMiss(NamedTuple):
    """The mention of a document by its own record is `(record id, "", 0)`."""

    first: Mention
    second: Mention
    percent: int
    text: str


class Explanation(NamedTuple):
    """A comparison, for a person to read. `percent` is None where nothing is scored."""

    percent: int | None
    lines: Sequence[str]


class ReferenceTarget(NamedTuple):
    """What a reference string stands for: a record, or else the label of a placeholder."""

    record_id: int = 0
    label: int = 0


@dataclass(slots=True)
class ReferenceEvidence:
    """How many more records say each thing of one cited value. A count may be negative."""

    works: dict[str, int] = field(default_factory=dict)
    """By packed `CitedWork`. "" stands for being a further identifier of another reference."""
    partners: dict[int, int] = field(default_factory=dict)
    rivals: dict[int, int] = field(default_factory=dict)
    """Both by the member number of the other value. See `ListedPair`."""


@dataclass(frozen=True)
class Constraints(Generic[K]):
    """All of the curators' decisions on live records. Whatever they newly concern is `changed`."""

    together: list[tuple[K, K]] = field(default_factory=list)
    apart: list[tuple[K, K]] = field(default_factory=list)
    detached: set[K] = field(default_factory=set)
    """What a split has taken out of its resource. The pairs say the same."""
    texts: dict[K, str] = field(default_factory=dict)
    """The name that each mention bears."""


@dataclass(frozen=True)
class Matches(Generic[K]):
    labels: dict[K, int] = field(default_factory=dict)
    """For everything in the changed records, and for whatever else has a new label."""
    moved: dict[tuple[int, str], int] = field(default_factory=dict)
    """For channels: the new label of all old mentions that have this label and this name."""
    evidence: dict[int, Evidence] = field(default_factory=dict)
    """For documents. A record in `labels` that is not here has none."""
    near_misses: list[NearMiss] = field(default_factory=list)
    """Those of changed and removed records are dropped, and these are added."""


class Batch(Protocol):
    """Some changes to a graph. Documents are matched first, then the rest."""

    tx: Transaction
    graph_id: int
    thresholds: Mapping[str, int]
    """Percentages for `document`, `actor` and `channel`, where the user has set one."""

    @property
    def changed(self) -> Mapping[int, SourcedRecord]:
        """Added and changed records by id, those of name lists too. Ids may be negative."""

    @property
    def removed(self) -> Collection[int]: ...

    @property
    def known(self) -> Collection[int]:
        """Those of the changed and removed records that were in the graph before."""

    def new_label(self) -> int: ...

    def load(self, record_ids: Collection[int]) -> dict[int, SourcedRecord]:
        """An old record may be newer than it was, or left out. It then comes in a later batch."""

    def stream(self, record_ids: Collection[int]) -> Iterator[tuple[int, Record]]:
        """As `load`, for unchanged records that are too many to be kept."""

    def derived(self, derivation: Derivation[T]) -> dict[int, T]:
        """One of the rules' derivations of each changed record. It can be had only once."""

    def names(self, record_id: int) -> Mapping[str, tuple[Sequence[str], Sequence[Name]]]:
        """`metaxa_graph.storage.mentions.actor_names` of a changed record: each needs a label."""

    def channels(self, record_id: int) -> Sequence[str]:
        """The names for a changed record's mentions `(record id, "channel", position)`."""

    def former_channels(self, record_ids: Collection[int]) -> dict[int, list[str]]:
        """The same of any records, as they were before this batch."""

    def documents(self, record_ids: Collection[int]) -> dict[int, int]:
        """The label of each record's document: the old one, until documents are matched."""

    def document_mates(self, record_ids: Collection[int]) -> dict[int, list[int]]:
        """All the records of each one's document, itself included, where there are several."""

    def regrouped(self) -> set[int]:
        """The unchanged records whose document has gained, lost or changed a record."""


class Matcher(Protocol[K]):
    def match(self, batch: Batch, constraints: Constraints[K]) -> Matches[K]: ...

    def explain(self, batch: Batch, first: K, second: K) -> Explanation:
        """Compare two things that are in the graph. The batch is empty, and nothing is written."""


class ReferenceMatcher(Protocol):
    """Decides which values of `cites` and `cited_by` stand for one work."""

    def compare_lists(self, lists: Sequence[Mapping[str, str]]) -> list[list[ListedPair]]:
        """Return the pairs for each of one document's lists, of which the best comes first.

        A list gives a packed `CitedWork` for each of its values that has one.
        """

    def match(
        self, batch: Batch, growth: Mapping[str, ReferenceEvidence]
    ) -> Mapping[str, ReferenceTarget]:
        """Return the target of each value that is new, is gone, or may have another target.

        The engine itself resolves bare identifiers and strings that equal a record's `citation`.
        """

    def explain(self, batch: Batch, value: str, other: str | int) -> Explanation:
        """Compare a value with another, or with the record that has this id."""


@dataclass(frozen=True)
class Rules:
    documents: Matcher[int]
    mentions: Mapping[str, Matcher[Mention]]
    """The matcher of each other type of resource, in the order in which they run."""
    references: ReferenceMatcher | None = None
    actor_kind: Callable[[str, Name], str] = lambda _text, name: name.kind
    affiliated_authors: Callable[[Record], bool] = lambda _record: False
    """Whether a record's affiliations count as its authors too."""
    derivations: Sequence[Derivation[Any]] = ()
    """What the matchers want of every changed record, so that it can be worked out ahead."""


def label_clusters(batch: Batch, clusters: Iterable[Collection[int]]) -> dict[int, int]:
    """Labels for complete clusters of document records."""
    listed = list(clusters)
    old = batch.documents([record_id for cluster in listed for record_id in cluster])
    return keep_labels(listed, old, batch.new_label)


def keep_labels(
    clusters: Iterable[Collection[int]], old: Mapping[int, int], new_label: Callable[[], int]
) -> dict[int, int]:
    """A label for each member. An old label stays with most of those that had it."""
    listed = list(clusters)
    kept = inherited_labels(
        Counter(
            (index, old[member])
            for index, cluster in enumerate(listed)
            for member in cluster
            if member in old
        )
    )
    labels: dict[int, int] = {}
    for index, cluster in enumerate(listed):
        labels.update(dict.fromkeys(cluster, kept.get(index) or new_label()))
    return labels


def inherited_labels(shares: Mapping[tuple[int, int], int]) -> dict[int, int]:
    """The label that each group keeps, given how many of each label's bearers it has."""
    kept: dict[int, int] = {}
    taken: set[int] = set()
    for index, label in sorted(shares, key=lambda share: (-shares[share], share[1])):
        if index not in kept and label not in taken:
            kept[index] = label
            taken.add(label)
    return kept
