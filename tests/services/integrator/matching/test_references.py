import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_core.messages.graphs import ExplanationRequested
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Reference
from metaxa_graph.curation import curate
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.origins import document_origins
from metaxa_graph.reading.resources import by_identifier
from metaxa_integrator.matching.references.parsing import MAX_LENGTH, read_reference
from metaxa_integrator.matching.references.profile import ReferenceProfile
from metaxa_integrator.matching.references.scoring import compare
from metaxa_integrator.pipeline.explain import explain
from tests.support.catalogue import Catalogue
from tests.support.works import BARE, PAPER, UNPLACED, paper

TITLE = PAPER["title"]
STYLES = {
    "APA": f"Virtanen, A., & Okafor, C. (1998). {TITLE}. J. Numer. Ex., 12(3), 134–156.",
    "Vancouver": f"Virtanen A, Okafor CN. {TITLE}. J Numer Ex. 1998 Mar;12(3):134-56.",
    "IEEE": f'[7] A. Virtanen et al., "{TITLE}," J. Numer. Ex., vol. 12, pp. 134-156, 1998.',
    "Elsevier": f"A. Virtanen, C. Okafor, {TITLE}, J. Numer. Ex. 12 (1998) 134-156.",
    "Springer": f"Virtanen, A., Okafor, C.: {TITLE}. J. Numer. Ex. 12(3), 134–156 (1998)",
    "Chicago": f"Virtanen, Aino, and Chidi Okafor. “{TITLE}.” J. Numer. Ex. 12 (1998): 134-56.",
    "BibTeX": f"Aino Virtanen and Chidi N. Okafor. {TITLE}. J. Numer. Ex., 12(3):134-156, 1998.",
    "Scopus": f"Virtanen A., Okafor C., {TITLE}, J. Numer. Ex., 12, 3, pp. 134-156, (1998)",
    "newest Scopus": f"Virtanen A.; Okafor C., {TITLE}., J Numer Ex, 12, pp. 134-56, (1998)",
    "MLA": f"Virtanen, Aino et al. “{TITLE}.” Journal of Numerical Examples 12.3 (1998): 134–156.",
    "Harvard": f"Virtanen, A. & Okafor, C., 1998. {TITLE}. J Numer Ex, 12(3), pp.134–156.",
    "ACS": "Virtanen, A.; Okafor, C. Journal of Numerical Examples 1998, 12, 134–156.",
    "untitled Elsevier": "A. Virtanen, C. Okafor, J. Numer. Ex. 12 (1998) 134.",
    "PubMed": "J Numer Ex. 1998 Mar;12(3):134-56",
    "old Scopus": f"Virtanen, A., Okafor, C., {TITLE} (1998) J. Numer. Ex., 12 (3), pp. 134-156",
    "lower case": f"virtanen a, okafor c. {TITLE.lower()}. j numer ex 1998;12:134-56",
    "Web of Science": "Virtanen A, 1998, J NUMER EX, V12, P134",
    "physics": "A. Virtanen and C. Okafor, J. Numer. Ex. 12, 134 (1998).",
}
UNTITLED = ("Web of Science", "physics", "ACS", "untitled Elsevier", "PubMed")
CARELESS = [
    "A. Virtanen. Sparce grids for eliptic boundary problems, 1998.",
    f"Virtanen et al. {TITLE}. To appear.",
]
OTHERS = [
    "Virtanen A, 1998, J NUMER EX, V12, P201",
    f"Virtanen, A. (1999). {TITLE}. Part II. J. Numer. Ex., 13, 7-19.",
    f"Lindqvist, S. (1998). Comment on {TITLE}. J. Numer. Ex., 12, 157.",
    "Virtanen, A., & Okafor, C. (1998). Sparse grids for parabolic boundary problems.",
]


@pytest.fixture
def catalogue(database):
    return Catalogue(database)


def cite(catalogue, references):
    catalogue.put({f"citing {n}": {"cites": text} for n, text in enumerate(references)})


def cited(catalogue):
    return [targets[0] for _, targets in sorted(catalogue.targets("cites").items()) if targets]


@pytest.mark.parametrize(("style", "text"), STYLES.items(), ids=STYLES)
def test_the_usual_styles_are_taken_apart(style, text):
    work = read_reference(text)
    assert (work.year, work.volume, work.pages[:3]) == (1998, "12", "134")
    assert work.families[:1] == (() if style == "PubMed" else ("Virtanen",))
    assert "numer" in work.channel.lower()
    assert work.title.lower() == ("" if style in UNTITLED else TITLE.lower())


