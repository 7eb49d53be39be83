import io

import pymarc
import pytest
from lxml import etree

from metaxa_formats import reading
from metaxa_formats.errors import NoRecordsError, RecordError
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.xml.payload import payload
from tests.support.format_examples import OAI_HEAD, OAI_TAIL, oai_record
from tests.support.marc_records import BOOK, iso2709, marcxml
from tests.support.splitting import raws_in, raws_of, records_of

NOT_UNICODE = BOOK.replace(" a22", "  22")
HOLDINGS = BOOK.replace("nam", "nx ")
MARC_21 = (
    "001 b17",
    "008 980101s1998    fi            000 0 fin d",
    "020   $a0-201-61622-X (pbk.)",
    "100 1 $aVirtanen, Aino,$d1950-$0https://orcid.org/0000-0002-1825-0097",
    "245 10$aSparse grids$h[electronic resource] :$ban introduction /$cAino Virtanen.",
    "246 3 $aGrids",
    "264  1$aHelsinki :$bExample Press,$c[1998]",
    "264  4$c©1997",
    "490 1 $aLecture notes ;$v12",
    "650  0$aNumerical grids$xData processing.",
    "700 1 $aOkafor, C.",
    "700 1 $aLaine, Eero,$eeditor.",
    "700 1 $aSmith, Jo,$4trl",
    "700 12$aOther, Ann.$tAnother work.",
    "710 2 $aExample University.$bComputing Centre.",
    "856 40$uhttps://doi.org/10.1000/X17",
    "856 42$uhttps://example.org/cover.jpg",
)
UNIMARC = (
    "001 u1",
    "010   $a88-04-40682-8",
    "100   $a19961119d1996    ||||0itac50      ba",
    "101 0 $aita",
    "200 1 $a\x88Le \x89griglie$eun manuale$dThe grids$fAnna Rossi",
    "210   $aMilano$cEditore Esempio",
    "225 2 $aManuali$v4",
    "606   $aGriglie$xCalcolo",
    "700  1$aRossi$b, Anna$4070",
    "702  1$aBianchi$bLuca$4340",
    "702  1$aVerdi$bPia$4730",
)


def title_of(data, warnings=None, **options):
    return records_of(data, warnings, **options)[0].statements["title"][0]


@pytest.mark.parametrize("write", [iso2709, marcxml])
def test_marc_21_as_a_librarian_reads_it(write):
    (record,) = records_of(write(*MARC_21))
    assert record.id == "b17"
    assert record.statements == {
        "title": ["Sparse grids : an introduction"],
        "place": ["Helsinki"],
        "alternative_title": ["Grids"],
        "author": ["Virtanen, Aino", "Okafor, C."],
        "editor": ["Laine, Eero"],
        "contributor": ["Smith, Jo", "Example University. Computing Centre"],
        "publisher": ["Example Press"],
        "published": ["1998"],
        "channel": ["Lecture notes"],
        "volume": ["12"],
        "type": ["book"],
        "language": ["fi"],
        "isbn": ["9780201616224"],
        "doi": ["10.1000/x17"],
        "subject": ["Numerical grids -- Data processing"],
    }
    assert record.names["author"][0].orcid == "0000-0002-1825-0097"
    assert [name.kind for name in record.names["contributor"]] == ["person", "organization"]


def test_an_article_takes_its_place_from_its_host():
    host = "773 0 $tJournal of Examples.$gVol. 3, no. 2 (2001), p. 1-9$x0955-2359"
    (record,) = records_of(iso2709("245 10$aT", host, leader=BOOK.replace("nam", "nab")))
    found = [
        record.statements[term] for term in ("channel", "volume", "issue", "pages", "published")
    ]
    assert found == [["Journal of Examples"], ["3"], ["2"], ["1-9"], ["2001"]]


@pytest.mark.parametrize("write", [iso2709, marcxml])
def test_unimarc_is_told_from_its_fields(write):
    assert records_of(write(*UNIMARC))[0].statements == {
        "place": ["Milano"],
        "title": ["Le griglie : un manuale"],
        "alternative_title": ["The grids"],
        "author": ["Rossi, Anna"],
        "editor": ["Bianchi, Luca"],
        "contributor": ["Verdi, Pia"],
        "publisher": ["Editore Esempio"],
        "published": ["1996"],
        "channel": ["Manuali"],
        "volume": ["4"],
        "type": ["book"],
        "isbn": ["9788804406822"],
        "language": ["it"],
        "subject": ["Griglie -- Calcolo"],
    }


def test_an_authority_record_describes_an_actor():
    data = iso2709(
        "100 1 $aVirtanen, Aino", "400 1 $aLaine, Aino", leader=BOOK.replace("nam", "nz ")
    )
    (record,) = records_of(data)
    assert (record.describes, record.kind) == ("actor", "person")
    assert record.statements == {"name": ["Virtanen, Aino"], "alias": ["Laine, Aino"]}


@pytest.mark.parametrize("write", [iso2709, marcxml])
def test_holdings_in_a_file_are_passed_over_aloud(write):
    warnings = []
    holdings = write("001 h1", "852   $aShelf", leader=HOLDINGS)
    assert [raw.id for raw in raws_of(write(*MARC_21) + holdings, warnings)] == ["b17"]
    assert warnings == ["file: passed over 1 holdings records"]
    with pytest.raises(NoRecordsError, match="only holdings"):
        raws_of(holdings)


