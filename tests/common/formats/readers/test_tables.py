import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from metaxa_formats import reading
from metaxa_formats.errors import InputError
from metaxa_formats.input.inputs import input_of, inputs_of_bytes
from metaxa_formats.input.tables import join_cells
from tests.support.entries import only, read, read_inputs, rejects_file

ROWS = [
    ["Title", "Authors", "Year", "Venue", "Pages"],
    ['Sparse grids; a "survey"', "Virtanen, Aino; Okafor, C.", "1998", "Grid Notes", "1-9"],
    ["Meshes,\nand trees", "Mäkelä, J.", "1991", "", ""],
]


def table(rows, separator=","):
    return "".join(join_cells(row, separator) + "\n" for row in rows)


def named(cells):
    return only(table([cells.keys(), cells.values()]))


def workbook(*sheets):
    book, content = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_columns_are_recognised_in_any_letter_case():
    record = only(
        "ID,TITLE,Authors,Year,VENUE,Volume,Issue,Pages,DOI,Abstract,Shelf\n"
        "g98,Sparse grids,Aino Virtanen and Chidi Okafor,1998,Grid Notes,3,2,1-9,10.1000/X17,Why.,4"
    )
    assert record.id == "g98"
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["Aino Virtanen", "Chidi Okafor"],
        "channel": ["Grid Notes"],
        "published": ["1998"],
        "volume": ["3"],
        "issue": ["2"],
        "pages": ["1-9"],
        "doi": ["10.1000/x17"],
        "description": ["Why."],
    }


@pytest.mark.parametrize(
    "saved",
    [
        table(ROWS, ";"),
        table(ROWS, "\t").encode("utf-16"),
        table(ROWS, "|").replace("\n", "\r\n").encode("cp1252"),
        "\ufeffsep=;\n" + table(ROWS, ";"),
        "Reading list, 2020\nTitle\n\n" + table(ROWS),
        table([ROWS[0], [""] * 5, ROWS[1], [], ROWS[0], ROWS[2]]),
        table([[*row, "", ""] for row in ROWS]),
        table([["", *row] for row in ROWS]),
        table([[f" {cell} " for cell in row] for row in ROWS]),
    ],
)
def test_a_table_as_people_save_it_gives_the_clean_result(saved):
    clean = read(table(ROWS))
    assert clean.titles == ['Sparse grids; a "survey"', "Meshes, and trees"]
    assert read(saved) == clean


@pytest.mark.parametrize(
    "broken",
    ['2,"Open quote,2000', "2,Bare, comma,2000", "Exported on Monday", "Total,,3", ",,(years)"],
)
def test_a_broken_row_is_rejected_alone(broken):
    outcome = read(f'id,title,year\n1,One,1999\n{broken}\n3,Three,2001\n4,"Four\nlines",2002\n')
    assert outcome.titles == ["One", "Three", "Four lines"]
    assert outcome.reject_lines == [3]


def test_two_stray_quotes_do_not_swallow_the_rows_between():
    outcome = read('id,title,year\n1,"One,1999\n2,Two,2000\n3,Three",2001\n')
    assert (outcome.titles, outcome.reject_lines) == (["Two", 'Three"'], [2])


def test_quotes_that_were_not_doubled_are_kept():
    assert read('id,title,year\n1,"The "best" grid",1\n2,"Best" grid,1\n').titles == [
        'The "best" grid',
        '"Best" grid',
    ]


def test_a_mended_reject_imports_under_its_header():
    saved = rejects_file(read('id;title;year\n1;"Open;1999\n2;Two;2000\n'))
    assert only(saved.replace('"', "")).statements == {"title": ["Open"], "published": ["1999"]}


def test_rows_of_different_tables_join_into_one_file():
    inputs = [input_of(b"id,title\n1,One\n", "a"), input_of(b"Title;Year\nTwo;2000\n", "b")]
    raws = [raw for _, raw in reading.split(inputs)]
    assert read(b"".join(reading.join("csv", raws))).titles == ["One", "Two"]


def test_the_user_may_choose_the_id_column():
    text = "id,Shelf,title\n1,A4,One\n"
    assert only(text, id_column="shelf").id == "A4"
    with pytest.raises(InputError, match="no column named 'room'"):
        read(text, id_column="room")


def test_a_table_without_a_header_is_refused_with_the_remedy():
    with pytest.raises(InputError, match="row of column names"):
        read("1,Sparse grids,1998\n", format="csv")


@pytest.mark.parametrize(
    ("column", "cell", "term", "value"),
    [
        ("year", "1998.0", "published", "1998"),
        ("year", "1,998", "published", "1998"),
        ("date", "36000", "published", "1998-07-24"),
        ("volume", "12,00", "volume", "12"),
        ("volume", "1.2E+01", "volume", "12"),
        ("pages", "Dec-41", "pages", "12-41"),
        ("issue", "01-Feb", "issue", "1-2"),
        ("issn", "280836", "issn", "0028-0836"),
        ("isbn", '="0306406152"', "isbn", "9780306406157"),
        ("abstract", "'=1+1", "description", "=1+1"),
        ("abstract", "'Tis so", "description", "'Tis so"),
    ],
)
def test_what_spreadsheets_do_to_values_is_undone(column, cell, term, value):
    assert named({"title": "Grids", column: cell}).statements[term] == [value]


def test_an_ambiguous_day_and_month_are_left_out_with_a_note():
    record = named({"title": "Grids", "date": "03/02/2001"})
    assert record.statements["published"] == ["2001"]
    assert "03/02/2001" in record.notes[0]


