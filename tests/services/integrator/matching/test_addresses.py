"""What is read from one address."""
# ruff: noqa: E501

import pytest

from metaxa_integrator.matching.text.addresses import institution_keys, read_address


@pytest.mark.parametrize(
    ("text", "names", "country"),
    [
        ("Univ Calif Berkeley, Sch Informat, Berkeley, CA 94720 USA", ["Univ Calif Berkeley"], "US"),
        ("Dept. of Physics, University of Oulu, P.O. Box 3000, 90014 Oulu, Finland. a@oulu.example", ["University of Oulu"], "FI"),
        ("Eye Clinic, Vaasa Central Hospital, University of Turku, Finland", ["University of Turku", "Vaasa Central Hospital"], "FI"),
        ("Zhongnan Hospital of Wuhan University, Wuhan, Peoples R China", ["Wuhan University", "Zhongnan Hospital"], "CN"),
        ("University of Pittsburgh School of Medicine, Pittsburgh, PA", ["University of Pittsburgh"], "US"),
        ("Department of Physics Osaka University", ["Osaka University"], ""),
        ("University of New Mexico, Albuquerque, New Mexico", ["University of New Mexico, Albuquerque"], "US"),
        ("University of California, Irvine School of Law", ["University of California, Irvine"], ""),
        ("Dept. of Surgery, University of Texas Medical Branch", ["University of Texas Medical Branch"], ""),
        ("Mesh Centre, a corporate member of Aalto University", ["Aalto University"], ""),
        ("University of Georgia", ["University of Georgia"], ""),
        ("Ilia State University, Tbilisi, Georgia", ["Ilia State University"], "GE"),
        ("Emory University, Atlanta, Georgia", ["Emory University"], "US"),
        ("Klinik für Urologie, Universitätsklinikum Ulm, Ulm, Deutschland", ["Universitätsklinikum Ulm"], "DE"),
        ("Children's Hospital, Tartu, Estonia", ["Children's Hospital, Tartu"], "EE"),
        ("Grid Works, Inc., 12 Main Street, Toronto, ON, CA", ["Grid Works, Inc"], "CA"),
        ("Lattice Consortium, United States", ["Lattice Consortium"], "US"),
        ("United States", [], "US"),
        ("Oulu, Finland", [], "FI"),
        ("Department of Physics", [], ""),
        ("", [], ""),
    ],
)  # fmt: skip
def test_an_address_gives_its_institutions_and_country(text, names, country):
    address = read_address(text)
    assert ([each.name for each in address.institutions], address.country) == (names, country)


def test_an_institution_in_hong_kong_is_the_same_whichever_country_its_address_ends_in():
    short = read_address("Lingnan Univ, Hong Kong")
    long = read_address("Lingnan Univ, Hong Kong, Peoples R China")
    assert (short.country, long.country) == ("HK", "CN")
    assert short.institutions == long.institutions


def test_each_of_two_addresses_in_one_text_has_its_own_country():
    address = read_address("Lund University, Lund, Sweden; Aalto University, Espoo, Finland")
    assert [each[:2] for each in address.institutions] == [
        ("Lund University", "SE"),
        ("Aalto University", "FI"),
    ]


def test_databases_spellings_have_one_key():
    keys = institution_keys("Univ Calif Berkeley, Sch Informat, Berkeley, CA 94720 USA")
    assert keys == institution_keys("School of Law, University of California, Berkeley, USA")
    assert keys != institution_keys("University of California, Davis, USA")


@pytest.mark.parametrize(
    "piece", ["(", ", ", "University of ", "Hospital and ", "1 ", "@", ";", "-"]
)
def test_a_very_long_address_is_cut(piece):
    assert len(read_address(piece * 100_000).institutions) <= 8