@pytest.mark.parametrize(
    ("text", "part", "value"),
    [
        ("Smith J, 1998, J EX, V12, P34, DOI 10.5555/X17", "identifiers", ("10.5555/x17",)),
        ("Smith J, 2021, ARXIV210101234", "identifiers", ("arXiv:2101.01234",)),
        ("Smith J. Grids for E. coli. arXiv:2101.01234v2, 2021.", "title", "Grids for E. coli"),
        ("Smith J, 1986, IEEE J EX, VRA-2, Pe14", "pages", "e14"),
        ("[Anonymous], 2015, SPARSE GRIDS", "authors", ()),
        ("Jorge M Silva and Ken Mori. Sparse grids. In Meshes, 1998.", "title", "Sparse grids"),
        ("Mori, K. (1998). Sparse grids. Meshes 98, August 14-18, 4-11.", "pages", "4-11"),
        ("SMITH JA, 1998, SPARSE GRIDS THEORY", "title", "SPARSE GRIDS THEORY"),
        ("J. Smith. Sparse grids. PhD thesis, University of Examples, 1998.", "channel", ""),
        ("Mori K., Grids, meshes, and trees, (2011)", "title", "Grids, meshes, and trees"),
        ("Mori Ken, Lund Per, On sparse grids, Mesh J, 3, (2011)", "families", ("Mori", "Lund")),
        ("Mori K., 2011, Mesh J, 3, 2, pp. 4-9, (2011)", "channel", "Mesh J"),
        ("Mori K., Grids, Mesh J, 3, 2 PG-4-9, pp. 4-9, (2011)", "volume", "3"),
        ("Mori K , Lund P . 2011 Grids: a survey. arXiv", "year", 2011),
        ("Mori K. A, Lund P., Grids, (2011)", "families", ("Mori", "Lund")),
        ("Grid Society. (2011). A code of practice. Grid Press.", "title", "A code of practice"),
        ("Иванов И. И. Разреженные сетки // Вестник. 1998. Т. 12. С. 34–56.", "volume", "12"),
        (
            "王伟, 李娜. 稀疏网格方法研究[J]. 示例学报, 1998, 12(3): 34-56.",
            "title",
            "稀疏网格方法研究",
        ),
    ],
)
def test_other_kinds_of_reference(text, part, value):
    assert getattr(read_reference(text), part) == value


PIECES = ["A", "Ab", "de ", " ", ".", ", ", "1", "1998", "(", ")", '"', "“", "-", "–", " and "]


@given(st.lists(st.sampled_from(PIECES)), st.integers(1, 500))
def test_any_text_can_be_parsed_and_compared(parts, repeats):
    work = read_reference("".join(parts) * repeats)
    assert max(map(len, (work.text, work.title, work.channel))) <= MAX_LENGTH
    one, other = ReferenceProfile(work), ReferenceProfile(read_reference(STYLES["APA"]))
    assert compare(one, other)[:2] == compare(other, one)[:2]


WOS = STYLES["Web of Science"]
SCOPUS = STYLES["Scopus"]
BOOK = "Lund P., The theory of moving meshes in practice, (2004)"


@pytest.mark.parametrize(
    ("first", "second", "is_one"),
    [
        (WOS, SCOPUS.replace("Virtanen", "Virtanan"), True),
        (BOOK, "Lund Per, 2004, THEORY MOVING MESHES", True),
        (BOOK, BOOK.replace("2004", "2011"), False),
        (BOOK, BOOK.replace("moving", "nonmoving"), False),
        (BOOK, BOOK.replace("practice", "practice: Part 2"), False),
        (f"{WOS}, DOI 10.5555/jne.134", f"{SCOPUS}, 10.5555/jne.1134", True),
        (f"{WOS}, DOI 10.5555/jne.134", f"{SCOPUS}, 10.7777/other.9", False),
        ("Lund P, 2004, MESH J", "Lund P., Moving meshes, Mesh Journal, 3, (2004)", True),
        ("Wang P, 2004, MESH J", "Wang P., Moving meshes, Mesh Journal, 3, (2004)", False),
        ("Lund P, 2004, PHYS REV A", "Lund P., Moving meshes, Phys. Rev. B, (2004)", False),
    ],
)
def test_pairs(first, second, is_one):
    profiles = [ReferenceProfile(read_reference(text)) for text in (first, second)]
    assert bool(compare(*profiles).accepted(70)) == is_one


def test_every_style_leads_to_the_collected_document(catalogue):
    catalogue.put({"work": PAPER})
    cite(catalogue, [*STYLES.values(), *CARELESS])
    assert set(cited(catalogue)) == set(catalogue.targets()["work"])


def test_references_to_other_works_do_not(catalogue):
    catalogue.put({"work": PAPER})
    cite(catalogue, OTHERS)
    assert len({*cited(catalogue), *catalogue.targets()["work"]}) == len(OTHERS) + 1