def test_holdings_beside_a_document_stay_in_its_oai_record():
    both = marcxml("001 h1", "852   $aShelf", leader=HOLDINGS) + marcxml(*MARC_21)
    collection = f'<collection xmlns="info:lc/xmlns/marcxchange-v1">{both}</collection>'
    (raw,) = raws_of(OAI_HEAD + oai_record("a", collection) + OAI_TAIL)
    assert b"Shelf" in raw.data
    assert reading.parse(raw).statements["title"] == ["Sparse grids : an introduction"]


@pytest.mark.parametrize("leader", [BOOK, NOT_UNICODE])
@pytest.mark.parametrize(
    ("field", "title"),
    [
        ("245 10$aH\xc3\xa9l\xc3\xa8ne", "Hélène"),
        ("245 10$aH\xe2el\xe1ene \xa1\xe2od\xe2z &#x2603;", "Hélène Łódź ☃"),
        ("245 10$a\xe2e \x1b(NmIR\x1b(B \x1b)N\xed\xc9\xd2\x1b)!E H\x1bb2\x1bsO", "é Мир Мир H₂O"),
        ("245 10$a\xe2e \x1b(B", "é"),
        ("200 1 $aH\xc2el\xc1ene, M\xc8uller", "Hélène, Müller"),
    ],
)
def test_the_bytes_tell_the_character_set_whatever_the_leader_says(field, title, leader):
    warnings = []
    assert title_of(iso2709(field, leader=leader, encoding="latin-1"), warnings) == title
    assert warnings == []


def test_marc8_escapes_to_east_asian_characters():
    data = iso2709("245 10$a\x1b_1!04\x1b(B", leader=NOT_UNICODE).replace(b"_", b"$")
    assert title_of(data) == "中"


@pytest.mark.parametrize(
    ("title", "code_page"),
    [("Müller und Hélène", "cp1252"), ("Основы расчета инженерных сетей", "cp1251")],
)
def test_a_code_page_is_guessed_aloud(title, code_page):
    warnings = []
    assert title_of(iso2709(f"245 10$a{title}", encoding=code_page), warnings) == title
    assert f"read as {code_page}" in warnings[0]


@pytest.mark.parametrize(("encoding", "title"), [("cp1250", "éa"), ("MARC-8", "ǎ")])
def test_a_stated_character_set_is_obeyed(encoding, title):
    assert title_of(iso2709("245 10$a\xe9a", encoding="latin-1"), encoding=encoding) == title


def test_wrong_lengths_are_repaired_by_the_terminators():
    grown = iso2709("001 a", "245 10$aHelene", "260   $c1998").replace(b"Helene", "Hélène".encode())
    first, second = records_of(grown + b"\r\n" + iso2709(*MARC_21) + b"\x1a")
    assert (first.statements["title"], first.statements["published"]) == (["Hélène"], ["1998"])
    assert (len(first.notes), second.notes) == (2, ())


@pytest.mark.parametrize("kept", [10, 30, 100])
def test_a_cut_record_is_a_reject_and_the_next_is_found(kept):
    cut, whole = raws_of(iso2709(*MARC_21)[:kept] + iso2709(*UNIMARC))
    assert (whole.data, whole.first_line) == (iso2709(*UNIMARC), 2)
    with pytest.raises(RecordError, match="cut short"):
        reading.parse(cut)


def test_marcxchange_gives_back_the_same_iso_2709():
    data = iso2709(*MARC_21, "CAT 1 $a<&> $a$9 spaced ")
    (raw,) = raws_of(data)
    assert raw.data == data
    (again,) = pymarc.parse_xml_to_array(io.BytesIO(payload(raw).xml))
    assert again.as_marc() == data


def test_real_records_make_valid_marcxchange_with_the_same_statements(corpus):
    schema = etree.XMLSchema(file=str(corpus / "schemas" / "marcxchange-1-1.xsd"))
    for name in (
        "loc-marc8-charset",
        "marc8-cyrillic",
        "cp1251",
        "unimarc-italian",
        "alphabetic-tags",
    ):
        for raw in raws_in(inputs_of(corpus / "marc" / f"{name}.mrc")):
            xml = payload(raw).xml
            schema.assertValid(etree.fromstring(xml))
            assert records_of(xml)[0].statements == reading.parse(raw).statements


@pytest.mark.parametrize(
    "names",
    [
        ("multilingual-utf8.mrc", "multilingual-utf8.xml"),
        ("marc8-diacritics.mrc", "utf8-with-leader-flag.mrc"),
    ],
)
def test_the_same_real_records_in_two_forms_agree(corpus, names):
    one, other = (records_of((corpus / "marc" / name).read_bytes()) for name in names)
    assert [(r.id, r.statements) for r in one] == [(r.id, r.statements) for r in other]


def test_an_irregular_record_makes_valid_marcxchange_with_the_same_statements(corpus):
    fields = ("FMT BK", "245 é0$aGrids$яx", "001 7", "0 2   $aodd", "000   $azero", "500   $")
    data = iso2709(*fields, leader="00000nam a  00000 a 45x ")
    (raw,) = raws_of(data)
    xml = payload(raw).xml
    schema = etree.XMLSchema(file=str(corpus / "schemas" / "marcxchange-1-1.xsd"))
    schema.assertValid(etree.fromstring(xml))
    assert records_of(xml)[0].statements == reading.parse(raw).statements
    assert all(text in xml for text in (b">BK<", b">x<", b">odd<", b">zero<"))
