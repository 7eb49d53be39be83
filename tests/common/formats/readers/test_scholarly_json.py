"""OpenAlex and Crossref, in the shapes that the real responses at hand do not show."""

import json

import pytest

from metaxa_formats.model import Reference
from metaxa_formats.writers import csl_json
from tests.support.entries import only, read

WORKS = [{"id": f"https://openalex.org/W{n}", "display_name": f"T{n}"} for n in (1, 2, 3)]
ITEMS = [{"DOI": f"10.5555/A{n}", "title": [f"T{n}"], "reference-count": 0} for n in (1, 2, 3)]


def openalex_page(works):
    return {"meta": {"query": {"filters": [{"id": 1}]}}, "results": works, "group_by": []}


def crossref_page(items):
    message = {"facets": {"year": ["}"]}, "items": items, "query": {"start-index": 0}}
    return {"status": "ok", "message-type": "work-list", "message": message}


@pytest.mark.parametrize(
    ("format", "items", "page"),
    [
        ("openalex", WORKS, openalex_page),
        ("crossref", ITEMS, crossref_page),
        ("crossref", ITEMS, lambda items: {"items": items}),
    ],
)
def test_works_are_found_in_any_layout(format, items, page):
    pages = [page(items[:2]), page([]), page(items[2:])]
    for text in (
        json.dumps(items),
        json.dumps(page(items), indent=1),
        json.dumps(pages),
        f"```json\n{json.dumps(page(items))}\n```\n",
        f"// Saved by hand\n{json.dumps(items)}",
        "\n".join(map(json.dumps, items)),
        "\n".join(map(json.dumps, pages)),
    ):
        outcome = read(text)
        assert (outcome.titles, outcome.rejects) == (["T1", "T2", "T3"], [])
        assert {record.format for record in outcome.records} == {format}


def test_crossref_gives_the_same_records_as_csl_json():
    text = json.dumps(crossref_page(ITEMS))
    own, as_csl = read(text).records, read(text, format="csl-json").records
    assert [record.id for record in own] == ["10.5555/A1", "10.5555/A2", "10.5555/A3"]
    assert [(r.id, r.statements) for r in own] == [(r.id, r.statements) for r in as_csl]


def test_a_crossref_work():
    place = {"name": "Grid Lab", "id": [{"id": "https://ror.org/040af2s02", "id-type": "ROR"}]}
    work = ITEMS[0] | {
        "author": [{"given": "Anna", "family": "Lund", "affiliation": [place]}],
        "abstract": "<jats:title>Abstract</jats:title><jats:p>Grids.</jats:p>",
        "update-to": [{"type": "retraction", "DOI": "10.5555/R"}],
        "updated-by": [{"type": "erratum", "DOI": "10.5555/E"}],
        "relation": {"has-preprint": [{"id-type": "doi", "id": "10.5555/P"}]},
        "reference": [{"DOI": "10.5555/C", "unstructured": "Roy, Trees", "year": 1987}],
    }
    record = only(json.dumps(work))
    terms = ("description", "retracts", "corrected_by", "relation", "cites")
    assert [record.statements[term] for term in terms] == [
        *(["Grids."], ["10.5555/r"], ["10.5555/e"], ["10.5555/p"], ["10.5555/c"])
    ]
    assert record.references == [Reference("Roy, Trees", year="1987")]
    assert record.names["author"][0].affiliations == ("Grid Lab (https://ror.org/040af2s02)",)


def test_a_work_that_is_retracted_in_place_does_not_retract_another():
    work = ITEMS[0] | {"update-to": [{"type": "retraction", "DOI": "10.5555/a1"}]}
    assert only(json.dumps(work)).statements.keys() == {"title", "doi", "retracted_by"}


def test_openalexs_placeholder_author_is_nobody():
    author = {"id": "https://openalex.org/A9999999999", "orcid": "0000-0002-1825-0097"}
    work = WORKS[0] | {"authorships": [{"raw_author_name": "Anna Lund", "author": author}]}
    [name] = only(json.dumps(work)).names["author"]
    assert (name.family, name.ids, name.orcid) == ("Lund", (), "")


def test_an_abstract_is_rebuilt_from_its_index_however_the_positions_are_spelled():
    work = WORKS[0] | {"abstract_inverted_index": {"of": ["1"], "grids": [10, 0.0], "x": None}}
    assert only(json.dumps(work)).statements["description"] == ["grids of grids"]


def test_an_openalex_author_is_rejected_as_no_work():
    outcome = read(json.dumps([WORKS[0], {"id": "https://openalex.org/A1", "display_name": "A"}]))
    assert outcome.titles == ["T1"]
    assert "not an OpenAlex work" in outcome.rejects[0][1]


def test_csl_json_that_was_made_from_a_work_is_csl_json():
    record = only(json.dumps(WORKS[0] | {"doi": "https://doi.org/10.5555/a"}))
    back = only(b"".join(csl_json.write([record])))
    assert (back.format, back.statements) == ("csl-json", record.statements)


def test_referenced_works_resolve_across_sources(metaxa, tmp_path):
    citing = WORKS[0] | {"referenced_works": [WORKS[1]["id"]]}
    for name, work in (("citing.json", citing), ("cited.json", WORKS[1])):
        (tmp_path / name).write_text(json.dumps(work))
        added = metaxa("add", tmp_path / name)
    assert "2 documents, 0 placeholders" in added.stdout + added.stderr
    network = metaxa("export", "pajek", "--relation", "cites").stdout
    assert network.startswith("*Vertices 2\n")
    assert network.endswith(("*Arcs\n1 2 1\n", "*Arcs\n2 1 1\n"))


@pytest.mark.parametrize("role", ["composer", "editorial-director"])
def test_csls_further_roles_are_contributors(role):
    item = {"id": "a", "type": "book", "title": "T", role: [{"family": "Lund", "given": "Ada"}]}
    assert only(json.dumps([item])).statements["contributor"] == ["Lund, Ada"]
