import json
import signal
import subprocess
import threading
from dataclasses import replace

import pytest

import metaxa as api
from benchmarks import data
from metaxa import demo
from metaxa.conversion.job import Conversion, ConversionCounts
from metaxa.conversion.targets import Target
from metaxa_formats.format import ReadOptions
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.qs import reader
from metaxa_formats.qs.verifying import verify
from tests.support.servers import wait_until

LIST = demo.SAMPLES / "reading-list.txt"
PAPERS = """@article{grid, title = {Sparse grids}, author = {Virtanen, Aino}, year = 1998}
@article{bad, title = {No comma} year = 1999}
"""


def statements(*paths):
    return [each for path in paths for each in reader.read(*inputs_of(path))]


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    """Enough records for the work to be shared among processes."""
    path = tmp_path_factory.mktemp("many") / "works.csv"
    with path.open("w", encoding="utf-8", newline="") as stream:
        data.write_csv(data.records(5000, 1), stream)
    return path


def test_json_lines_need_no_database_and_a_reject_can_be_mended(metaxa, tmp_path):
    (tmp_path / "papers.bib").write_text(PAPERS)
    metaxa, rejects = metaxa.having(data=tmp_path / "unused"), tmp_path / "rejects.bib"
    result = metaxa("convert", tmp_path / "papers.bib", "--to", "jsonl", "--rejects", rejects)
    [line] = map(json.loads, result.stdout.splitlines())
    assert (line["id"], line["statements"]["author"]) == ("grid", ["Virtanen, Aino"])
    assert "papers.bib, line 2" in result.stderr
    assert "2 read, 1 written, 0 deleted, 1 rejected" in result.stderr
    assert not (tmp_path / "unused").exists()

    assert "Every record was rejected" in metaxa("convert", rejects, "--to", "qs", code=1).stderr
    rejects.write_text(rejects.read_text().replace("} year", "}, year"))
    assert json.loads(metaxa("convert", rejects, "--to", "jsonl").stdout)["id"] == "bad"


def test_a_failure_leaves_an_existing_output_and_the_input_alone(metaxa, tmp_path):
    (tmp_path / "diary.txt").write_text("Dear diary")
    (tmp_path / "out").write_text("earlier")
    for output, cause in (("out", "no known format"), ("diary.txt", "among the files to be read")):
        arguments = ("convert", tmp_path / "diary.txt", "--to", "jsonl", "-o", tmp_path / output)
        assert cause in metaxa(*arguments, code=1).stderr
    assert [(tmp_path / n).read_text() for n in ("out", "diary.txt")] == ["earlier", "Dear diary"]


def test_no_output_takes_the_place_of_an_input_or_of_the_other_output(metaxa, tmp_path):
    part, output = tmp_path / "out-0001.bib", tmp_path / "out.bib"
    part.write_text(PAPERS)
    for more in (("--max-bytes", 9000), ("--rejects", output)):
        result = metaxa("convert", part, "--to", "jsonl", "-o", output, *more, code=1)
        assert "would overwrite" in result.stderr
    assert "would overwrite" in metaxa("qs", "show", part, "-o", part, code=1).stderr
    assert (part.read_text(), output.exists()) == (PAPERS, False)


def test_a_stopped_conversion_does_not_go_on_in_another_file(tmp_path):
    path, stopping = tmp_path / "out.jsonl", threading.Event()
    stopped = Conversion(inputs_of(LIST), ReadOptions(), Target(), stopping, print, print, print)
    stopped.show = lambda *_: stopping.set()
    assert stopped.run_to_files(path, None, "same", ConversionCounts()) == (False, [path])

    path.write_text("something else\n" * 1000)
    again = replace(stopped, stopping=threading.Event(), show=print)
    assert again.run_to_files(path, None, "same", ConversionCounts()) == (True, [path])
    written = [json.loads(line)["id"] for line in path.read_text().splitlines()]
    assert written == [record.id for record in api.read(LIST)]


def test_many_records_come_in_their_order(metaxa, many):
    lines = map(json.loads, metaxa("convert", many, "--to", "jsonl").stdout.splitlines())
    assert [(line["id"], line["statements"]) for line in lines] == [
        (record.id, record.statements) for record in api.read(many)
    ]


