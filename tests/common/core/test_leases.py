import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
import sqlalchemy as sa

from metaxa_core.db import leases
from metaxa_core.db.database import Database
from metaxa_core.errors import BusyError
from metaxa_core.schema.shared import leases as lease_table
from metaxa_core.schema.transformer import source_heads
from tests.support.servers import wait_until

HOLD_FOR_EVER = """
import sys
from metaxa_core.db import leases
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
with leases.held(Database(Settings(data=sys.argv[1], lease_seconds=3600)), "graph 1"):
    print("held", flush=True)
    sys.stdin.read()
"""


def test_a_lease_has_one_holder_until_it_is_given_up(each_database):
    with leases.held(each_database, "graph 1") as first:
        with pytest.raises(BusyError), leases.held(each_database, "graph 1"):
            pass
        with leases.held(each_database, "graph 2"):
            pass
    with leases.held(each_database, "graph 1") as second:
        assert second.token > first.token


def test_a_holder_who_was_replaced_cannot_commit(each_database):
    with pytest.raises(leases.LeaseLostError), each_database.transaction() as frozen:
        frozen.hold("graph 1")
        each_database.run(lambda tx: tx.execute(lease_table.update().values(expires=0)))
        with each_database.transaction() as successor:
            successor.hold("graph 1")
            successor.insert(source_heads, source_id=2)
        frozen.insert(source_heads, source_id=1)
    written = each_database.run(lambda tx: tx.execute(sa.select(source_heads.c.source_id)).all())
    assert written == [(2,)]


def test_a_lease_is_renewed_while_it_is_held(settings):
    def expiry():
        return database.run(lambda tx: tx.scalar(sa.select(lease_table.c.expires)))

    with Database(settings.replace(lease_seconds=1)) as database, leases.held(database, "graph 1"):
        first = expiry()
        assert wait_until(lambda: expiry() > first)


def test_holders_take_turns(each_database):
    def increment(_):
        while True:
            with suppress(BusyError):
                with each_database.transaction() as tx:
                    tx.hold("counter")
                    seen = tx.scalar(sa.select(source_heads.c.live))
                    tx.execute(source_heads.update().values(live=seen + 1))
                return

    each_database.run(lambda tx: tx.insert(source_heads, source_id=1))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(increment, range(20)))
    assert each_database.run(lambda tx: tx.scalar(sa.select(source_heads.c.live))) == 20


def test_embedded_nobody_waits_for_a_killed_holder(database):
    command = [sys.executable, "-c", HOLD_FOR_EVER, str(database.settings.data)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        assert database.run(lambda tx: leases.is_held(tx, "graph 1"))
        holder.kill()
    assert not database.run(lambda tx: leases.is_held(tx, "graph 1"))
