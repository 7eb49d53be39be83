import random

import sqlalchemy as sa

from metaxa_core.bus.worker import drain
from metaxa_core.messages.pipeline import SourceRemoved
from metaxa_core.messages.transformer import RetransformRequested
from metaxa_core.records import statements
from metaxa_core.schema import transformer as tables
from metaxa_core.schema.harvester import sources
from metaxa_formats.model import RawRecord
from metaxa_transformer import removal
from metaxa_transformer.service import service
from tests.support.pipeline import stored_chunk, transform


def titled(identifier, title):
    xml = f'<dc xmlns:d="http://purl.org/dc/elements/1.1/"><d:title>{title}</d:title></dc>'
    return RawRecord(identifier, "dc", xml.encode())


def deleted(identifier):
    return RawRecord(identifier, "dc", b"", deleted=True)


def broken(identifier):
    return titled(identifier, "<unclosed>")


def state(database, source_id):
    """The live titles, and the counts of live, deleted and rejected records."""
    with database.transaction() as tx:
        live = statements.live_records(tx, source_id)
        titles = {record.id: record.statements["title"][0] for _, record in live}
        head = statements.heads(tx, [source_id])[source_id]
        listed = sa.select(sa.func.count()).select_from(tables.rejects)
        assert tx.scalar(listed.filter_by(source_id=source_id)) == head.rejected
        return titles, (head.live, head.deleted, head.rejected)


def deliver(database, messages):
    for message in messages:
        database.run(lambda tx, message=message: tx.emit(message))
    drain(database, [service(database.settings)])


def test_a_bad_record_is_a_reject_and_its_neighbours_go_on(each_database):
    source = transform(each_database, "s", [titled("a", "A"), broken("b"), titled("c", "C")])
    assert state(each_database, source) == ({"a": "A", "c": "C"}, (2, 0, 1))
    assert "unclosed" in each_database.run(lambda tx: tx.scalar(sa.select(tables.rejects.c.cause)))


def test_a_change_replaces_a_deletion_withdraws_and_a_mended_reject_returns(each_database):
    transform(each_database, "s", [titled("a", "A"), broken("b"), titled("c", "C")])
    source = transform(each_database, "s", [titled("a", "A2"), titled("b", "B"), deleted("c")])
    assert state(each_database, source) == ({"a": "A2", "b": "B"}, (2, 1, 0))


def test_a_reader_who_remembers_its_position_sees_only_later_changes(database):
    source = transform(database, "s", [titled("a", "A"), titled("b", "B")])
    transform(database, "s", [titled("a", "A2")])
    [change] = database.run(lambda tx: statements.changes(tx, source, after=2, limit=10))
    assert (change.position, change.record.statements) == (3, {"title": ["A2"]})


def test_duplicated_and_reordered_chunks_give_the_newest_versions(each_database):
    history = [
        [titled("a", "A"), titled("b", "B"), titled("c", "C"), broken("d")],
        [titled("a", "A2"), deleted("b"), deleted("c"), titled("d", "D")],
        [titled("a", "A3"), titled("c", "C2"), broken("e"), titled("a", "A4")],
    ]
    for seed in range(6):
        with each_database.transaction() as tx:
            messages = [stored_chunk(tx, f"s{seed}", raws) for raws in history]
        deliver(each_database, random.Random(seed).sample(messages * 2, 6))
        found = state(each_database, messages[0].source_id)
        assert found == ({"a": "A4", "c": "C2", "d": "D"}, (3, 1, 1))


def test_a_removed_source_leaves_nothing_even_if_a_chunk_comes_late(each_database, monkeypatch):
    monkeypatch.setattr(removal, "_SLICE", 2)
    source = transform(each_database, "s", [*(titled(n, n) for n in "abcd"), broken("e")])
    with each_database.transaction() as tx:
        late = stored_chunk(tx, "s", [titled("f", "F")])
        tx.execute(sources.delete())
    deliver(each_database, [SourceRemoved(source_id=source)])
    deliver(each_database, [late])
    with each_database.transaction() as tx:
        owned = (tables.statements, tables.rejects, tables.source_heads, tables.transformed_chunks)
        assert [tx.execute(table.select()).all() for table in owned] == [[], [], [], []]


def stored_sizes(database):
    query = sa.select(sa.func.length(tables.statements.c.packed)).order_by("position")
    return database.run(lambda tx: tx.execute(query).scalars().all())


def test_a_large_source_is_packed_with_a_dictionary_that_goes_with_it(each_database):
    titles = {f"r{n}": f"Annual report of the board of fisheries, part {n}" for n in range(1100)}
    source = transform(each_database, "s", [titled(*each) for each in titles.items()])
    assert state(each_database, source) == (titles, (1100, 0, 0))
    sizes = stored_sizes(each_database)
    assert sizes[-1] < sizes[0] / 2

    deliver(each_database, [RetransformRequested(source_id=source)])
    assert each_database.run(lambda tx: statements.heads(tx, [source]))[source].position == 1100

    deliver(each_database, [SourceRemoved(source_id=source)])
    assert not each_database.run(lambda tx: tx.scalar(tables.statement_dictionaries.select()))


def test_records_of_sources_with_different_dictionaries_are_read_together(database):
    for name in ("fisheries", "railways"):
        transform(database, name, [titled(f"{name}{n}", f"{name}{n}") for n in range(600)])
    with database.transaction() as tx:
        ids = tx.execute(sa.select(tables.statements.c.record_id)).scalars().all()
        records = statements.load(tx, ids).values()
    assert len(records) == 1200
    assert all(record.statements["title"] == [record.id] for record in records)