def test_the_maker_is_remembered_and_a_copy_adds_its_own(metaxa, tmp_path):
    first, second, copy = (tmp_path / name for name in ("first.qs", "second.qs", "copy.qs"))
    said = ("--maker", "Aino Virtanen", "--maker-id", "mailto:aino@example.org")
    metaxa("convert", LIST, "--to", "qs", "-o", first, *said, "--source-id", "urn:example:list")
    metaxa("convert", LIST, "--to", "qs", "-o", second)
    assert {each.header.by for each in statements(second)} == {"mailto:aino@example.org"}
    numbers = [int(each.header.ssnr) for each in statements(first, second)]
    assert numbers == list(range(1, len(numbers) + 1))

    other = metaxa.having(data=tmp_path / "other")
    other("convert", first, "--to", "qs", "-o", copy, "--maker", "Chidi Okafor")
    repeated = [each for each in statements(copy) if each.header.earlier]
    assert [(e.body, e.header.origin, e.header.earlier[0].sign) for e in repeated] == [
        (each.body, each.header.origin, each.sign) for each in statements(first)
    ]
    assert "mailto:aino@example.org" not in {each.header.by for each in repeated}
    assert not {each.sign for each in repeated} & {each.sign for each in statements(first)}

    key = other("qs", "key").stdout.strip()
    assert key in metaxa("qs", "verify", copy, "--key", key).stdout
    assert "another key" in metaxa("qs", "verify", first, "--key", key, code=1).stderr

    other("convert", LIST, "--to", "qs", "-o", second, "--about", first)
    header = statements(second)[-1].header
    assert (header.by, header.origin) == ("mailto:aino@example.org", "urn:example:list")
    metaxa("qs", "show", second, "-o", tmp_path / "page.html")
    assert key in (tmp_path / "page.html").read_text()


def test_a_limit_on_bytes_gives_valid_files_or_names_the_size_needed(metaxa, tmp_path):
    arguments = ("convert", LIST, "--to", "qs", "-o", tmp_path / "out.qs", "--max-bytes")
    assert "needs a file of" in metaxa(*arguments, 3000, code=1).stderr
    metaxa(*arguments, 60_000)
    parts = sorted(tmp_path.glob("out*"))
    assert [path.name for path in parts[:2]] == ["out-0001.qs", "out-0002.qs"]
    assert all(path.stat().st_size <= 60_000 and verify(*inputs_of(path)) for path in parts)
    assert [r.id for path in parts for r in api.read(path)] == [r.id for r in api.read(LIST)]


@pytest.mark.parametrize("limit", [(), ("--max-bytes", 3_000_000)])
def test_after_ctrl_c_and_a_kill_the_same_command_finishes_the_job(metaxa, many, tmp_path, limit):
    folder = tmp_path / "out"
    folder.mkdir()
    arguments = ("convert", many, "--to", "qs", "-o", folder / "works.qs", *limit)

    def size():
        return sum(path.stat().st_size for path in folder.iterdir() if path.exists())

    for how in (signal.SIGINT, signal.SIGKILL):
        goal = size() + 2_000_000
        with metaxa.started(*arguments, stderr=subprocess.DEVNULL) as process:
            wait_until(lambda goal=goal: size() > goal)
            process.send_signal(how)
            process.wait()
        valid = [verify(*inputs_of(path)) for path in folder.glob("*.qs")]
        assert how == signal.SIGKILL or (valid and process.returncode == 130)

    assert "Going on after record" in metaxa(*arguments).stderr
    parts = sorted(folder.iterdir())
    assert all(verify(*inputs_of(path)) for path in parts)
    written = statements(*parts)
    assert len({each.header.ssnr for each in written}) == len(written)
    documents = [e.header.record for e in written if getattr(e.body, "type", "") == "DOCUMENT"]
    assert documents == [record.identifier for record in data.records(5000, 1)]


def test_a_graph_is_exported_as_a_sealed_file(metaxa, tmp_path):
    metaxa("add", LIST)
    metaxa("export", "qs", "-o", tmp_path / "graph.qs")
    assert verify(*inputs_of(tmp_path / "graph.qs")).statements > 132
    assert len(list(api.read(tmp_path / "graph.qs"))) == 132


def test_bibtex_keeps_each_preamble_once_and_names_a_broken_one(metaxa, tmp_path):
    preamble = r'@preamble{"\newcommand{\x}{y}"}'
    (tmp_path / "a.bib").write_text(f"{preamble}\n@misc{{a, title = {{One}}}}\n")
    (tmp_path / "b.bib").write_text(f'@misc{{b, title = {{Two}}}}\n{preamble}\n@preamble{{"{{')
    result = metaxa("convert", tmp_path / "a.bib", tmp_path / "b.bib", "--to", "bibtex")
    assert result.stdout.startswith(f"{preamble}\n\n@misc{{a,")
    assert result.stdout.count("@preamble") == 1
    assert "b.bib, line 3: left out a @preamble" in result.stderr
