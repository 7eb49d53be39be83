"""What each database and program writes in its own way, on small invented files."""

import io
from pathlib import Path

import pytest
from openpyxl import Workbook

from metaxa_formats import reading
from metaxa_formats.errors import TableError, UnknownFormatError
from metaxa_formats.format import Input
from metaxa_formats.input.tables import join_cells, read_workbook
from metaxa_formats.model import Reference
from tests.support.entries import only, read
from tests.support.format_examples import EXAMPLES, old_workbook
from tests.support.splitting import raws_of

CASES = Path(__file__).parents[3] / "cases"
ORCID = "0000-0002-1825-0097"


def row(cells):
    return only(f"{join_cells(cells.keys())}\n{join_cells(cells.values())}\n")


def wos(lines):
    return only(f"PT J\nTI Grids\n{lines}\nER\n")


def ris(code, lines):
    return only(f"TY  - {code}\nTI  - Grids\n{lines}\nER  -\n")


@pytest.mark.parametrize(
    ("name", "term", "expected"),
    [
        ("wos-early-access.txt", "published", [["2019-11"]]),
        (
            "ris-authors-on-one-line.ris",
            "author",
            [["Lund, A.", "Okafor, C."], ["Lund A", "Okafor C", "Reis AL"]],
        ),
        ("ris-thesis-advisor.ris", "contributor", [["Okafor, Chidi"]]),
        ("ris-edited-book.ris", "editor", [["Kestrell, Mira"], None]),
        (
            "doi-latex-commands.bib",
            "doi",
            [
                ["10.5555/978-3-030_12"],
                ["10.5555/17:7<857::aid>3.0.co;2-e"],
                ["10.5555/17:7<858::aid>3.0.co;2-e"],
            ],
        ),
        ("ris-article-number.ris", "article_number", [["e0123456"]]),
    ],
)
def test_cases(name, term, expected):
    records = read((CASES / name).read_bytes()).records
    assert [record.statements.get(term) for record in records] == expected


@pytest.mark.parametrize(
    ("code", "lines", "stated"),
    [
        ("BOOK", "SP  - 312\nET  - 2", {"edition": ["2"]}),
        ("BOOK", "A2  - Roy, Pat", {"editor": ["Roy, Pat"]}),
        ("CHAP", "SP  - 3\nSE  - 4", {"pages": ["3"], "chapter": ["4"]}),
        ("CHAP", "A3  - Roy, Pat", {"contributor": ["Roy, Pat"]}),
        ("THES", "T2  - Geology\nM3  - MSc", {"address": ["Geology"], "thesis_kind": ["MSc"]}),
        ("RPRT", "SN  - TR-2019-004", {"report_number": ["TR-2019-004"]}),
        ("RPRT", "SN  - 0028-0836", {"issn": ["0028-0836"]}),
        ("JOUR", "ET  - 2019/05/06\nSP  - No\nEP  - Specified", {}),
        (
            "JOUR",
            "AU  - García Márquez, Gabriel José",
            {"author": ["García Márquez, Gabriel José"]},
        ),
        (
            "JOUR",
            "AU  - Food and Drug Administration",
            {"author": ["Food and Drug Administration"]},
        ),
    ],
)
def test_a_ris_tag_is_read_by_its_records_type(code, lines, stated):
    statements = ris(code, lines).statements
    assert {term: v for term, v in statements.items() if term not in ("title", "type")} == stated


def test_a_line_after_er_is_no_reject_but_a_cut_record_is():
    whole = "TY  - JOUR\nTI  - Grids\nER  -\nNL  - Grid Not\n\nLink to the text\n\n2.\n"
    assert read(whole).rejects == []
    assert len(read(whole + "TI  - Mesh").rejects) == 1


def test_ovid_ties_orcids_to_authors():
    lines = f"DB  - APA PsycInfo\nL2  - http://ovid.com/x\nA1  - Roy, Pat\nA1  - Lee, Kim A\nAI  - Lee, Kim A.; ORCID: http://orcid.org/{ORCID}"  # noqa: E501
    assert [name.orcid for name in ris("JOUR", lines).names["author"]] == ["", ORCID]