def test_one_placeholder_stands_in_until_the_work_arrives_and_after_it_goes(catalogue):
    cite(catalogue, [*STYLES.values(), *CARELESS])
    [placeholder] = set(cited(catalogue))
    # It gives no pages, so the references that give no title find it through the others.
    catalogue.put({"work": paper(**BARE)})
    [work] = catalogue.targets()["work"]
    assert set(cited(catalogue)) == {work} != {placeholder}
    catalogue.put({"work": None})
    [again] = set(cited(catalogue))
    assert again != work


def test_a_reference_that_fits_two_works_leads_to_neither(catalogue):
    catalogue.put({"journal": PAPER, "conference": paper(**UNPLACED, venue="Symposium on Meshes")})
    cite(catalogue, [f"A. Virtanen and C. Okafor. {TITLE}, 1998."])
    documents = catalogue.targets()
    assert cited(catalogue)[0] not in documents["journal"] + documents["conference"]


def test_strings_that_cannot_be_parsed_share_a_placeholder_only_when_they_read_alike(catalogue):
    cite(
        catalogue,
        ["see the 1998 report, p. 4", "See the 1998 Report p 4.", "see the 1999 report, p. 4"],
    )
    first, second, third = cited(catalogue)
    assert first == second != third


DOI = "10.5555/jne.134"
DESCRIBED = Reference(f"{WOS}, DOI {DOI}", identifiers=(DOI, "pmid:17"))


def citing(name, references, title=""):
    builder = RecordBuilder(name, "csv")
    builder.add("title", title)
    builder.add_names("author", "Mori, Ken" if title else "")
    for each in references:
        builder.add_cited_work(each if isinstance(each, Reference) else Reference(each))
    return builder.build()


def put_lists(catalogue, title="", **lists):
    catalogue.put({name: citing(name, each, title) for name, each in lists.items()})
    return catalogue.targets("cites")


def explained(catalogue, first, second=""):
    with catalogue.database.transaction() as tx:
        return explain(tx, ExplanationRequested(graph="main", first=first, second=second))


def test_a_reference_with_identifiers_and_a_text_joins_those_that_have_either(catalogue):
    parts = Reference(authors=("A Virtanen",), year="1998", volume="12", pages="134")
    lists = {"a": [DOI], "b": ["pmid:17"], "c": [SCOPUS], "d": [parts], "both": [DESCRIBED]}
    put_lists(catalogue, **lists)
    assert catalogue.groups("cites") == [sorted(lists)]
    catalogue.put({"both": None})
    assert catalogue.groups("cites") == [["a"], ["b"], ["c", "d"]]


def test_references_of_which_only_the_year_is_left_are_different_works(catalogue):
    put_lists(catalogue, a=["(2019)"], b=["(2019)"], c=["[Anonymous]"], d=["[Anonymous]"])
    assert catalogue.groups("cites") == [["a"], ["b"], ["c"], ["d"]]


def test_a_text_does_not_chain_two_dois(catalogue):
    other = Reference(f"{WOS}, DOI 10.7777/other.9", identifiers=("10.7777/other.9",))
    targets = put_lists(catalogue, a=[DESCRIBED], b=[other], c=[SCOPUS])
    assert targets["a"] != targets["b"]


def test_two_records_of_one_document_pair_their_references_while_they_are_one(catalogue):
    lists = {"scopus": [BOOK], "wos": ["[Anonymous], 2004, THEORY MOVING"]}
    put_lists(catalogue, "On the meshing of curved domains", **lists)
    assert catalogue.groups("cites") == [["scopus", "wos"]]
    [join] = explained(catalogue, "Lun2004Theory")
    assert any("two records of one document" in line for line in join["lines"])
    catalogue.split("wos")
    assert catalogue.groups("cites") == [["scopus"], ["wos"]]


def test_entries_of_one_list_are_one_work_only_if_that_is_certain(catalogue):
    vague = ["Lund P, 2004, MESH J", "Lund P., Moving meshes, Mesh Journal, 3, (2004)"]
    a, b, c, d = put_lists(catalogue, one=[*vague, WOS, SCOPUS])["one"]
    assert (a != b, c == d) == (True, True)


def test_a_reference_that_fits_two_cited_works_joins_neither(catalogue):
    titled = [f"Lund P., {title}, Mesh Journal, (2004)" for title in ("Moving meshes", "Old trees")]
    cite(catalogue, ["Lund P, 2004, MESH J", *titled])
    assert len(set(cited(catalogue))) == 3


