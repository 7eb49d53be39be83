from random import Random

import pytest

from metaxa_integrator.matching.clustering.best_first import MAX_WITNESSES
from metaxa_integrator.matching.clustering.blocks import MAX_VARIANTS
from tests.support.catalogue import Catalogue
from tests.support.works import BARE, PAPER, UNPLACED, paper

CONFERENCE = paper(**UNPLACED, venue="Symposium on Meshes", year="1997")
UNDATED = paper(**BARE, year="")


@pytest.fixture
def catalogue(database):
    return Catalogue(database)


def test_duplicates_are_joined_within_and_between_sources_with_their_evidence(catalogue):
    catalogue.put({"a": PAPER, "b": paper(**BARE), "other": paper(title="Dense trees", pages="9")})
    catalogue.put({"c": paper(venue="J. Numer. Ex.")}, source="repository")
    assert catalogue.groups() == [["a", "b", "c"], ["other"]]
    _, percent, text = catalogue.evidence("a")["b"]
    assert percent == 98
    assert text.split("; ") == [
        "the titles are the same (+60)",
        "the authors are the same (+26)",
        "the year is the same (+12)",
    ]


def test_a_record_that_fits_two_works_does_not_chain_them(catalogue):
    catalogue.put({"conference": CONFERENCE, "journal": PAPER, "vague": UNDATED})
    assert catalogue.groups() == [["conference"], ["journal", "vague"]]


def test_a_record_with_another_works_doi_does_not_chain_them(catalogue):
    wrong = CONFERENCE | {"doi": "10.5555/j"}
    catalogue.put({"conference": CONFERENCE, "journal": paper(doi="10.5555/j"), "wrong": wrong})
    assert not any({"conference", "journal"} <= set(group) for group in catalogue.groups())


def test_deleting_or_changing_the_only_bridge_parts_a_document(catalogue):
    catalogue.put({"a": {"doi": "10.5555/j"}, "bridge": paper(doi="10.5555/j"), "c": PAPER})
    assert catalogue.groups() == [["a", "bridge", "c"]]
    catalogue.put({"bridge": PAPER})
    assert catalogue.groups() == [["a"], ["bridge", "c"]]
    catalogue.put({"c": None})
    assert catalogue.groups() == [["a"], ["bridge"]]


def test_a_near_miss_is_queued_and_a_lower_threshold_joins_it(catalogue):
    catalogue.put({"a": PAPER, "b": {"title": PAPER["title"], "year": "1999"}})
    assert [pair.percent for pair in catalogue.near_misses()] == [59]
    catalogue.integrate(thresholds={"document": 59})
    assert catalogue.groups() == [["a", "b"]]
    assert catalogue.near_misses() == []


def test_curators_overrule_the_rules_until_they_undo_it(catalogue):
    catalogue.put({"conference": CONFERENCE, "journal": PAPER, "copy": PAPER})
    merged = catalogue.merge("conference", "journal")
    catalogue.put({"later": CONFERENCE})
    assert catalogue.groups() == [["conference", "copy", "journal", "later"]]
    catalogue.put({"later": None})
    catalogue.undo(merged)
    split = catalogue.split("copy")
    catalogue.put({"third": PAPER})
    assert not any({"copy", "journal"} <= set(group) for group in catalogue.groups())
    catalogue.undo(split)
    assert catalogue.groups() == [["conference"], ["copy", "journal", "third"]]


def test_copies_join_each_of_many_conflicting_documents_that_a_curator_merged(catalogue):
    editions = {str(year): paper(**BARE, year=str(year)) for year in range(1950, 2000, 4)}
    assert len(editions) > MAX_WITNESSES
    catalogue.put(editions)
    catalogue.merge(*editions)
    catalogue.put({f"copy of {name}": work for name, work in editions.items()}, source="repository")
    assert len(catalogue.groups()) == 1


def test_a_crowd_of_editorials_stays_apart_while_copies_among_them_join(catalogue):
    editorials = {
        f"{journal}.{volume}.{issue}": paper(
            title="Editorial",
            authors="Wang, Y.",
            venue=f"Bulletin {journal}",
            volume=str(volume),
            issue=str(issue),
            pages="1",
        )
        for journal in range(1, 21)
        for volume in (1, 2, 3)
        for issue in (1, 2, 3)
    }
    catalogue.put(editorials | {"copy": editorials["7.2.1"] | {"title": "EDITORIAL."}})
    assert [group for group in catalogue.groups() if len(group) > 1] == [["7.2.1", "copy"]]


def test_titles_that_begin_and_end_alike_still_find_their_copies(catalogue):
    reviews = {
        str(number): paper(
            **BARE,
            title=f"A systematic review of the use of drug {number} for blood pressure in old age",
        )
        for number in range(2 * MAX_VARIANTS)
    }
    catalogue.put(reviews | {"copy": reviews["7"]})
    assert [group for group in catalogue.groups() if len(group) > 1] == [["7", "copy"]]


def mistyped(rng, fields):
    title, slip = fields["title"], rng.randrange(len(fields["title"]))
    kept = {
        name: value for name, value in fields.items() if name == "authors" or rng.random() < 0.6
    }
    return kept | {"title": title[:slip] + title[slip + 1 :] if rng.random() < 0.2 else title}


def test_hundreds_of_careless_citations_of_one_work_join(catalogue):
    rng = Random(1)
    for part in range(3):
        catalogue.put({f"{part}.{number}": mistyped(rng, PAPER) for number in range(100)})
    assert len(catalogue.groups()) == 1


def random_work(rng):
    subject = rng.choice(("elliptic boundary", "parabolic initial", "hyperbolic wave"))
    work = paper(
        title=f"Sparse grids for {subject} problems{rng.choice(('', '', ', part II'))}",
        venue=rng.choice(
            (
                PAPER["venue"],
                "J. Numer. Ex.",
                "J Num Exp",
                "Journal of Numerical Experiments",
                "Beispiele",
                "arXiv",
            )
        ),
        year=rng.choice(("1998", "1998", "1999")),
        pages=str(100 + len(subject)),
        issn=rng.choice(("", "", "0378-5955")),
    )
    cited = rng.choice(("elliptic boundary", "parabolic initial", "unknown stiff"))
    references = (
        f"Virtanen A, 1998, J NUMER EX, V12, P{100 + len(cited)}",
        f"A. Virtanen and C. Okafor. Sparse grids for {cited} problems.",
        f"Virtanen, A. (1998). Sparse grids for {cited} problems. J. Ex., 12, {100 + len(cited)}.",
    )
    return mistyped(rng, work) | {"cites": rng.choice(references)}


def test_any_history_gives_the_documents_channels_and_citations_of_a_rebuild(each_database):
    rng, catalogue = Random(1), Catalogue(each_database)
    for step in range(1, 13):
        source = rng.choice("ab")
        names = [f"{source}{number}" for number in rng.sample(range(40), rng.choice((1, 5, 30)))]
        catalogue.put(
            {name: None if rng.random() < 0.25 else random_work(rng) for name in names}, source
        )
        if step % 4 == 0:
            updated = catalogue.state()
            catalogue.integrate(rebuild=True)
            assert catalogue.state() == updated
