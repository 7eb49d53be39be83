"""What every registered format promises."""

import gzip
from pathlib import Path

import pytest
from msgspec import msgpack

from metaxa_formats import reading, registry
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.terms import NAME_TERMS, TERMS
from tests.support.format_examples import EXAMPLES, WORKS
from tests.support.splitting import raws_of

pytestmark = pytest.mark.parametrize("name", registry.BUILT_IN)


def split(name, data=None):
    example = EXAMPLES[name]
    return raws_of(data or example.file(), **dict(example.options))


def test_it_is_registered_under_its_own_name_and_documented(name):
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    assert registry.get(name).name == name
    assert f"`{name}`" in manual


def test_it_is_detected_and_gives_each_work_in_order(name):
    raws = split(name)
    assert {raw.format for raw in raws} == {name}
    term = "name" if name == "ror" else "title"
    assert [reading.parse(raw).statements[term] for raw in raws] == [[w.title] for w in WORKS]


def test_raw_records_have_distinct_ids_and_rising_lines(name):
    raws = split(name)
    lines = [line for raw in raws for line in (raw.first_line, raw.last_line)]
    assert len({raw.id for raw in raws}) == len({reading.digest(raw) for raw in raws}) == len(WORKS)
    assert lines == sorted(lines)
    assert lines[0] >= 1


def test_a_stored_raw_record_parses_alone_to_a_well_formed_record(name):
    for raw in split(name):
        record = reading.parse(msgpack.decode(msgpack.encode(raw), type=RawRecord))
        assert (record.id, record.format, record.notes) == (raw.id, name, ())
        assert set(record.statements) <= set(TERMS)
        assert all(values and all(values) for values in record.statements.values())
        for term in set(NAME_TERMS) & set(record.statements):
            assert len(record.names[term]) == len(record.statements[term])
        assert len(record.channel_kinds) == len(record.statements.get("channel", ()))
        assert msgpack.decode(msgpack.encode(record), type=Record) == record


def test_compression_changes_nothing(name):
    data = EXAMPLES[name].file()
    assert split(name, gzip.compress(data)) == split(name, data)


def test_some_records_joined_into_a_file_read_the_same(name):
    chosen = split(name)[1:3]
    again = {raw.id: raw for raw in split(name, b"".join(reading.join(name, chosen)))}
    for raw in chosen:
        assert reading.parse(again[raw.id]).statements == reading.parse(raw).statements


@pytest.mark.parametrize("data", [b"", b"\x00\xff\xfe\x01" * 50, b"<", b"plain words\n", b"{[@%"])
def test_what_is_not_in_the_format_ends_in_our_own_errors(name, data):
    format = registry.get(name)
    try:
        raws = raws_of(data, format=name)
    except InputError as error:
        assert error.__cause__ is None or "cannot be read further" not in str(error)
        return
    for raw in (raw for raw in raws if not raw.problem):
        try:
            assert format.parse(raw).id == raw.id
        except RecordError as error:
            assert str(error)
