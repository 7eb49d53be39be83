import pytest
from iso3166 import countries

from metaxa_formats.values.countries import country_code

NAMES = {
    "GB": ("United Kingdom", "the U.K.", "Great Britain", "gb", "GBR"),
    "US": ("United States", "U.S.A.", "United States of America"),
    "KR": ("South Korea", "Republic of Korea", "Korea, Republic of"),
    "KP": ("North Korea",),
    "RU": ("Russia", "Russian Federation"),
    "TR": ("Turkey", "Türkiye", "turkiye"),
    "CI": ("Côte d\u2019Ivoire", "Cote d'Ivoire", "Ivory Coast"),
    "KN": ("St Kitts and Nevis", "Saint Kitts & Nevis"),
    "NL": (" The Netherlands ",),
    "VN": ("Vietnam", "Viet Nam"),
    "ST": ("ST",),
    None: ("", "the", "Nowhere", "Europe", "ZZ"),
}


@pytest.mark.parametrize("code", NAMES)
def test_a_country_is_known_by_its_usual_names(code):
    assert {name: country_code(name) for name in NAMES[code]} == dict.fromkeys(NAMES[code], code)


def test_no_other_name_hides_an_official_name_or_code():
    for country in countries:
        assert {country_code(name) for name in country} == {country.alpha2}
