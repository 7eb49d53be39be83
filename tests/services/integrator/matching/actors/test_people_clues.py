"""Authors' ids, citations, and weak clues that add up."""

import pytest
from msgspec.structs import replace

from metaxa_formats.model import Reference
from metaxa_integrator.matching.actors.people.census import SELDOM
from tests.support.actor_graph import ActorGraph, paper

OULU = {"affiliations": ["University of Oulu"]}
OWN_WORK = "Wang Y., Li J., Sparse grids, Grid Review, 4, pp. 10-19, (1998)"


def verdict(database, first, second, others=()):
    graph = ActorGraph(database).add(first, second, *others)
    lines = graph.explain((0, "author", 0), (1, "author", 0)).lines
    return graph.labels[0, "author", 0] == graph.labels[1, "author", 0], " ".join(lines)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        (
            paper(("Wang, Y.", {"ids": ["scopus:17"]})),
            paper(("Yang Wang", {"ids": ["scopus:17"]})),
            "Both have the author id scopus:17",
        ),
        (paper("Wang, Y.", cites=OWN_WORK), paper("Yang Wang", cites=OWN_WORK), "under this name"),
        (paper("Lei Wang", cites="10.5555/a"), paper("Lei Wang", cites="10.5555/a"), "Both cite"),
        (
            paper(("Wang, Y.", OULU), channel="Otter Letters"),
            paper(("Wang, Y.", OULU), channel="Otter Letters"),
            "Both are at University of Oulu, and both publish in Otter Letters",
        ),
        (
            paper(("Wang, Y.", OULU), "Li, J."),
            paper(("Wang, Y.", OULU), "Li, J."),
            "and both write with J. Li",
        ),
    ],
)
def test_a_clue_joins_a_common_name_and_is_explained(database, first, second, words):
    joined, text = verdict(database, first, second)
    assert joined
    assert words in text


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (paper(("Wang, Y.", {"ids": ["scopus:17"]})), paper(("Wang, Y.", {"ids": ["scopus:18"]}))),
        (paper(("Yu Wang", {"ids": ["scopus:17"]})), paper(("Lei Wang", {"ids": ["scopus:17"]}))),
        (paper("Wang, Y.", cites="10.5555/a"),) * 2,
        (paper("Wang, X.", cites=OWN_WORK),) * 2,
        (paper(("Wang, Y.", OULU)),) * 2,
    ],
)
def test_too_little_leaves_a_common_name_apart(database, first, second):
    assert not verdict(database, first, second)[0]


def test_a_channel_and_a_phrase_add_up(database):
    others = [paper("Lei Wang")] * SELDOM
    record = paper("Lei Wang", title="Sparse grids", channel="Otter Letters")
    joined, text = verdict(database, record, record, others)
    assert joined
    assert "Both publish in Otter Letters, and both titles have “sparse grids”" in text


def test_a_full_name_needs_more_once_it_is_seen_often(database):
    graph = ActorGraph(database).add(*[paper("Lei Wang", channel="Otter Letters")] * SELDOM)
    assert len(graph.groups()) == 1
    assert len(graph.add(paper("Lei A. Wang")).groups()) == SELDOM + 1
    graph.update(removed=[SELDOM])
    assert len(graph.groups()) == 1


def test_citing_a_collected_work_under_ones_own_name_joins_its_author(database):
    citing = replace(
        paper("Wang, Y.", cites="10.5555/a"),
        references=[Reference(text="Wang Y, 1998, GRID REV", authors=("Wang Y",))],
    )
    cited = paper("Yang Wang", doi="10.5555/a", cites="10.5555/b")
    assert verdict(database, citing, cited)[0]
