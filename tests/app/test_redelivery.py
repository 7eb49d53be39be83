"""The whole pipeline, with its messages repeated and out of order."""

import random
import threading

from metaxa import Library, demo
from metaxa.runtime.installation import load_services
from metaxa_core.bus.dispatch import Dispatcher
from metaxa_core.bus.service import Delivery
from metaxa_core.db.database import Database
from metaxa_core.schema.shared import outbox
from tests.support.command import Metaxa
from tests.support.contents import contents

REPEATS = 60


def take_all(tx):
    rows = tx.execute(outbox.select()).all()
    tx.execute(outbox.delete())
    return rows


def test_duplicated_and_reordered_messages_change_nothing(each_database, tmp_path):
    calm = each_database.settings.replace(data=tmp_path / "calm", database_url="")
    with Library(Database(calm)) as library:
        for name in demo.FILES:
            library.add(demo.SAMPLES / name)
            Metaxa(each_database.settings)("add", demo.SAMPLES / name, "--no-wait")
    dispatchers = {
        queue.name: Dispatcher(each_database, service, queue, threading.Event())
        for service in load_services(each_database.settings)
        for queue in service.queues
    }

    chance, waiting, handled = random.Random(1), [], []
    while waiting := waiting + each_database.run(take_all):
        row = waiting.pop(chance.randrange(len(waiting)))
        dispatchers[row.queue].dispatch(Delivery.from_row(row), settle=lambda _tx: None)
        handled.append(row)
        if len(handled) <= REPEATS:
            waiting.append(chance.choice(handled))

    assert {"chunk.harvested", "records.ready", "source.added"} <= {row.topic for row in handled}
    assert contents(each_database.settings) == contents(calm)
