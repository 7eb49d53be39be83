"""What another version of the readers or the rules has made is redone at the next update."""

import pytest

import metaxa
from metaxa.runtime import ingest
from metaxa.runtime.goals import Watcher
from metaxa.upkeep.doctor import examine
from metaxa_formats import builder, versions
from metaxa_graph import model
from metaxa_graph.curation import curate
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.resources import get_resource
from metaxa_graph.status.notices import outdated_notices
from tests.support.web import client_of

BOOKS = """@book{a, title={Sparse grids}, author={Virtanen, Aino}, year=1998, publisher={Old Press}}
@book{b, title={Moth counts}, author={Lomberg, Eli}, year=2019}"""


class Listener(Watcher):
    def __init__(self):
        self.heard = []

    def say(self, message):
        self.heard.append(message)


@pytest.fixture
def library(each_database, tmp_path, monkeypatch):
    # A child process would not see the versions that these tests set.
    monkeypatch.setattr("metaxa.runtime.embedded_workers.OWN_PROCESS", ())
    (tmp_path / "books.bib").write_text(BOOKS)
    library = metaxa.Library(each_database)
    library.add(tmp_path / "books.bib")
    with each_database.transaction() as tx:
        graph = get_graph(tx, "main")
        curate.edit(tx, graph, get_resource(tx, graph, "Vir1998Sparse"), "keyword", ["kept"])
    library.integrate()
    return library


def upgrade(monkeypatch):
    """To a release whose readers spell a given name otherwise, and whose rules are new."""
    read_name = builder.read_name
    monkeypatch.setattr(builder, "read_name", lambda text, *rest: read_name(text + " K.", *rest))
    monkeypatch.setattr(versions, "READERS_VERSION", versions.READERS_VERSION + 1)
    monkeypatch.setitem(model.RULES_VERSIONS, "evidence", model.RULES_VERSIONS["evidence"] + 1)


def waiting(database):
    return [each.text for each in database.run(lambda tx: list(outdated_notices(tx)))]


def test_all_can_be_read_at_once_and_an_update_redoes_it_aloud(library, each_database, monkeypatch):
    assert waiting(each_database) == []
    upgrade(monkeypatch)
    graph = library.graph()
    assert graph.record("Vir1998Sparse").statements["author"] == ["Virtanen, Aino"]
    notices = ["Read by another release: books", "Built by another release: the graph main"]
    assert waiting(each_database) == notices
    overview = client_of(each_database).get("/api/v1/overview").json
    assert [each["text"] for each in overview["concerns"]] == notices
    for name, value in each_database.settings.given().items():
        monkeypatch.setenv(f"METAXA_{name.upper()}", str(value))
    assert [each.finding[:-1] for each in examine() if each.check == "upgrade"] == notices

    listener = Listener()
    ingest.update(each_database, [], listener)
    assert [each.partition(". ")[0] for each in listener.heard] == notices
    assert waiting(each_database) == []
    statements = graph.record("Vir1998Sparse").statements
    assert (statements["author"], statements["keyword"]) == (["Virtanen, Aino K."], ["kept"])
    assert graph.record("Old Press").id == "Old Press"


def test_an_outdated_graph_takes_in_nothing_before_it_is_rebuilt(library, monkeypatch, tmp_path):
    monkeypatch.setitem(model.RULES_VERSIONS, "evidence", 99)
    (tmp_path / "more.bib").write_text("@book{c, title={Meshes}}")
    library.add(tmp_path / "more.bib")
    database = library._database
    assert waiting(database) == []
    assert client_of(database).get("/api/v1/graphs/main/integrations").json[0]["added"] == 3
    assert library.graph().record("Vir1998Sparse").statements["keyword"] == ["kept"]