def test_scopus():
    record = named(
        {
            "Authors": "Virtanen A.; Okafor C.",
            "Author full names": "Virtanen, Aino (57200000001); Okafor, Chidi (57200000002)",
            "Title": "Sparse grids",
            "Source title": "Grid Notes",
            "Page start": "1",
            "Page end": "9",
            "Affiliations": "Grid Lab, Oulu; Mesh Institute, Lagos",
            "Authors with affiliations": "Virtanen A., Grid Lab, Oulu; "
            "Okafor C., Grid Lab, Oulu, Mesh Institute, Lagos",
            "Abstract": "[No abstract available]",
            "References": "Lee K., Meshes, (1991); Roy P., Trees, (1987)",
            "Document Type": "Conference paper",
            "Source": "Scopus",
            "EID": "2-s2.0-1",
        }
    )
    assert (record.id, record.channel_kinds) == ("2-s2.0-1", ["conference"])
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["Virtanen, Aino", "Okafor, Chidi"],
        "channel": ["Grid Notes"],
        "pages": ["1-9"],
        "type": ["Conference paper"],
        "cites": ["Lee K., Meshes, (1991)", "Roy P., Trees, (1987)"],
        "accession": ["2-s2.0-1"],
        "database": ["Scopus"],
    }
    assert record.names["author"][1].affiliations == ("Grid Lab, Oulu", "Mesh Institute, Lagos")


def test_web_of_science_tags_and_its_unquoted_cells():
    record = only('PT\tAU\tTI\tID\tPD\tPY\tUT\nJ\tLee, K\t"Grids\tMESH; TREE\tJUN 8\t2004\tWOS:1\n')
    assert record.id == "WOS:1"
    assert record.statements == {
        "title": ['"Grids'],
        "author": ["Lee, K"],
        "published": ["2004-06-08"],
        "keyword": ["MESH", "TREE"],
        "accession": ["WOS:1"],
        "database": ["Web of Science"],
    }


@pytest.mark.parametrize(
    "header",
    [
        "UT (Unique WOS ID),Article Title,Author Full Names,Source Title,Publication Year",
        "Key,Title,Author,Publication Title,Publication Year",
        "Publication ID,Title,Authors,Source title,PubYear",
        "id,dc.title[en],dc.contributor.author,Journal/Book,dc.date.issued",
    ],
)
def test_the_headers_of_other_producers(header):
    record = only(f'{header}\nk1,Grids,"Lee, Kim; Roy, Pat",Grid Notes,1998\n')
    assert record.id == "k1"
    assert record.statements.get("accession", ["k1"]) == ["k1"]
    assert {t: v for t, v in record.statements.items() if t not in ("accession", "database")} == {
        "title": ["Grids"],
        "author": ["Lee, Kim", "Roy, Pat"],
        "channel": ["Grid Notes"],
        "published": ["1998"],
    }


def test_a_workbook_gives_what_its_csv_gives():
    records = read(workbook([["Notes"]], [["Reading list"], [], *ROWS])).records
    assert [r.statements for r in records] == [r.statements for r in read(table(ROWS)).records]


def test_a_workbooks_numbers_and_dates_and_later_sheets():
    content = workbook(
        [
            ["id", "title", "date", "volume", "pages"],
            [7, 1984, date(1998, 7, 2), 3.0, date(2024, 3, 12)],
        ],
        [["title", "year"], ["Meshes", 1991]],
    )
    first, second = read(content).records
    assert first.id == "7"
    assert first.statements == {
        "title": ["1984"],
        "published": ["1998-07-02"],
        "volume": ["3"],
        "pages": ["3-12"],
    }
    assert second.statements == {"title": ["Meshes"], "published": ["1991"]}
    raws = [raw for _, raw in reading.split([input_of(content)])]
    assert read(b"".join(reading.join("xlsx", raws))).records == [first, second]


def test_a_damaged_workbook_names_the_remedy():
    with pytest.raises(InputError, match="save it again"):
        read(workbook(ROWS)[:900], format="xlsx")


@pytest.mark.parametrize("lost", ["[Content_Types].xml", "xl/worksheets/sheet3.xml"])
def test_a_workbook_that_lacks_a_part_is_refused_by_name_and_not_read_in_part(lost):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(ROWS, ROWS))) as old,
        zipfile.ZipFile(content, "w") as new,
    ):
        for name in old.namelist():
            if name != lost:
                new.writestr(name, old.read(name))
    with pytest.raises(InputError, match=r"papers\.xlsx: the workbook is damaged"):
        read_inputs(inputs_of_bytes(content.getvalue(), "papers.xlsx"))


@pytest.mark.parametrize("error", ["#REF!", "#VALUE!", "#NAME?", "#DIV/0!"])
def test_a_spreadsheets_error_is_no_value(error):
    record = named({"title": "Grids", "venue": error})
    assert record.statements == {"title": ["Grids"]}
    assert error in record.notes[0]


def test_formulas_that_were_never_calculated_are_warned_of():
    for cell, count in (('=UPPER("grids")', 1), ("Grids", 0)):
        said = []
        content = workbook([["title", "year"], [cell, 1998]])
        assert len([*reading.split([input_of(content)], warn=said.append)]) == 1
        assert ["formulas" in each for each in said] == [True] * count


@pytest.mark.parametrize("extra", ["Total,,60,0", ",,-,-"])
def test_totals_or_units_under_a_column_of_links_are_no_work(extra):
    outcome = read(f"type,title,volume,DOI Link\nJ,One,3,0\n{extra}\n")
    assert (outcome.titles, outcome.reject_lines) == (["One"], [3])


def test_a_language_in_full_width_letters_is_read():
    assert only("title,language\nOne,Ｅｎｇｌｉｓｈ\n").statements["language"] == ["en"]
