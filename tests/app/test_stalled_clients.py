import threading
from http.client import HTTPConnection, IncompleteRead
from urllib.parse import urlsplit

import pytest

from metaxa_browser.exports import streaming
from metaxa_core.db.database import Database
from tests.support.browsing import API, small_library
from tests.support.web import served


@pytest.fixture
def connect(settings):
    """Connects to a server that has one thread and little patience."""
    connections = []

    def connect(path):
        connections.append(HTTPConnection(urlsplit(url).netloc, timeout=60))
        connections[-1].request("GET", path)
        return connections[-1].getresponse()

    with Database(settings.replace(web_threads=1, stalled_client_seconds=0.3)) as database:
        small_library(database)
        with served(database, ["browser"]) as url:
            connect.database = database
            yield connect
            for connection in connections:
                connection.close()


def test_a_client_that_stops_reading_an_export_frees_its_thread_and_snapshot(connect, monkeypatch):
    monkeypatch.setattr(streaming, "_chunks", lambda pieces: iter(lambda: b"x" * 2**20, None))
    stalled = connect(f"{API}/export/csv")
    health = connect("/healthz")
    assert (stalled.status, health.status) == (200, 200)
    assert connect.database.engine.pool.checkedout() == 0
    with pytest.raises(IncompleteRead):
        stalled.read()


def test_an_export_that_is_slow_to_make_is_not_dropped(connect, monkeypatch):
    def slowly(pieces):
        yield b"first "
        threading.Event().wait(1.3)
        yield b"second"

    monkeypatch.setattr(streaming, "_chunks", slowly)
    assert connect(f"{API}/export/csv").read() == b"first second"
