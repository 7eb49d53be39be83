"""Maps of a real study, through the commands of the manual and through Python."""

import csv
import gzip
import inspect
import json
import re
import shlex
import sys
from collections import Counter, defaultdict
from itertools import combinations
from pathlib import Path

import pytest
from lxml import etree

import metaxa
from metaxa.cli.commands.explore.export import export
from metaxa.export_choices import ExportChoices
from metaxa_core.db.database import Database
from tests.support.command import Metaxa
from tests.support.web import served

MANUAL = Path(__file__).parents[2] / "docs" / "maps.md"
DRAWN = "#stage[aria-busy=false] #picture[data-state=still]"


@pytest.fixture(scope="module")
def graph(study):
    with metaxa.open(study.given()["data"]) as library:
        yield library.graph()


def test_the_commands_of_the_walk_through_write_their_maps(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    section = MANUAL.read_text().split("\n## A bibliometric study\n")[1].split("\n## ")[0]
    adding, *commands = map(shlex.split, re.findall(r"^metaxa (.*)", section, re.MULTILINE))
    assert adding[0] == "add"  # The fixture has done that.
    assert len(commands) >= 4
    for arguments in commands:
        assert Metaxa(study)(*arguments).stdout == ""
        assert Path(arguments[-1]).stat().st_size > 500
    network = json.loads(Path("cocitation.json").read_text())["network"]
    assert len(network["items"]) == 100
    assert (
        max(network["items"], key=lambda i: i["weights"]["Citations"])["label"] == "De Veaux 2017"
    )


def test_the_walk_through_ends_with_a_figure_from_the_network_page(study, page):
    with Database(study) as database, served(database, ["browser"]) as url:
        page.goto(f"{url}/network")
        page.wait_for_selector(DRAWN)
        for links, label in (
            ("Co-citation of documents", "De Veaux 2017"),
            ("Co-authorship of countries", "United States"),
            ("Co-occurrence of keywords", "data science"),
        ):
            page.select_option("#relation", label=links)
            page.wait_for_selector(DRAWN)
            with page.expect_download() as saving:
                page.get_by_role("button", name="Save SVG").click()
            figure = etree.parse(saving.value.path())
            assert {links, label} <= {each.text for each in figure.iter("{*}text")}


def test_the_map_of_countries_equals_one_counted_from_the_raw_file(exports, tmp_path):
    path = exports / "study" / "wos.txt.gz"
    counts, weights = Counter(), defaultdict(float)
    for record in gzip.decompress(path.read_bytes()).decode("utf-8-sig").split("\nER"):
        addresses = re.search(r"\nC1 (.*(?:\n   .*)*)", record)
        ends = (
            [line.strip(" .\r").split(", ")[-1] for line in addresses[1].split("\n")]
            if addresses
            else []
        )
        countries = sorted({country_named(end) for end in ends})
        counts.update(countries)
        for pair in combinations(countries, 2):
            weights[pair] += 1 / (len(countries) - 1)
    with metaxa.open(tmp_path) as library:
        library.add(path)
        network = library.graph().network("coauthor", unit="country", counting="fractional")
    names = {each["id"]: each["name"] for each in network.vertices}
    assert {each["name"]: each["count"] for each in network.vertices} == counts
    found = {
        tuple(sorted([names[link["source"]], names[link["target"]]])): link["weight"]
        for link in network.links
    }
    assert len(found) > 30
    assert found == pytest.approx(weights)


def country_named(end_of_address):
    """Web of Science has names of its own for some countries."""
    if end_of_address.endswith("USA"):
        return "United States"
    return {
        **dict.fromkeys(("England", "Scotland", "Wales", "North Ireland"), "United Kingdom"),
        "Peoples R China": "China",
        "U Arab Emirates": "United Arab Emirates",
        "Turkiye": "Türkiye",
        "Turkey": "Türkiye",
    }.get(end_of_address, end_of_address)


def test_the_map_of_cocitation_equals_one_counted_from_the_citations(graph, tmp_path):
    graph.export("csv", tmp_path / "cites.csv", relations="cites")
    references = defaultdict(set)
    with (tmp_path / "cites.csv").open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            references[row["source"]].add(row["target"])
    counts = Counter(work for cited in references.values() for work in cited)
    top = set(sorted(counts, key=lambda work: (-counts[work], work))[:60])
    weights = defaultdict(float)
    for cited in references.values():
        for pair in combinations(cited & top, 2):
            weights[frozenset(pair)] += 1 / (len(cited) - 1)
    network = graph.network("cocitation", top=60, counting="fractional").to_networkx()
    assert dict(network.nodes(data="count")) == {work: counts[work] for work in top}
    found = {frozenset(ends): weight for *ends, weight in network.edges(data="weight")}
    assert found == pytest.approx(weights)


def test_networkx_and_igraph_get_the_same_network_and_stay_optional(graph, monkeypatch):
    for network in (graph.network("cooccurrence", top=20), graph.network("mainpath")):
        one, other = network.to_networkx(), network.to_igraph()
        assert one.is_directed() == other.is_directed() == network.directed
        assert dict(one.degree(weight="weight")) == dict(
            zip(other.vs["name"], other.strength(weights="weight"), strict=True)
        )
    assert graph.network("cooccurrence", year_to=1900).to_igraph().vcount() == 0
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(metaxa.MetaxaError, match="pip install networkx"):
        network.to_networkx()


def test_python_has_every_option_of_the_command(graph, study, tmp_path):
    own = {"format", "output", "graph", "relations"}
    assert inspect.signature(export).parameters.keys() - own == ExportChoices.__annotations__.keys()
    path = tmp_path / "map.csv"
    graph.export("csv", path, relations="coupling", sources="wos", year_from=2020, top=15)
    asked = "export csv --relation coupling --source wos --year-from 2020 --top 15"
    lines = path.read_text().splitlines()
    assert len(lines) > 10
    assert Metaxa(study)(*asked.split()).stdout.splitlines() == lines
    assert "is empty" in graph.export("ris", path, search="xylophones")[0]
    with pytest.raises(TypeError, match=r"'tpo'.* top,"):
        graph.network("coauthor", tpo=3)
