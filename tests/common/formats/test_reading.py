import pytest

from metaxa_formats import reading
from metaxa_formats.errors import InputError, NoRecordsError, RecordError, UnknownFormatError
from metaxa_formats.input import limits
from metaxa_formats.input.inputs import input_of
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids import seen_keys
from tests.support.format_examples import EXAMPLES, OAI_HEAD, OAI_TAIL, dc_record
from tests.support.splitting import raws_in, raws_of


def dblp(*entries):
    records = (f'<book key="{key}"><title>{title}</title></book>\n' for key, title in entries)
    return f"<dblp>\n{''.join(records)}</dblp>"


def files(**contents):
    return [input_of(text.encode(), name) for name, text in contents.items()]


def test_an_entry_with_no_key_is_named_after_its_content_wherever_it_stands():
    first, second = raws_of(dblp(("", "A"), ("", "B")))
    assert first.id != second.id
    assert [raw.id for raw in raws_of(dblp(("", "B"), ("", "A")))] == [second.id, first.id]


@pytest.mark.parametrize("keys_in_memory", [1, 1000])
def test_different_entries_with_one_key_are_both_kept(keys_in_memory, monkeypatch):
    monkeypatch.setattr(seen_keys, "KEYS_IN_MEMORY", keys_in_memory)
    warnings = []
    entries = ("k", "A"), ("x", "X"), ("k", "B"), ("k", "A"), ("k", "B")
    ids = [raw.id for raw in raws_of(dblp(*entries), warnings)]
    assert ids == ["k", "x", ids[2], "k", ids[2]]
    assert ids[2].startswith("k~")
    assert warnings == [f"file, line 4: another entry has the key 'k'; this one is {ids[2]!r}"]
    assert raws_of(dblp(("k", "C"), ("k", "D"), ("k", "B")))[2].id == ids[2]


def test_keys_are_unique_across_the_files_of_a_source():
    first, second = raws_in(files(a=dblp(("k", "A")), b=dblp(("k", "B"))))
    assert (first.id, second.id[:2]) == ("k", "k~")


def test_exact_repeats_can_be_left_out():
    inputs = files(a=dblp(("k", "A"), ("k", "B"), ("k", "A"), ("k", "B")))
    assert len(list(reading.split(inputs, repeats=False))) == 2


def test_a_flood_of_repeated_keys_is_summed_up():
    warnings = []
    raws_of(dblp(*(("k", n) for n in range(101))), warnings)
    assert (len(warnings), warnings[-1]) == (21, "80 more keys are repeated")


@pytest.mark.parametrize("keys_in_memory", [0, 1000])
def test_a_repeated_oai_identifier_is_a_version_and_the_newest_counts(keys_in_memory, monkeypatch):
    monkeypatch.setattr(seen_keys, "KEYS_IN_MEMORY", keys_in_memory)
    warnings = []
    inputs = files(
        a=dc_record("x", "First", "2020-01-01"),
        b=dc_record("x", "Third", "2022-01-01"),
        c=dc_record("x", "Second", "2021-01-01"),
    )
    records = map(reading.parse, raws_in(inputs, warnings))
    assert [(r.id, r.statements["title"]) for r in records] == [("x", ["First"]), ("x", ["Third"])]
    assert "newer version" in warnings[0]


def test_the_digest_ignores_the_datestamp_and_the_envelope():
    (bare,) = raws_of(dc_record("x", "Title", "2020-01-01"))
    (served,) = raws_of(OAI_HEAD + dc_record("x", "Title", "2024-02-03T04:05:06Z") + OAI_TAIL)
    assert bare.data != served.data
    assert reading.digest(bare) == reading.digest(served)
    assert len(reading.digest(bare)) == 16


def test_the_digest_sees_content_sets_context_and_deletion():
    data = dc_record("x", "Title").encode()
    raws = [
        RawRecord("x", "dc", data),
        RawRecord("x", "dc", data.replace(b"Title", b"Other")),
        RawRecord("x", "dc", data.replace(b"books", b"maps")),
        RawRecord("x", "dc", data, context=b"c"),
        RawRecord("x", "dc", data, deleted=True),
    ]
    assert len(set(map(reading.digest, raws))) == len(raws)


def test_files_of_no_known_format_are_passed_over_aloud_among_others():
    warnings = []
    inputs = files(
        README="Some words about these files.", dtd="<!ELEMENT a ANY>", a=dblp(("k", "A"))
    )
    assert [raw.id for raw in raws_in(inputs, warnings)] == ["k"]
    assert [warning.split()[2] for warning in warnings] == ["README", "dtd"]


@pytest.mark.parametrize(
    ("inputs", "error", "words"),
    [
        (files(a="Some words."), UnknownFormatError, "a is in no known format"),
        (files(a="%PDF-1.7"), UnknownFormatError, "a PDF document"),
        (files(a=" \n"), NoRecordsError, "a is empty"),
        (files(a="One.", b="Two."), UnknownFormatError, "None of the 2 files"),
        ([], InputError, "no files"),
    ],
)
def test_a_source_with_nothing_to_read_fails(inputs, error, words):
    with pytest.raises(error, match=words):
        raws_in(inputs)


@pytest.mark.parametrize("name", ["dc", "oai_citeseer", "dblp", "iso2709"])
def test_a_file_that_stops_before_its_end_is_named(name):
    data = EXAMPLES[name].file()
    inputs = [input_of(data, "whole"), input_of(data[:-5], "cut")]
    with reading.Splitter(inputs) as splitter:
        assert [len(list(splitter.split(source))) for source in inputs] == [4, 4]
        assert splitter.cut_short == ["cut"]


def test_an_unknown_format_name_lists_the_known_ones():
    with pytest.raises(InputError, match=r"no format named 'word'.*dblp"):
        raws_of("text", format="word")


@pytest.mark.parametrize("name", ["dc", "dblp", "mods", "iso2709"])
@pytest.mark.parametrize("excess", [10, 2 * limits.MIB])
def test_an_oversized_record_is_a_reject_between_whole_neighbours(name, excess):
    entries = EXAMPLES[name].entries()
    entries[1] = entries[1].replace(b"Gitter", b"x" * (limits.MAX_RECORD_BYTES + excess))
    clean, raws = raws_of(EXAMPLES[name].file()), raws_of(EXAMPLES[name].file(entries))
    assert raws[1].problem == limits.TOO_LARGE
    assert len(raws[1].data) < limits.MIB
    assert raws[:1] + raws[2:] == clean[:1] + clean[2:]


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        (RawRecord("x", "dc", b"", problem="it is cut"), "it is cut"),
        (RawRecord("x", "gone", b""), "no format named 'gone'"),
        (RawRecord("x", "iso2709", EXAMPLES["iso2709"].entries()[0], context=b"?"), "LookupError"),
    ],
)
def test_parsing_raises_only_record_errors(raw, words):
    with pytest.raises(RecordError, match=words):
        reading.parse(raw)


def test_a_reject_can_be_written_mended_and_read_again():
    (reject,) = raws_of(OAI_HEAD + dc_record("x", "A <b>title") + OAI_TAIL)
    with pytest.raises(RecordError, match="not well formed at line 6"):
        reading.parse(reject)
    (mended,) = raws_of(b"".join(reading.join("dc", [reject])).replace(b"<b>", b""))
    assert (mended.id, reading.parse(mended).statements["title"]) == ("x", ["A title"])
