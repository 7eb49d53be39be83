import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")

SHARED = Path(os.environ.get("METAXA_TEST_SHARED", Path(__file__).parents[2] / "shared"))


def shared_folder(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"the real data is not at {SHARED / name}; set METAXA_TEST_SHARED")
    return SHARED / name


@pytest.fixture(scope="session")
def corpus():
    return shared_folder("corpus")


@pytest.fixture(scope="session")
def matching():
    return shared_folder("matching")