def test_web_of_science_keeps_a_references_text_and_parts_beside_its_dois():
    first = "Lee K, 1991, MESH J, V1, pS2, DOI [10.1000/M91, DOI 10.1000/other]"
    record = wos(f"CR {first}\n   [Anonymous], 1987, TREES, SHRUBS")
    assert record.statements["cites"] == ["10.1000/m91", "[Anonymous], 1987, TREES, SHRUBS"]
    assert record.references == [
        Reference(first, ("Lee K",), "1991", "", "MESH J", "1", "", "S2", ("10.1000/other",)),
        Reference(year="1987", channel="TREES, SHRUBS"),
    ]


def test_web_of_science_gives_an_id_only_to_the_one_author_whom_it_fits():
    record = wos(
        "AF Yilmaz, Firat Melih\n   Franklin, Michael\n   Wang, Y.\n   Wang, Yu\n"
        "RI Yılmaz, Fırat/AAU-1-2020; Franklin, Matthew/J-2-2019; Wang,\n   Y. L./K-3-2019\n"
        f"OI Wang, Yu/{ORCID}"
    )
    assert [(name.ids, name.orcid) for name in record.names["author"]] == [
        (("researcherid:AAU-1-2020",), ""),
        ((), ""),
        ((), ""),
        ((), ORCID),
    ]


def test_web_of_science_addresses_keywords_and_unread_tags():
    record = wos(
        "AF Lee, Kim\nC1 [Lee, Kim] Grid &amp; Mesh Lab, Oulu.\n   Tree Inst, Lagos.\n"
        "C3 University of\n   Oulu; Tree Institute\nDE grids\nID MESH\nFU Fund [1; 2]; Trust\nGA X1"
    )
    assert record.names["author"][0].affiliations == ("Grid & Mesh Lab, Oulu",)
    assert record.statements["address"] == ["Tree Inst, Lagos"]
    assert record.statements["institution"] == ["University of Oulu", "Tree Institute"]
    assert record.statements["funder"] == ["Fund [1; 2]", "Trust"]
    assert (record.keyword_kinds, record.passed_over) == (["author", "index"], ("GA",))


@pytest.mark.parametrize(
    "references",
    [
        [
            "Lee K.; van Roy P.-A.; Mesh Group; Ng B., Trees, 3, (1991)",
            "Grid Atlas",
            "Wu Y, A, (2001)",
        ],
        ["Lee K., Roy P., Trees; a survey, (1991)", "Vitamin D", "Ng B., Wu Y., Grids, (2001)"],
        ["Lee, K., Roy, P., Trees (1991) Mesh J, 3, pp. 1-9", "Ng, B., (2001) Grids"],
    ],
)
def test_scopus_references_of_every_age(references):
    assert (
        row({"Title": "A", "References": "; ".join(references)}).statements["cites"] == references
    )


def test_scopus_bibtex():
    record = only(
        "@ARTICLE{Lee1, title={A}, funding_text\xa01={Thanks}, note={cited By 7}, source={Scopus},"
        "references={Roy, P., Trees (1991); Ng, B., Grids (2001)},"
        "author_keywords={grids}, keywords={mesh}}"
    )
    assert (len(record.statements["cites"]), record.statements["times_cited"]) == (2, ["7"])
    assert (record.keyword_kinds, record.passed_over) == (["index", "author"], ("funding_text-1",))


def test_medline_links_and_grants():
    record = only(
        "PMID- 17\nTI  - Grids\nAD  - Grid Lab\nAU  - Lee K\nGR  - R01/Grid Fund/Finland\n"
        "RIN - Grid Not. 2010;3:4. PMID:\n      18\nEIN - Grid Not. 2009. doi: 10.1000/e1.\n"
        "ROF - Grid Not. 2001;1:1. PMID: 16\nEFR - Grid Not. 2000;1:9\nSB  - IM\n"
    )
    terms = ("retracted_by", "corrected_by", "retracts", "corrects", "funder", "address")
    assert [record.statements[term][0] for term in terms] == [
        *("pmid:18", "10.1000/e1", "pmid:16", "Grid Not. 2000;1:9"),
        *("R01/Grid Fund/Finland", "Grid Lab"),
    ]
    assert record.passed_over == ("SB",)


