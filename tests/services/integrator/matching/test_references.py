import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_integrator.matching.references.parsing import MAX_LENGTH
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
    "Scopus": f"Virtanen, A., Okafor, C., {TITLE} (1998) J. Numer. Ex., 12 (3), pp. 134-156",
    "lower case": f"virtanen a, okafor c. {TITLE.lower()}. j numer ex 1998;12:134-56",
    "Web of Science": "Virtanen A, 1998, J NUMER EX, V12, P134",
    "physics": "A. Virtanen and C. Okafor, J. Numer. Ex. 12, 134 (1998).",
}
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
    record = parse_reference(text)
    fields = {term: values[0].lower() for term, values in record.statements.items()}
    assert record.names["author"][0].family == "Virtanen"
    assert (fields["published"], fields["volume"], fields["pages"][:3]) == ("1998", "12", "134")
    assert "numer" in fields["channel"]
    assert fields.get("title") == (
        None if style in ("Web of Science", "physics") else TITLE.lower()
    )


@pytest.mark.parametrize(
    ("text", "term", "value"),
    [
        ("Smith J, 1998, J EX, V12, P34, DOI 10.5555/X17", "doi", "10.5555/x17"),
        ("Smith J. Grids for E. coli. arXiv:2101.01234v2, 2021.", "title", "Grids for E. coli"),
        ("Smith J, 1986, IEEE J EX, VRA-2, Pe14", "pages", "e14"),
        ("Jorge M Silva and Ken Mori. Sparse grids. In Meshes, 1998.", "title", "Sparse grids"),
        ("Mori, K. (1998). Sparse grids. Meshes 98, August 14-18, 4-11.", "pages", "4-11"),
        ("SMITH JA, 1998, SPARSE GRIDS THEORY", "title", "SPARSE GRIDS THEORY"),
        ("J. Smith. Sparse grids. PhD thesis, University of Examples, 1998.", "type", "thesis"),
        ("Иванов И. И. Разреженные сетки // Вестник. 1998. Т. 12. С. 34–56.", "volume", "12"),
        (
            "王伟, 李娜. 稀疏网格方法研究[J]. 示例学报, 1998, 12(3): 34-56.",
            "title",
            "稀疏网格方法研究",
        ),
    ],
)
def test_other_kinds_of_reference(text, term, value):
    assert parse_reference(text).statements[term] == [value]


@given(
    st.lists(
        st.sampled_from(["A", "Ab", "de ", " ", ".", ",", "1", "1998", "(", ")", '"', "-", " and "])
    ),
    st.integers(1, 500),
)
def test_any_text_can_be_parsed(parts, repeats):
    record = parse_reference("".join(parts) * repeats)
    assert all(len(values[0]) <= MAX_LENGTH for values in record.statements.values())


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
