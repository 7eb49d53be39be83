import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from metaxa.upkeep.all_tables import whole_schema
from metaxa_core import migrations
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Settings
from tests.support.command import Metaxa
from tests.support.servers import admin_connection, new_mysql_database, wait_until


@pytest.fixture(params=["sqlite", "mysql"])
def no_schema_yet(request, tmp_path):
    if request.param == "sqlite":
        yield Settings(data=tmp_path / "new")
    else:
        with new_mysql_database(request.getfixturevalue("mysql_server")) as url:
            yield Settings(data=tmp_path, database_url=url)


def test_several_processes_may_create_the_schema_at_once(no_schema_yet):
    metaxa = Metaxa(no_schema_yet)
    with ExitStack() as stack:
        processes = [
            stack.enter_context(metaxa.started("parked", stderr=subprocess.PIPE)) for _ in range(4)
        ]
        said = {process.communicate()[1] for process in processes}
    assert said == {b"No message is parked.\n"}


def test_a_process_that_waits_for_a_migration_holds_no_table(mysql_server, tmp_path):
    with new_mysql_database(mysql_server) as url, closing(admin_connection(url)) as first:
        first.select_db(sa.make_url(url).database)
        run = first.cursor().execute
        run("CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY)")
        run("SELECT GET_LOCK(CONCAT('metaxa.', MD5(DATABASE())), 0)")
        with ThreadPoolExecutor() as pool:
            second = pool.submit(Database, Settings(data=tmp_path, database_url=url))
            try:
                waiting = "SELECT 1 FROM information_schema.processlist WHERE state = 'User lock'"
                wait_until(lambda: run(waiting))
                run("SET lock_wait_timeout = 5")
                run("ALTER TABLE alembic_version COMMENT 'The first process changes this.'")
            finally:
                run("SELECT RELEASE_LOCK(CONCAT('metaxa.', MD5(DATABASE())))")
            second.result().close()


def test_the_migrations_give_the_declared_tables(each_database):
    schema = whole_schema()

    def is_plain(_object, name, *_):
        """SQLite's full-text table, with the tables behind it, cannot be reflected."""
        return not (each_database.is_sqlite and name.startswith(("search_index", "ix_search_")))

    with each_database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"include_object": is_plain})
        assert compare_metadata(context, schema) == []


def test_the_file_names_give_the_revisions_in_order(database):
    with database.engine.connect() as connection:
        scripts = ScriptDirectory.from_config(migrations.configuration(connection))
    assert [each.revision for each in scripts.walk_revisions()] == migrations.revisions()[::-1]


def test_a_newer_schema_is_refused(database):
    database.run(lambda tx: tx.execute(sa.text("UPDATE alembic_version SET version_num = '9999'")))
    with pytest.raises(MetaxaError, match="newer Metaxa"):
        Database(database.settings)
