"""A real bibliometric study, ingested once for all tests. tests/conftest.py loads this fixture."""

import pytest

import metaxa
from metaxa_core.settings import Settings


@pytest.fixture(scope="session")
def study(exports, tmp_path_factory):
    """The settings of a data folder with the sources `scopus` and `wos`. Tests only read it."""
    folder = tmp_path_factory.mktemp("study")
    with metaxa.open(folder) as library:
        library.add(exports / "study" / "scopus.csv.gz", name="scopus")
        library.add(exports / "study" / "wos.txt.gz", name="wos")
    return Settings(data=folder)
