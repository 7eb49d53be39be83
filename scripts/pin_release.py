"""Pins a release, for later ones to be tested against: `python -m scripts.pin_release`.

It writes tests/stored/REVISION/, and refuses if that exists. tests/releases/pins.py says what the
files are, and takes the line that this prints. It needs the tests' tools and a MySQL server.
"""

import json
import lzma
import shutil
import sqlite3
import sys
import tarfile
import tempfile
from contextlib import closing
from pathlib import Path

import msgspec

from metaxa.upkeep.all_tables import whole_schema
from metaxa_core import migrations
from metaxa_core.db.database import Database
from metaxa_core.db.engines import DATABASE_FILE
from metaxa_core.security.encryption import KEY_FILE
from metaxa_core.settings import Settings
from tests.releases import answers, example_installation, pins, surface
from tests.support import servers
from tests.support.command import Metaxa
from tests.support.oai_repository import Repository
from tests.support.web import client_of


def pin(target: Path, scratch: Path) -> None:
    """Write the files of a pin into `target`."""
    built, data = scratch / "built", scratch / "data"
    token = example_installation.build(Settings(data=built), scratch)
    data.mkdir()
    with closing(sqlite3.connect(built / DATABASE_FILE)) as connection:
        _demand_rows_in_every_table(connection)
        connection.execute("VACUUM INTO ?", (str(data / DATABASE_FILE),))
    shutil.copy(built / KEY_FILE, data)
    with tarfile.open(target / "folder.tar.xz", "w:xz") as archive:
        for name in (DATABASE_FILE, KEY_FILE):
            archive.add(data / name, name)

    metaxa = Metaxa(Settings(data=data))
    metaxa("backup", scratch / "backup")
    metaxa("raw", "export", "--bundle", "-o", scratch / "bundle")
    packed = {name: (scratch / name).read_bytes() for name in ("backup", "bundle")}
    packed["mysql.msgpack"] = _mysql_rows(scratch)

    with Database(metaxa.settings) as database:
        read = answers.read_answers(metaxa, database, token)
    fresh = Metaxa(Settings(data=scratch / "fresh"))
    with Repository() as server:
        worked = answers.working_answers(fresh, server, scratch)
    found = {
        "token": token,
        "keys": {name: sorted(answers.keys_of(each)) for name, each in (read | worked).items()},
        "values": {name: each for name, each in read.items() if name not in answers.CHANGING},
    }
    packed["answers.json"] = json.dumps(found).encode()
    for name, content in packed.items():
        (target / f"{name}.xz").write_bytes(lzma.compress(content))

    examples = pins.manual_examples()
    (target / "examples.md").write_text(examples, "utf-8")
    with Database(fresh.settings) as database:
        facts = surface.present_facts(client_of(database), "\n".join(pins.fenced(examples)))
    (target / "surface.tsv").write_text(surface.to_text(facts), "utf-8")


def _demand_rows_in_every_table(connection: sqlite3.Connection) -> None:
    names = whole_schema().tables
    if empty := [n for n in names if not connection.execute(f'SELECT 1 FROM "{n}"').fetchone()]:
        sys.exit(f"Error: tests/releases/example_installation.py leaves empty: {', '.join(empty)}")


def _mysql_rows(scratch: Path) -> bytes:
    """Restore the backup into MySQL, and return each table's column names and stored rows."""
    tables = {}
    with servers.mysql_server() as server, servers.new_mysql_database(server) as url:
        settings = Settings(data=scratch / "mysql", database_url=url)
        Metaxa(settings)("restore", scratch / "backup")
        with Database(settings) as database, database.transaction() as tx:
            for name in whole_schema().tables:
                result = tx.connection.exec_driver_sql(f"SELECT * FROM `{name}`")
                tables[name] = list(result.keys()), [tuple(row) for row in result]
    return msgspec.msgpack.encode(tables)


if __name__ == "__main__":
    revision = migrations.revisions()[-1]
    folder = pins.STORED / revision
    if folder.exists():
        sys.exit(f"Error: {folder} exists, and a pin never changes.")
    with tempfile.TemporaryDirectory() as temporary:
        draft = Path(temporary, "pin")
        draft.mkdir()
        pin(draft, Path(temporary))
        shutil.copytree(draft, folder)
    print(f'Add to tests/releases/pins.py: Pin("{revision}", "{pins.checksum_of(folder)}")')
