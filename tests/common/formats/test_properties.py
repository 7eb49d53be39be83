"""How a file is delivered or saved changes nothing, and damage stays in its own record."""

import random
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats import reading
from metaxa_formats.errors import RecordError
from metaxa_formats.input import decoding
from metaxa_formats.xml import oai
from tests.support.format_examples import EXAMPLES, OAI_TAIL
from tests.support.splitting import raws_in, raws_of, trickling

TEXT_FORMATS = [name for name, example in EXAMPLES.items() if example.is_text]
# A workbook is compressed as a whole, and a Pajek vertex's meaning depends on the others.
SEPARABLE = [name for name in EXAMPLES if name not in ("xlsx", "xls", "pajek")]
# In these, lines that have lost the marker before them cannot be told from the last record's.
MARKERS = {"quick": len("---\n")}
DEBRIS = [
    *(b"<", b">", b"&", b"\x0b", b"\xe9", b"\xff\xfe", b"\x00", b"<!--", b"<![CDATA[", b"]]>"),
    *(b"<b>", b"</b>", b"{", b"}", b'"', b"'", b"\\", b"@", b",", b"\n", b"\x1d", b"\x1e", b"<?"),
]


def readable(raws):
    records = []
    for raw in raws:
        with suppress(RecordError):
            records.append(reading.parse(raw))
    return records


def damaged(entry, chance, kept=0):
    """Keeps the entry's last two bytes, which in a format of lines part it from the next."""
    start = chance.randrange(kept, len(entry) - 2)
    end = min(start + chance.choice([0, 0, 1, 3, 12, 400]), len(entry) - 2)
    return entry[:start] + chance.choice([b"", *DEBRIS]) + entry[end:]


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("step", [1, 7, 64])
def test_the_size_of_a_streams_pieces_changes_nothing(name, step):
    data, options = EXAMPLES[name].file(), dict(EXAMPLES[name].options)
    assert raws_in([trickling(data, step)], **options) == raws_of(data, **options)


@pytest.mark.parametrize("name", EXAMPLES)
def test_where_blocks_end_changes_nothing(name, monkeypatch):
    data = EXAMPLES[name].file()
    options = {"format": name, **dict(EXAMPLES[name].options)}
    expected = raws_of(data, **options)
    if EXAMPLES[name].is_text:
        data = data.replace(b"\n", b"\r\n")
    for size in (5, 6, 7, 16, 33, 101):
        monkeypatch.setattr(decoding, "BLOCK_BYTES", size)
        assert raws_of(data, **options) == expected


@pytest.mark.parametrize("name", TEXT_FORMATS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(name, line_end):
    data, options = EXAMPLES[name].file(), dict(EXAMPLES[name].options)
    expected = raws_of(data, **options)
    text = data.decode().replace("\n", line_end)
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"):
        assert raws_of(text.encode(encoding), **options) == expected, encoding


@given(st.text(st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufeff")))
def test_any_text_survives_each_form_of_unicode(text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32"):
        assert decoding.decode(f"a{text}".encode(encoding)) == f"a{text}"


@pytest.mark.parametrize("name", SEPARABLE)
def test_damage_to_one_record_never_alters_another(name):
    example, chance = EXAMPLES[name], random.Random(name)
    options = dict(example.options)
    clean = readable(raws_of(example.file(), **options))
    for _ in range(150):
        entries = example.entries()
        victim = chance.randrange(1, len(entries))
        entries[victim] = damaged(entries[victim], chance, MARKERS.get(name, 0))
        found = readable(raws_of(example.file(entries), **options))
        lost = [record.id for n, record in enumerate(clean) if n != victim and record not in found]
        assert not lost, entries[victim]


def test_damage_to_any_record_of_a_response_leaves_the_others_and_the_token_exact():
    example, chance = EXAMPLES["dc"], random.Random(1)
    tail = f"<resumptionToken>a&amp;b%3A</resumptionToken>{OAI_TAIL}".encode()
    clean = readable(raws_of(example.file()))
    for _ in range(1500):
        entries = example.entries()
        victim = chance.randrange(len(entries))
        entries[victim] = damaged(entries[victim], chance)
        response = oai.read_response(example.head.encode() + b"".join(entries) + tail)
        found = readable(response.records)
        assert (response.token, response.response_date) == ("a&b%3A", "2024-05-06T07:08:09Z")
        assert all(record in found for n, record in enumerate(clean) if n != victim), entries[
            victim
        ]
