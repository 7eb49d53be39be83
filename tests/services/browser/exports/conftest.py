import pytest

from tests.support.networks import awkward_papers, own_library


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("awkward"), awkward_papers(), "evidence") as library:
        yield library
