"""What the source's files import, and when."""

import importlib
import subprocess
import sys
import tomllib

import grimp
import networkx as nx
import pytest

from scripts.generate import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PACKAGES = PROJECT["tool"]["importlinter"]["root_packages"]
INTERFACES = [f"{path.name}.interface" for path in sorted(ROOT.glob("services/*/metaxa_*"))]


def test_no_files_import_each_other_in_a_circle():
    """Imports inside functions and under TYPE_CHECKING count too."""
    found = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = nx.DiGraph(
        {module: found.find_modules_directly_imported_by(module) for module in found.modules}
    )
    circles = [sorted(each) for each in nx.strongly_connected_components(imports) if len(each) > 1]
    assert circles == []


@pytest.mark.parametrize("name", ["metaxa", "metaxa.plugins", *INTERFACES])
def test_a_module_that_imports_lazily_has_each_name_that_it_lists_and_no_other(name):
    module = importlib.import_module(name)
    assert [each for each in module.__all__ if not hasattr(module, each)] == []
    with pytest.raises(AttributeError, match="no_such_name"):
        _ = module.no_such_name


def test_the_manual_lists_each_name_for_plugins():
    from metaxa import plugins

    manual = (ROOT / "docs" / "extending.md").read_text("utf-8")
    assert [name for name in plugins.__all__ if f"`{name}`" not in manual] == []


def libraries_loaded_by(code, *arguments, **options):
    command = [sys.executable, "-c", f"import sys; {code}; print(*sys.modules)", *arguments]
    result = subprocess.run(command, capture_output=True, text=True, check=True, **options)
    return {"sqlalchemy", "flask", "requests", "urllib3"} & set(result.stdout.split())


def test_a_format_plugin_loads_no_database_or_web_library():
    names = "Format, RecordBuilder, RecordError, Vocabulary, numbered_lines, xml_format"
    assert libraries_loaded_by(f"from metaxa.plugins import {names}") == set()


def test_adding_a_file_and_searching_load_no_web_library(tmp_path):
    (tmp_path / "papers.bib").write_text("@book{v, title={Sparse grids}}")
    code = (
        "import metaxa; library = metaxa.open('data'); library.add('papers.bib'); "
        "assert library.graph().search('sparse')"
    )
    assert libraries_loaded_by(code, cwd=tmp_path) == {"sqlalchemy"}
