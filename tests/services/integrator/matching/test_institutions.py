"""Institutions and countries in a graph."""

import json

import pytest

from metaxa_browser import exports
from metaxa_core.messages.graphs import ExplanationRequested
from metaxa_graph.curation import curate
from metaxa_graph.curation.review import near_misses
from metaxa_graph.reading.authorships import authorships_of, stream_affiliations
from metaxa_integrator.pipeline.explain import explain
from tests.support.graphs import Library, deletion, document, raws_of
from tests.support.networks import exported

TURKU = "https://ror.org/05vghhr25"
ROR_ENTRIES = {
    1: {
        "id": TURKU,
        "name": "University of Turku",
        "aliases": [],
        "labels": [{"label": "Turun yliopisto", "iso639": "fi"}],
        "addresses": [{"city": "Turku"}],
        "country": {"country_code": "FI"},
    },
    2: {
        "id": TURKU,
        "names": [
            {"value": "Turun yliopisto", "types": ["label"]},
            {"value": "University of Turku", "types": ["ror_display", "label"]},
        ],
        "locations": [{"geonames_details": {"name": "Turku", "country_code": "FI"}}],
    },
}


@pytest.fixture
def library(database):
    return Library(database)


def paper(key, *places, **terms):
    name = {
        "kind": "person",
        "stated": True,
        "family": "Lund",
        "given": "Per",
        "affiliations": places,
    }
    statements = {"title": [f"Study {key}"], "author": ["Lund, Per"], **terms}
    record = {"id": key, "statements": statements, "names": {"author": [name]}}
    return raws_of(json.dumps(record), "records.jsonl")[0]


def main_institutions(library):
    rows = library.read(lambda tx, graph: list(stream_affiliations(tx, graph)))
    return {row.record: row.institution for row in reversed(rows)}


def groups(library, *addresses):
    library.add("s", *(document(str(n), address=text) for n, text in enumerate(addresses)))
    found = main_institutions(library)
    ids = [found[str(n)] for n in range(len(addresses))]
    return [ids.index(each) for each in ids]


def reasons(library, name):
    message = ExplanationRequested(graph="main", first=name, second="")
    found = library.read(lambda tx, _: explain(tx, message))
    return " ".join(line for each in found for line in each["lines"])


@pytest.mark.parametrize(
    ("addresses", "reason"),
    [
        (("Universität Bremen, Bremen, Deutschland", "Univ Bremen, Bremen, Germany"), "translated"),
        (("Heidelberg University, Germany", "University of Heidelberg"), "another order"),
        (("Univ Calif Berkeley, Berkeley, CA USA", "University of California"), "adds a campus"),
        ((f"Turun yliopisto ({TURKU})", f"University of Turku ({TURKU})"), "same ROR id"),
    ],
)
def test_spellings_are_joined_and_the_join_is_explained(library, addresses, reason):
    assert groups(library, *addresses) == [0, 0]
    assert reason in reasons(library, *library.ids("actor"))


def test_namesakes_and_campuses_stay_apart(library):
    addresses = (
        *("Washington University, St. Louis, USA", "University of Washington, USA"),
        *("University of Texas at Austin", "University of Texas, Dallas", "University of Texas"),
        *("Indian Institute of Technology, Delhi, India", "Indian Inst Technol, Kanpur, India"),
        *(f"Mesh College ({TURKU})", "Mesh College (https://ror.org/03yj89h83)"),
    )
    assert groups(library, *addresses) == list(range(len(addresses)))


def test_a_name_with_no_country_joins_its_only_bearer_and_else_awaits_review(library):
    name = "Northeastern University"
    assert groups(library, f"{name}, USA", name) == [0, 0]
    assert groups(library, f"{name}, USA", name, f"{name}, Shenyang, China") == [0, 1, 2]
    assert library.read(near_misses, "actor")
    library.add("s", deletion("2"))
    assert library.ids("actor") == [name]


def test_a_unified_name_decides_and_teaches_its_spelling(library):
    unified = ["Eberhard Karls University of Tubingen", "Helmholtz Association"]
    library.add("wos", document("a", address="Univ Tubingen, Germany", institution=unified))
    library.add("scopus", document("b", address="Universität Tübingen, Germany"))
    assert main_institutions(library) == dict.fromkeys("ab", unified[0])
    assert "one unified name" in reasons(library, unified[0])


