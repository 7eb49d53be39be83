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
"""A function of a record and its id alone, whose result can therefore be worked out ahead."""


class SourcedRecord(NamedTuple):
    """A record with the name of its source."""

    source: str
    record: Record


class Evidence(NamedTuple):
    """Why a record is in its document."""

    partner: int
    percent: int
    text: str


class NearMiss(NamedTuple):
    """A pair that was nearly joined, for the review queue.

    The mention of a document by its own record is `(record id, "", 0)`.
    """

    first: Mention
    second: Mention
    percent: int
    text: str


class Explanation(NamedTuple):
    """A comparison, for a person to read. `percent` is None where nothing is scored."""

    percent: int | None
    lines: Sequence[str]


class ReferenceTarget(NamedTuple):
    """What a cited value stands for: a record, or else the label of a placeholder."""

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
    """The pairs that curators have joined or kept apart, among all the graph's records.

    A record that a new decision concerns is among the batch's `changed` ones.
    """

    together: list[tuple[K, K]] = field(default_factory=list)
    apart: list[tuple[K, K]] = field(default_factory=list)
    detached: set[K] = field(default_factory=set)
    """What splits have taken out of their resources. `apart` holds the same as pairs."""
    texts: dict[K, str] = field(default_factory=dict)
    """The name that each mention bears."""


@dataclass(frozen=True)
class Matches(Generic[K]):
    """What a matcher has decided in one batch."""

    labels: dict[K, int] = field(default_factory=dict)
    """The label of everything in the changed records, and of whatever else has a new one."""
    moved: dict[tuple[int, str], int] = field(default_factory=dict)
    """For channels: the new label of all old mentions that have this label and this name."""
    evidence: dict[int, Evidence] = field(default_factory=dict)
    """For documents: why each record was joined. One in `labels` that is not here is alone."""
    near_misses: list[NearMiss] = field(default_factory=list)
    """The near misses to add. Earlier ones of changed and removed records are dropped."""


class Batch(Protocol):
    """Some changes to a graph. Documents are matched first, then the rest."""

    tx: Transaction
    graph_id: int
    thresholds: Mapping[str, int]
    """The percentages for `document`, `actor` and `channel`, where the user has set one."""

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
        """Return these records of the graph.

        One that has changed outside this batch may be returned in its newer form, or left out. It
        then comes as a change in a later batch.
        """

    def stream(self, record_ids: Collection[int]) -> Iterator[tuple[int, Record]]:
        """Yield unchanged records as `load` returns them, where they are too many to keep."""

    def derived(self, derivation: Derivation[T]) -> dict[int, T]:
        """Return a derivation's result for each changed record. A second call gets none."""

    def names(self, record_id: int) -> Mapping[str, tuple[Sequence[str], Sequence[Name]]]:
        """Return a changed record's actors, as `actor_names` gives them. Each needs a label."""

    def channels(self, record_id: int) -> Sequence[str]:
        """Return the names of a changed record's mentions `(record id, "channel", position)`."""

    def former_channels(self, record_ids: Collection[int]) -> dict[int, list[str]]:
        """Return the channels' names that these records had before this batch."""

    def documents(self, record_ids: Collection[int]) -> dict[int, int]:
        """Return each record's document label: the old one, until documents are matched."""

    def document_mates(self, record_ids: Collection[int]) -> dict[int, list[int]]:
        """Return for each record all those of its document, if that has several."""

    def regrouped(self) -> set[int]:
        """Return the unchanged records whose document has gained, lost or changed a record."""


class Matcher(Protocol[K]):
    """Decides which records, or which mentions of one type, stand for one resource."""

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
        self, batch: Batch, growth: Mapping[str, ReferenceEvidence], revisit: Collection[str]
    ) -> Mapping[str, ReferenceTarget]:
        """Return the target of each value that is new, is gone, or may have another target.

        The values in `revisit`, and all that are clustered with them, are returned too.
        The engine itself resolves bare identifiers and strings that equal a record's `citation`.
        """

    def explain(self, batch: Batch, value: str, other: str | int) -> Explanation:
        """Compare a value with another, or with the record that has this id."""


@dataclass(frozen=True)
class Rules:
    """A set of matching rules, such as `evidence` or `classic`."""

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
    """Return a label for each record of these clusters, which must be whole documents."""
    listed = list(clusters)
    old = batch.documents([record_id for cluster in listed for record_id in cluster])
    return keep_labels(listed, old, batch.new_label)


def keep_labels(
    clusters: Iterable[Collection[int]], old: Mapping[int, int], new_label: Callable[[], int]
) -> dict[int, int]:
    """Return a label for each member. An old label stays with most of those that had it."""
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
    """Return the label that each group keeps, given its members' count by (group, old label)."""
    kept: dict[int, int] = {}
    taken: set[int] = set()
    for index, label in sorted(shares, key=lambda share: (-shares[share], share[1])):
        if index not in kept and label not in taken:
            kept[index] = label
            taken.add(label)
    return kept
