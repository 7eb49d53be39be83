"""The manual's examples of Python and of plugins work: the present ones and each release's."""

import json
import re
import subprocess
import sys
import tomllib

import pytest

from tests.releases import pins
from tests.support.web_server import Response, WebServer

# By their text, so that examples that have not changed run once.
EXAMPLES = {pins.manual_examples(): "present"} | {
    pin.text("examples.md"): pin.revision for pin in pins.PINS
}
SHELF = """<shelf xmlns="urn:example:shelf"><book link="https://doi.org/10.1000/GRID">
<label>Sparse grids</label><by>Virtanen, Aino and Okafor, C.</by>
<in>Journal of Examples, 3(2), 1-9</in><when>March 1998</when></book></shelf>"""


@pytest.fixture(params=list(EXAMPLES), ids=list(EXAMPLES.values()))
def examples(request):
    return request.param


def install_plugins(examples, folder):
    """Lay the examples out as the installed package that the manual describes."""
    [groups] = (tomllib.loads(each) for each in pins.fenced(examples, "toml"))
    (folder / "my_package").mkdir()
    (folder / "my_package-1.dist-info").mkdir()
    (folder / "my_package-1.dist-info" / "METADATA").write_text("Name: my_package\nVersion: 1\n")
    lines = []
    for group, entries in groups["project"]["entry-points"].items():
        [(name, target)] = entries.items()
        lines += [f"[{group}]", f"{name} = {target}"]
        defines = re.compile(rf"^{target.partition(':')[2]} = ", re.MULTILINE)
        [code] = filter(defines.search, pins.fenced(examples))
        (folder / "my_package" / f"{name}.py").write_text(code)
    (folder / "my_package-1.dist-info" / "entry_points.txt").write_text("\n".join(lines))


def test_the_python_example_adds_searches_and_reads(examples, tmp_path):
    (tmp_path / "papers.bib").write_text("@book{v, title={Sparse grids}, author={Virtanen, A.}}")
    command = [sys.executable, "-c", pins.fenced(examples)[0]]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.stdout.splitlines() == ["VirSparse Sparse grids", "v ['Sparse grids']"], result


def test_each_plugin_does_its_work_once_installed(examples, metaxa, tmp_path):
    install_plugins(examples, tmp_path)
    environment = metaxa.environment | {"PYTHONPATH": str(tmp_path)}

    def run(*arguments):
        return metaxa(*arguments, env=environment).stdout

    def respond(request):
        item = {"id": "m", "type": "book", "title": "Meshes", "author": [{"literal": "Reis, Ana"}]}
        return Response(json.dumps([item] if request.arguments["page"] == "1" else []).encode())

    (tmp_path / "shelf.xml").write_text(SHELF)
    run("add", tmp_path / "shelf.xml")
    with WebServer(respond) as server:
        run("add", f"{server.root}/items", "--protocol", "pages")
    assert {"Virtanen, Aino\tVir1998Sparse", "Reis, Ana\tReiMeshes"} <= set(
        run("export", "edges", "--relation", "author").splitlines()
    )
    trial = run("resolver", "try", "genre=article&id=doi:10.1000/grid")
    assert "https://data.example/for/10.1000" in trial