@pytest.mark.parametrize("version", ROR_ENTRIES)
def test_rors_dump_gives_translations_and_ids(library, version):
    addresses = (
        "Turun yliopisto, Suomi",
        "Univ Turku, Finland",
        f"UTU ({TURKU})",
        "Univ Turku, Peru",
    )
    assert groups(library, *addresses) == [0, 1, 2, 3]
    library.add("ror", *raws_of(json.dumps([ROR_ENTRIES[version]], indent=2), "ror-data.json"))
    assert groups(library, *addresses) == [0, 0, 0, 3]
    statements = library.merged(main_institutions(library)["0"]).statements
    assert (statements["name"], statements["url"]) == (["University of Turku"], [TURKU])


def test_addresses_belong_to_the_authorship_and_to_the_document(library):
    text = "Vaasa Central Hospital, University of Turku, Finland"
    library.add("s", paper("a", text, address=["United States"]))
    both = ["University of Turku", "Vaasa Central Hospital"]
    assert [each[1:] for each in sorted(library.relations("has_country", "has_institution"))] == [
        *(("has_country", code) for code in ("FI", "US")),
        *(("has_institution", name) for name in both),
    ]
    assert library.relations("affiliation") == {("Lund, Per", "affiliation", n) for n in both}
    assert (library["US"].name, library["s:a"].relations) == ("United States", 1)
    (place,) = library.read(authorships_of, library["s:a"])[0].affiliations
    assert (place.organization, place.institutions, place.country) == (both[0], both, "FI")
    chunks = exports.export(library.database, "affiliations", "main", (), exports.Options())
    assert b"".join(chunks).decode().splitlines() == [
        "source,id,position,text,institution,country",
        *(f's,a,1,"{text}",{name},FI' for name in both),
        "s,a,,United States,,US",
    ]


def test_affiliations_keep_to_a_selection_and_to_sources(each_database):
    library = Library(each_database)
    for source, place in (("s", "Grid College"), ("t", "Mesh College")):
        library.add(source, document("a", f"Notes from {source}", address=place))
    first, second = ["s,a,,Grid College,Grid College,"], ["t,a,,Mesh College,Mesh College,"]

    def rows(**choices):
        return exported(library, "affiliations", **choices).decode().splitlines()[1:]

    assert rows() == first + second
    assert rows(sources=["t"]) == rows(only=["Mesh College"]) == second
    assert rows(only=[library["s:a"].visible_id]) == first


def test_no_other_resource_takes_a_countrys_id(library):
    library.add("s", document("a", "Grids", publisher="FI", keyword="FI"))
    library.add("s", document("b", "Meshes", address="Oulu, Finland"))
    assert library["FI"].type == "country"


def test_the_classic_rules_keep_whole_addresses(database):
    library, text = Library(database, "classic"), "Dept Phys, Univ Turku, Finland"
    library.add("s", paper("a", text, address=["Lund University, Sweden"]))
    assert library.relations("affiliation") == {("Lund, Per", "affiliation", text)}
    assert (library.ids("actor"), library.ids("country")) == ([text, "Lund, Per"], ["FI", "SE"])


def test_decisions_on_whole_addresses_are_inactive_and_those_on_plain_names_hold(database):
    library = Library(database, "classic")
    places = ("Dept Phys, Univ Turku, Finland", "Dept Chem, Univ Oulu, Finland")
    library.add("s", paper("a", *places, "Grid College", "Mesh College"))
    library.decide(curate.merge, [library[each] for each in places])
    library.decide(curate.edit, library[places[0]], "name", ["Renamed"])
    library.decide(curate.relate, library[places[0]], "publisher", library["s:a"])
    library.decide(curate.merge, [library["Grid College"], library["Mesh College"]])
    library.integrate(rules="evidence")
    names = {each["columns"][3] for each in library.dump()["resources"].values()}
    assert {"Univ Turku", "Univ Oulu", "Grid College"} <= names
    assert names.isdisjoint({"Renamed", "Mesh College"})
    assert library.read(near_misses) == []