def test_a_cited_work_has_the_parts_of_its_fullest_references(catalogue):
    put_lists(catalogue, a=[DESCRIBED])
    with catalogue.database.transaction() as tx:
        assert catalogue.resource(tx, "a", "cites").name == WOS
    put_lists(catalogue, b=[SCOPUS])
    with catalogue.database.transaction() as tx:
        graph, work = get_graph(tx, "main"), catalogue.resource(tx, "a", "cites")
        assert (work.name, work.year, work.records) == (SCOPUS, 1998, 2)
        assert by_identifier(tx, graph, "PMID:17") == [work]
        statements = merged_records(tx, graph, [work])[work.id].statements
        assert (graph.counts["actors"], graph.counts["channels"]) == (0, 0)
    assert statements == {
        "title": [TITLE],
        "author": ["Virtanen A.", "Okafor C."],
        "published": ["1998"],
        "channel": ["J. Numer. Ex."],
        "volume": ["12"],
        "issue": ["3"],
        "pages": ["134-156"],
        "doi": [DOI],
        "pmid": ["17"],
        "citation": [SCOPUS],
    }


def test_joins_of_references_are_explained(catalogue):
    cite(catalogue, [WOS, SCOPUS, CARELESS[1]])
    [direct] = explained(catalogue, WOS, SCOPUS)
    assert direct["joined"]
    assert "the first author, year, volume and page are the same (+95)" in direct["lines"]
    [chain] = explained(catalogue, WOS, CARELESS[1])
    assert chain["lines"][0] == "They are linked through other references."
    catalogue.put({"work": paper(**BARE)})
    [followed] = explained(catalogue, WOS)
    assert followed["second"] == "library:work"
    assert followed["lines"][-1].startswith("That reference leads to the document")


def test_curators_split_and_merge_placeholders(catalogue):
    put_lists(catalogue, a=[DESCRIBED], b=[SCOPUS], c=[BOOK])
    split = catalogue.split("a", "cites")
    catalogue.merge("b", "c", term="cites")
    assert catalogue.groups("cites") == [["a"], ["b", "c"]]
    catalogue.integrate(rebuild=True)
    assert catalogue.groups("cites") == [["a"], ["b", "c"]]
    catalogue.undo(split)
    assert catalogue.targets("cites")["a"] == catalogue.targets("cites")["b"]


@pytest.mark.parametrize("other", ["cites", ""], ids=["placeholder", "document"])
def test_a_merge_holds_for_references_that_come_later(catalogue, other):
    put_lists(catalogue, a=[WOS], b=[BOOK])

    def merge(tx, graph):
        resources = [catalogue.resource(tx, "a", "cites"), catalogue.resource(tx, "b", other)]
        return curate.merge(tx, graph, resources)

    decision = catalogue._decide(merge)
    assert put_lists(catalogue, c=[SCOPUS])["c"] == catalogue.targets(other)["b"]
    lived = catalogue.state()
    catalogue.integrate(rebuild=True)
    assert catalogue.state() == lived
    catalogue.undo(decision)
    assert catalogue.groups("cites") == [["a", "c"], ["b"]]


def test_spellings_of_cited_authors_and_channels_are_grouped_with_collected_ones(catalogue):
    catalogue.put({"work": PAPER})
    references = [
        "VIRTANEN A, 2001, J NUMER EX, V15, P2",
        "Virtanen, 2003, J NUMER EXAMPLES, V17, P9",
        "Lund P, 2001, PHYS REV A, V1, P2",
        "Lund Q, 2001, Physical Review Applied, V7, P8",
        "10.5555/bare",
    ]
    rows = catalogue.targets()["work"] + put_lists(catalogue, a=references)["a"]
    with catalogue.database.transaction() as tx:
        found = document_origins(tx, get_graph(tx, "main"), rows)
    own, capitals, plain, first, second, bare = (found[row] for row in rows)
    assert own == capitals == plain
    assert (own.author.label, own.channel.label) == ("Virtanen, Aino", PAPER["venue"])
    assert first.author != second.author
    assert first.channel != second.channel
    assert bare == (None, None)


@pytest.mark.parametrize("seed", range(2))
def test_any_history_of_lists_gives_what_a_rebuild_gives(catalogue, seed):
    rng = random.Random(seed)
    pool = [
        *(DESCRIBED, DOI, "pmid:17", WOS, SCOPUS, CARELESS[1], OTHERS[0], BOOK),
        Reference("Virtanen A, 1998, J NUMER EX, V12, P1", identifiers=(DOI,)),
        "Virtanen A, 1998, J NUMER EX, V21, P134",
        "Virtanen A, 1998, J NUMER EX",
        "[Anonymous], 2004, THEORY MOVING",
        "Lund P, 2004, THESIS",
    ]
    titles = ["On the meshing of curved domains", "A survey of balanced search trees"]
    for step in range(1, 17):
        name = rng.choice("abcde")
        record = citing(name, rng.sample(pool, 3), rng.choice(titles))
        if step % 5 == 0:
            name, record = "work", paper(doi=rng.choice([DOI, ""]))
        catalogue.put({name: record if rng.random() < 0.8 else None})
        if step % 8 == 0:
            lived = catalogue.state()
            catalogue.integrate(rebuild=True)
            assert catalogue.state() == lived
