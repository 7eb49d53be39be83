from contextlib import ExitStack

import pytest

from metaxa_core.db.database import Database
from tests.support.harvesting import Harvesting
from tests.support.oai_repository import Repository


@pytest.fixture
def harvesting(database):
    return Harvesting(database)


@pytest.fixture
def harvesting_with(settings):
    """`harvesting_with(harvest_timeout=1)` works on the same data with other settings."""
    with ExitStack() as stack:
        yield lambda **changes: Harvesting(
            stack.enter_context(Database(settings.replace(**changes)))
        )


@pytest.fixture
def repository():
    with Repository() as server:
        yield server
