import subprocess
import sys

import pytest

import metaxa

PAPERS = """
@article{grid, title = {Sparse grids}, author = {Aino Virtanen and C. Okafor}, year = 1998}
@article{bad, title = {No comma} year = 1999}
@article{mesh, title = {Meshes without tears}, author = {C. Okafor}, year = 1991}
"""


@pytest.fixture
def papers(tmp_path):
    (tmp_path / "papers.bib").write_text(PAPERS)
    return tmp_path / "papers.bib"


def test_the_public_names_are_these_and_no_more():
    names = ["Graph", "Hit", "Library", "MetaxaError", "Record", "Reject", "Run", "open", "read"]
    assert [getattr(metaxa, name).__name__ for name in metaxa.__all__] == names


def test_a_library_takes_a_file_and_answers_questions(settings, papers, tmp_path):
    with metaxa.open(settings.data) as library:
        run = library.add(papers)
        assert (run.source, run.stored, run.rejected) == ("papers", 2, 1)
        graph = library.graph("main")
        [hit] = graph.search("sparse grids")
        assert (hit.id, hit.type, hit.name) == ("Vir1998Sparse", "document", "Sparse grids")
        assert graph.record(hit.id).statements["published"] == ["1998"]
        assert len(list(graph.related(hit.id, "author", incoming=True))) == 2

        graph.export("clusters", tmp_path / "clusters.csv")
        assert "papers,grid,Vir1998Sparse" in (tmp_path / "clusters.csv").read_text()
        assert library.integrate("old", rules="classic").stats()["documents"] == 2
        assert [run.stored for run in library.update()] == [0]
        assert (library.sources(), library.graphs()) == (["papers"], ["main", "old"])

        library.remove("papers")
        assert library.graph("old").stats()["documents"] == 0


def test_a_failed_run_raises(settings, tmp_path):
    (tmp_path / "diary.txt").write_text("Dear diary")
    with metaxa.open(settings.data) as library, pytest.raises(metaxa.MetaxaError, match="format"):
        library.add(tmp_path / "diary.txt")


def test_a_named_folder_is_used_whatever_database_the_settings_name(settings, monkeypatch):
    monkeypatch.setenv("METAXA_DATABASE_URL", "not even a URL")
    with metaxa.open(settings.data) as library:
        assert library.sources() == []


def test_reading_streams_records_and_hands_over_the_rejects(papers):
    rejects = []
    records = list(metaxa.read(papers, on_reject=rejects.append))
    assert [(each.id, each.statements["published"]) for each in records] == [
        ("grid", ["1998"]),
        ("mesh", ["1991"]),
    ]
    assert [(each.file, each.line) for each in rejects] == [("papers.bib", 3)]


def test_reading_logs_a_reject_that_nobody_takes_and_fails_if_all_are(tmp_path, caplog):
    (tmp_path / "bad.bib").write_text("@article{bad, title = {No comma} year = 1999}")
    with pytest.raises(metaxa.MetaxaError, match="No record could be read"):
        list(metaxa.read(tmp_path / "bad.bib"))
    assert "bad.bib, line 1" in caplog.text


@pytest.mark.parametrize("use", ["metaxa.cli.build()", "list(metaxa.read(sys.argv[1]))"])
def test_help_and_reading_load_no_database_or_web_library(papers, use):
    program = f"import sys, metaxa, metaxa.cli; {use}; print(*sys.modules)"
    result = subprocess.run([sys.executable, "-c", program, papers], capture_output=True, text=True)
    assert "metaxa.cli" in result.stdout.split()
    assert not {"sqlalchemy", "flask", "pika", "requests"} & set(result.stdout.split())
