import pytest

from metaxa_formats.values.dates import read_date
from metaxa_formats.values.languages import read_languages

SPELLINGS = {
    "2003-03-05": [
        *("2003-03-05", "2003-03-05T08:00:00Z", "2003/3/5/", "20030305", "2003 Mar 5", "5.3.2003"),
        *("March 5, 2003", "5th March 2003", "5. März 2003", "5 de marzo de 2003", "05-Mar-2003"),
        *("2003年3月5日", "2003-03-05/2003-03-07", "Wed, 05 Mar 2003 10:00:00 GMT", "2003-Mar-05"),
    ],
    "2003-03": ["2003-03", "2003/03//", "March 2003", "2003 Mar-Apr", "03/2003", "2003-03-00"],
    "2003-04-29": ["4/29/2003", "29/04/2003", "04-29-2003"],
    "2003": [
        *("2003", "c2003.", "[2003?]", "(2003-2004)", "2003/2004", "Spring 2003", "2003.0"),
        *("２００３", "2003-00-00", "1/7/2003", "2003-99", "2003///"),
    ],
    "": [
        *("", "n.d.", "190X", "10000-01-01", "0001-01-01", "9999", "MONTHS_WITHHELD:1200"),
        "info:eu-repo/date/embargoEnd/2018-05-27",
    ],
}


@pytest.mark.parametrize(
    ("text", "date"), [(text, date) for date, texts in SPELLINGS.items() for text in texts]
)
def test_a_date_is_as_precise_as_it_is_certain(text, date):
    assert read_date(text) == date


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        *[(text, "en") for text in ("en", "en_US", "EN-gb", "eng", "English", "English (US)")],
        *[(text, "de") for text in ("ger", "deu", "German", "Deutsch")],
        ("http://id.loc.gov/vocabulary/iso639-2/fre", "fr"),
        ("iw", "he"),
        ("ang", "ang"),
        ("en fr", "en fr"),
        ("eng; fin", "en fi"),
        *[(text, "") for text in ("other", "und", "2.1MB", "see the notes", "n/a")],
    ],
)
def test_languages_become_their_shortest_code(text, codes):
    assert read_languages(text) == tuple(codes.split())