def test_openalex_and_lens_cite_works_by_the_addresses_that_those_have():
    work = row(
        {
            "id": "https://openalex.org/W1",
            "display_name": "Grids",
            "authorships.author.display_name": "Kim Lee|Pat Roy",
            "authorships.author.id": "https://openalex.org/A1|https://openalex.org/A2",
            "authorships.author.orcid": f"None|https://orcid.org/{ORCID}",
            "authorships.institutions.display_name": "Grid Lab|Mesh Lab|Tree Lab",
            "referenced_works": "https://openalex.org/W1|https://openalex.org/W2",
        }
    )
    assert work.statements["cites"] == [*work.statements["url"], "https://openalex.org/W2"]
    assert [(name.ids, name.orcid, name.affiliations) for name in work.names["author"]] == [
        (("openalex:A1",), "", ()),
        (("openalex:A2",), ORCID, ()),
    ]
    assert len(work.statements["address"]) == 3
    lens = row(
        {"Lens ID": "000-111-222-333-44X", "Title": "A", "References": "000-111-222-333-44X"}
    )
    assert lens.statements["cites"] == lens.statements["url"] == [f"https://lens.org/{lens.id}"]


def test_dimensions():
    record = only(
        '"About the data: Exported on May 01, 2024. Criteria: grids",,,,,,\n'
        "Rank,Publication ID,Title,Authors,Authors (Raw Affiliation),Times cited,Cited references\n"
        '1,pub.1000001,Grids,"Lee, Kim; Roy, Pat","Lee, Kim (Lab (East), Oulu; Inst); Roy, Pat ()",'
        '4,"[Ng, B.; Wu, Y.]|[ur.1; ur.2]|Mesh J|1991|3|2|1-9|10.1000/m91|pub.1000002|55;'
        '[]|[]|Trees|1987|||||pub.1000001|0"\n'
    )
    places = [name.affiliations for name in record.names["author"]]
    assert places == [("Lab (East), Oulu", "Inst"), ()]
    assert record.statements["cites"] == ["10.1000/m91", *record.statements["url"]]
    assert record.references[0].authors == ("Ng, B.", "Wu, Y.")
    assert (record.statements["times_cited"], record.passed_over) == (["4"], ("Rank",))


@pytest.mark.parametrize(
    ("source", "parts"),
    [
        ("Mesh J (2004) 12:4 (25-28). Date of Publication: 25 Aug 2004", "2004-08-25|12|4|25-28|"),
        ("Mesh J (2019) 54 (83-86). Date of Publication: 2019", "2019|54||83-86|"),
        ("Mesh J (2020) 9:1 Article Number: e17. Date of Publication: 2020", "2020|9|1||e17"),
        ("Mesh J (2021) 8 Supplement 1 (S4). Date of Publication: 2021", "2021|8|Supplement 1|S4|"),
        ("Mesh J (2022). Date of Publication: 2022", "2022||||"),
    ],
)
def test_embases_source_is_taken_apart(source, parts):
    statements = row({"Title": "Grids", "Source": source, "PUI": "L17"}).statements
    terms = ("channel", "published", "volume", "issue", "pages", "article_number")
    assert "|".join(statements.get(term, [""])[0] for term in terms) == f"Mesh J|{parts}"


def test_springer_runs_names_together():
    names = ["Ian McKay", "DingKun Zhong", "É. V. Petrov", "Åsa de Lund-Roy", "Anna DeLuca"]
    record = row({"Item Title": "A", "Item DOI": "10.1000/x", "Authors": "".join(names)})
    assert record.statements["author"] == names


def test_ieee_lists_an_address_for_each_author():
    cells = {"Authors": "K. Lee; P. Roy", "Author Affiliations": "NA; Lab", "IEEE Terms": "Grids"}
    assert [name.affiliations for name in row(cells).names["author"]] == [(), ("Lab",)]


ENW = "%0 Book Section\n%T Grids\n%A Lee, Kim\n%E Roy, Pat\n%B Meshes\n%D 1998\n%! G\n%X One.\n"


def test_endnote_tagged():
    record = only(ENW + "\nTwo.\n%R 10.1000/X\n")
    assert record.statements == {
        "title": ["Grids"],
        "author": ["Lee, Kim"],
        "editor": ["Roy, Pat"],
        "channel": ["Meshes"],
        "published": ["1998"],
        "description": ["One. Two."],
        "doi": ["10.1000/x"],
        "type": ["incollection"],
    }
    assert (record.id, record.passed_over) == ("10.1000/x", ("%!",))


@pytest.mark.parametrize("saved", [ENW, ENW + "\n", ENW.replace("\n", "\n\n"), ENW + " \n\n"])
def test_endnote_records_are_parted_with_or_without_blank_lines(saved):
    records = read(saved + saved.replace("Grids", "Trees")).records
    assert [record.statements for record in records] == [
        only(ENW).statements,
        only(ENW.replace("Grids", "Trees")).statements,
    ]


