"""Roles, dates, hosts and types, as cataloguers state them."""

import pytest

from metaxa_formats.values.work_types import work_type
from tests.support.marc_records import BOOK, marcxml
from tests.support.splitting import records_of

PART = BOOK.replace("nam", "naa")
MARC_21, UNIMARC = "245 10$aT", "200 1 $aT"


def read(*fields, leader=BOOK):
    return records_of(marcxml(*fields, leader=leader))[0]


@pytest.mark.parametrize(
    ("field", "term"),
    [
        ("700 1 $aLund, A.$edistributor.", "contributor"),
        ("700 1 $aLund, A.$eauthor of introduction.", "contributor"),
        ("700 1 $aLund, A.$eautographer.", "contributor"),
        ("700 1 $aLund, A.$eauthor.$4ths", "contributor"),
        ("700 1 $aLund, A.$eMitwirkende$4http://id.loc.gov/vocabulary/relators/edt", "editor"),
        ("700 1 $aLund, A.$eed. and tr.", "editor"),
        ("700 1 $aLund, A.$ejoint author.", "author"),
        ("100 1 $aLund, A.$ephotographer.", "author"),
        ("100 1 $aLund, A.$4trl", "contributor"),
        ("710 2 $aGrid Fund.$4fnd", "funder"),
    ],
)
def test_a_code_decides_the_role_and_terms_match_whole(field, term):
    assert read(MARC_21, field).statements.keys() - {"title", "type"} == {term}


@pytest.mark.parametrize(
    ("imprint", "coded", "year"),
    [
        ("1697 [i.e. 1967]", "", "1967"),
        ("1703 [1704]", "1704", "1704"),
        ("1380 [2001 or 2002]", "", "2001"),
        ("2001 = 1422", "", "2001"),
        ("Śaka 1923", "2001", "2001"),
        ("5761", "2001", "2001"),
        ("1998, c1997", "1997", "1998"),
        ("1990-[1998]", "", "1990"),
        ("1422", "1422", "1422"),
        ("1850", "2012", "1850"),
    ],
)
def test_the_year_is_gregorian_and_corrected(imprint, coded, year):
    record = read(MARC_21, f"008 200101s{coded}", f"260   $c{imprint}")
    assert record.statements["published"] == [year]


@pytest.mark.parametrize(
    ("fields", "pages"),
    [
        ((MARC_21, "773 0 $tGrids$q24:3<101"), "101"),
        ((MARC_21, "773 0 $tGrids$gp. 101-109$q24:3<101"), "101-109"),
        (
            (
                *(MARC_21, "773 08$tGrids$g24(2001), 3, Seite 101-109"),
                "773 18$gvolume:24$gyear:2001$gnumber:3$gpages:101-109",
            ),
            "101-109",
        ),
        ((UNIMARC, "461  1$tGrids$x0028-0836", "463  1$tVol. 24, no 3$vp. 101-109"), "101-109"),
        ((UNIMARC, "461  1$tGrids$v24", "463  1$vno. 3, p. 101-109"), "101-109"),
        ((UNIMARC, "461  1$12001 $aGrids", "463  1$12001 $aVol. 24, no. 3$vp. 101"), "101"),
    ],
)
def test_an_article_keeps_its_place_in_its_journal(fields, pages):
    said = read(*fields, leader=PART).statements
    terms = ("channel", "volume", "issue", "pages", "type")
    assert [said[term] for term in terms] == [["Grids"], ["24"], ["3"], [pages], ["article"]]


@pytest.mark.parametrize(
    ("fields", "leader", "kind"),
    [
        ((MARC_21, "773 0 $7nnam$tGrids$gVol. 2, p. 1-9"), PART, "incollection"),
        ((MARC_21, "773 0 $tGrids$gp. 1-9"), PART, "incollection"),
        ((MARC_21, "773 0 $tGrids$x0028-0836"), PART, "article"),
        ((UNIMARC, "463  1$tGrids$y0306406152$vp. 1-9"), PART, "incollection"),
        ((MARC_21, "502   $aThesis (M.A.)--Example University, 1998."), BOOK, "thesis"),
        ((UNIMARC, "328  0$bThèse de doctorat$d1998"), BOOK, "thesis"),
        ((UNIMARC, "328  0$zTexte remanié de$bThèse de doctorat"), BOOK, "book"),
    ],
)
def test_the_kind_of_work(fields, leader, kind):
    assert work_type(read(*fields, leader=leader).statements["type"]).name == kind


def test_further_fields_are_kept_or_named():
    record = read(
        "100 0 $aGustav$bIII,$cKing of Sweden,$d1746-1792.",
        *(MARC_21, "040   $aDLC", "088   $aTR-7", "250   $a2nd ed.", "260   $a[S.l.]$aOslo :"),
        *("300   $a12 p.", "500   $aReprint.", "502   $bPh.D.", "536   $aGrid Fund.", "999   $ax"),
    )
    terms = ("report_number", "edition", "place", "note", "funder")
    assert [record.statements[term] for term in terms] == [
        *(["TR-7"], ["2nd ed."], ["Oslo"], ["Reprint."], ["Grid Fund"])
    ]
    assert record.statements["thesis_kind"] == ["Ph.D."]
    assert record.names["author"][0].qualifier == "III, King of Sweden, 1746-1792"
    assert record.passed_over == ("300",)


@pytest.mark.parametrize(
    ("field", "term"),
    [
        ("700  1$aLund$bAda$4730", "contributor"),
        ("700  1$aLund$bAda$4600", "author"),
        ("701  1$aLund$bAda$4305", "author"),
        ("702  1$aLund$bAda$4260", "rights_holder"),
        ("712 02$aGrid Fund$4400", "funder"),
    ],
)
def test_unimarcs_relator_codes(field, term):
    assert read(UNIMARC, field).statements.keys() - {"title", "type"} == {term}


def test_a_unimarc_distributor_or_printer_is_no_publisher():
    fields = ("214  0$aOslo$cGrid Press$d1998", "214  2$aTurku$cSeller", "214  3$cPrinter$d1997")
    found = read(UNIMARC, *fields).statements
    assert [found[term] for term in ("publisher", "place", "published")] == [
        *(["Grid Press"], ["Oslo"], ["1998"])
    ]
