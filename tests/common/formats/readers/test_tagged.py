import pytest

from tests.support.entries import only, read, rejects_file

RIS = """\
Provider: Example
1.
TY  - JOUR
ID  - grid98
T1  - Sparse
   grids
A1  - Virtanen, Aino
A1  - Grid Study Group,
A2  - Cited, A., Cited, B.
JO  - Grid Not.
JF  - Grid Notes
PY  - 1998///
DA  - JUL 4
VL  - 3
IS  - 2
SP  - 1
EP  - 9
KW  - grids
meshes
SN  - 00280836 (ISSN); 0-306-40615-2
UR  - https://doi.org/10.1000/X17
ER  -
"""
MEDLINE = """\
PMID- 17
IS  - 0028-0836 (Print)
VI  - 3
DP  - 1998 Jul
TI  - Sparse
      grids
LID - S17 [pii]
LID - 10.1000/x17 [doi]
FAU - Virtanen, Aino
AU  - Virtanen A
AUID- ORCID: 0000-0002-1825-0097
AD  - Grid Lab,
      Oulu
AU  - Okafor C
CN  - Grid Study Group
FIR - Lee, Kim
AD  - Elsewhere
PT  - Journal Article
TA  - Grid Not
JT  - Grid notes
MH  - Grids/*history
"""
WOS = """\
FN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Virtanen, A
   Okafor, C
AF Virtanen, Aino
   Okafor, Chidi
TI Sparse
   grids
SO GRID NOTES
DT Article
DE grids; finite
   elements
C1 [Virtanen, Aino; Okafor, Chidi] Grid Lab, Oulu.
   [Okafor, Chidi] Mesh Inst, Lagos.
OI Virtanen, Aino/0000-0002-1825-0097
CR Lee K, 1991, MESH J, V1, P2, DOI 10.1000/M91
   Roy P., 1987, TREES
PD JUL
PY 1998
BP 1
EP 9
UT WOS:17
DA 2019-03-18
ER

EF
"""


def ris(title, end="ER  - \n"):
    return f"TY  - JOUR\nTI  - {title}\n{end}"


def test_ris():
    record = only(RIS)
    assert (record.id, record.channel_kinds) == ("grid98", ["journal"])
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["Virtanen, Aino", "Grid Study Group"],
        "channel": ["Grid Notes"],
        "published": ["1998-07-04"],
        "volume": ["3"],
        "issue": ["2"],
        "pages": ["1-9"],
        "keyword": ["grids", "meshes"],
        "issn": ["0028-0836"],
        "isbn": ["9780306406157"],
        "doi": ["10.1000/x17"],
        "type": ["article"],
    }


def test_a_ris_tags_meaning_depends_on_the_type():
    record = only("TY  - CONF\nTI  - A\nA2  - Roy, Pat\nT2  - Grids 98\nT3  - Notes\nER  -")
    assert record.statements["editor"] == ["Roy, Pat"]
    assert record.channel_kinds == ["conference", "publication series"]
    assert only("TY  - BOOK\nBT  - Grids\nER  -").statements == {
        "title": ["Grids"],
        "type": ["book"],
    }


@pytest.mark.parametrize("hyphen", [" - ", "  -", "   -  ", "\t- ", "\xa0 - ", "  – "])
def test_the_spacing_of_ris_tags_may_vary(hyphen):
    assert read(ris("One").replace("  - ", hyphen)).titles == ["One"]


def test_a_ris_record_without_its_end_is_rejected_and_can_be_mended():
    outcome = read(ris("One") + ris("Two", end="") + ris("Three") + ris("Fo", end=""))
    assert (outcome.titles, outcome.reject_lines) == (["One", "Three"], [4, 9])
    assert read(rejects_file(outcome).replace("\n\n", "\nER  -\n")).titles == ["Two", "Fo"]


def test_a_ris_record_without_its_type_is_not_lost():
    assert read(ris("One") + "TI  - Two\nER  -\n" + ris("Three")).titles == ["One", "Two", "Three"]


def test_scopus_lists_its_references_in_a_note():
    note = "DB  - Scopus\nN1  - Cited By: 2; References: Lee K., Meshes; \nRoy P., Trees\nER  -"
    assert only(ris("One", note)).statements["cites"] == ["Lee K., Meshes", "Roy P., Trees"]


def test_medline_from_a_word_processor():
    assert only(MEDLINE.replace("  - ", "\xa0 – ")) == only(MEDLINE)


def test_medline():
    record = only(MEDLINE)
    assert (record.id, record.format) == ("17", "medline")
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["Virtanen, Aino", "Okafor C", "Grid Study Group"],
        "channel": ["Grid notes"],
        "published": ["1998-07"],
        "type": ["Journal Article"],
        "volume": ["3"],
        "subject": ["Grids/history"],
        "pmid": ["17"],
        "doi": ["10.1000/x17"],
        "issn": ["0028-0836"],
    }
    first, second, group = record.names["author"]
    assert (first.orcid, first.affiliations) == ("0000-0002-1825-0097", ("Grid Lab, Oulu",))
    assert (second.family, group.kind, group.affiliations) == ("Okafor", "organization", ())


def test_a_medline_record_without_its_number_does_not_join_the_one_before():
    outcome = read(MEDLINE + "\n" + MEDLINE.removeprefix("PMID- 17\n"))
    assert outcome.records == [only(MEDLINE)]
    assert outcome.reject_lines == [MEDLINE.count("\n") + 2]


def test_blank_lines_inside_a_medline_record_change_nothing():
    assert only(MEDLINE.replace("\n", "\n\n")) == only(MEDLINE)


def test_web_of_science():
    record = only(WOS)
    assert (record.id, record.format, record.channel_kinds) == ("WOS:17", "wos", ["journal"])
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["Virtanen, Aino", "Okafor, Chidi"],
        "channel": ["GRID NOTES"],
        "published": ["1998-07"],
        "pages": ["1-9"],
        "keyword": ["grids", "finite elements"],
        "type": ["Article"],
        "cites": ["10.1000/m91", "Roy P., 1987, TREES"],
        "accession": ["WOS:17"],
        "database": ["Web of Science"],
    }
    first, second = record.names["author"]
    assert first.orcid == "0000-0002-1825-0097"
    assert second.affiliations == ("Grid Lab, Oulu", "Mesh Inst, Lagos")


def test_a_web_of_science_record_without_its_end_is_rejected_alone():
    outcome = read(WOS.replace("ER\n", "").replace("WOS:17", "WOS:16") + WOS)
    assert (outcome.records, outcome.reject_lines) == ([only(WOS)], [3])


@pytest.mark.parametrize(
    "saved",
    [
        ris("Grids").replace("\n", " \t\n"),
        ris("Grids\x1b[0m").replace("TI", "\x1b[1;32mTI"),
    ],
    ids=["spaces at the ends of lines", "a terminal's colours"],
)
def test_ris_saved_again_gives_the_same_record_under_the_same_identifier(saved):
    assert only(saved) == only(ris("Grids"))