@pytest.mark.parametrize("name", ["enw", "eric", "publish-or-perish"])
def test_the_first_record_comes_long_before_the_file_is_read(name):
    stream = io.BytesIO(EXAMPLES[name].file(EXAMPLES[name].entries() * 20_000))
    size, streams = len(stream.getvalue()), []

    def opened():
        streams.append(io.BytesIO(stream.getvalue()))
        streams[-1].close = lambda: None
        return streams[-1]

    # So large a file is not searched for shared keys first.
    _, raw = next(reading.split([Input("file", opened, 10**9)]))
    assert raw.format == name
    assert max(each.tell() for each in streams) < size / 2


def test_an_old_workbook_gives_numbers_as_typed_and_another_office_file_is_refused():
    record = only(old_workbook([["Title", "Year", "PMID"], ["Grids", 1998.0, 36787306.0]]))
    assert record.statements == {"title": ["Grids"], "published": ["1998"], "pmid": ["36787306"]}
    with pytest.raises(UnknownFormatError, match="holds no workbook"):
        read(b"\xd0\xcf\x11\xe0" + bytes(2000))


def test_a_sheets_stray_cells_do_not_widen_its_rows():
    book, content = Workbook(), io.BytesIO()
    cells = {"A1": "title", "B1": "year", "XFD1": "x", "A2": "One", "A100000": "Two"}
    for place, value in cells.items():
        book.active[place] = value
    book.save(content)
    content.seek(0)
    rows = read_workbook(content, lambda name: name in ("title", "year"), print)
    assert [(r.first_line, r.cells) for r in rows] == [
        (2, ["One", "", ""]),
        (100000, ["Two", "", ""]),
    ]


def test_a_header_with_thousands_of_unnamed_columns_does_not_widen_the_rows():
    raws = raws_of("title,year,doi" + "," * 16_000 + "x\n" + "One,1998\n" * 3000)
    assert {(raw.data, raw.context) for raw in raws} == {
        (b"One,1998\n", b"sep=,\ntitle,year,doi,x\n")
    }


def test_the_group_author_of_proceedings_is_not_the_papers_author():
    statements = wos("AU Lee, K\nCA Grid Study Group\nGP IEEE").statements
    assert statements["author"] == ["Lee, K", "Grid Study Group"]
    assert statements["contributor"] == ["IEEE"]


def test_a_bibtex_key_without_its_comma_is_not_part_of_a_fields_name():
    assert len(read("@misc{lee title = {Grids}, year = 1998}").rejects) == 1


def test_publish_or_perish_numbers_may_be_text_or_fractions():
    item = '{"uid": "1", "title": "Grids", "year": 1998.0, "volume": "0", "cites": "0", "ecc": 0}'
    statements = only(f"[{item}]").statements
    assert (statements["published"], statements["times_cited"]) == (["1998"], ["0"])
    assert "volume" not in statements


@pytest.mark.parametrize("furniture", ["Total,,,3997", "(count),,,(years)"])
def test_a_row_of_totals_or_units_under_counts_of_citations_is_rejected(furniture):
    outcome = read(f"Cites,Authors,Title,Year\n18,K Lee,Grids,1998\n{furniture}\n")
    assert (outcome.reject_lines, outcome.records[0].statements["times_cited"]) == ([3], ["18"])


def test_embases_export_by_column_is_refused_with_the_remedy():
    record = '"TITLE","Grids"\n"AUTHOR NAMES","Lee K.","Roy P."\n"SOURCE","Mesh J (2022)"\n\n'
    with pytest.raises(TableError, match="export it again with the fields by row"):
        raws_of(record * 2)


def test_dimensions_export_for_bibliometric_mapping_gives_institutions():
    column = "Authors Affiliations - Name of Research organization"
    found = row({"Title": "Grids", "Source title/Anthology title": "Mesh J", column: "Lab; Inst"})
    assert found.statements["institution"] == ["Lab", "Inst"]
    assert found.statements["database"] == ["Dimensions"]


@pytest.mark.parametrize("tag", ["DDIN", "DRIN", "SPIN", "ORI "])
def test_medlines_links_to_datasets_and_summaries_are_relations(tag):
    record = only(f"PMID- 17\nTI  - Grids\n{tag}- Grid Not. 2010;3:4. PMID: 18\n")
    assert record.statements["relation"] == ["pmid:18"]
