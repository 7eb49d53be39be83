import pytest

from metaxa_formats.values.channels import Placement, read_source


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Grids; Vol. 3 No. 2 (2001); 1–9", "Grids|3|2|1–9|2001"),
        ("Grids; v. 3, n. 2 (2001): Year 21; 7", "Grids|3|2|7|2001"),
        ("Grids; No 2 (2001): Special issue", "Grids||2||2001"),
        ("Grids, 3(2), 1-9, (2001-05-23)", "Grids|3|2|1-9|2001-05-23"),
        ("Grids, vol. 3, no. 2, pp. 1-9", "Grids|3|2|1-9|"),
        ("Grids, vol. C-28, no. 9, pp. 690-691", "Grids|C-28|9|690-691|"),
        ("Grids 3 (2): 1-9", "Grids|3|2|1-9|"),
        ("Grids 3, 1-9 (2001)", "Grids|3||1-9|2001"),
        ("Grids. 2001 Mar;3(2):e101", "Grids|3|2|e101|2001"),
        ("J. Sparse Grids Res. 3, 2001, 1-9", "J. Sparse Grids Res.|3||1-9|2001"),
        ("Grids, Vol 3, Iss 2, Pp 1-9 (2001)", "Grids|3|2|1-9|2001"),
        ("Grids ; volume 3, issue 2, page 1-9 ; ISSN 0378-5955", "Grids|3|2|1-9|"),
        ("Grid 2000 Workshop, pp. 1-9", "Grid 2000 Workshop|||1-9|"),
        ("A new mesh, pp. 1-9 in Grids, 3(2)", "Grids|3|2|1-9|"),
    ],
)
def test_numbering_is_taken_off_a_channel(text, parts):
    assert read_source(text) == Placement(*parts.split("|"))


@pytest.mark.parametrize(
    "text", ["SIGMOD 2003", "Web 2.0", "Report 1990-1995", "9th Grid Workshop, Abstracts"]
)
def test_numbers_in_a_name_stay(text):
    assert read_source(text) == Placement(text)


@pytest.mark.parametrize(
    "text", ["Lund, A. (2008). Sparse grids. Grids, 376.", "Ada C. Lund", "12345", "word " * 200]
)
def test_other_sources_name_no_channel(text):
    assert read_source(text) is None
