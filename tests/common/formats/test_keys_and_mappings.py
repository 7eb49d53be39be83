"""The ids of records that have no key, users' column mappings, and input that says nothing."""

import pytest
from msgspec import msgpack

from metaxa_formats import reading
from metaxa_formats.errors import InputError, NoRecordsError, UnknownFormatError
from metaxa_formats.format import ReadOptions
from metaxa_formats.input.inputs import input_of
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.identity import content_id, fallback_key, first_release_id
from tests.support.entries import only, read
from tests.support.splitting import raws_in, raws_of


def ris(lines, title="Grids"):
    return f"TY  - JOUR\nTI  - {title}\n{lines}\nER  - \n"


@pytest.mark.parametrize(
    ("content", "key"),
    [
        (ris("AN  - WOS:17\nDO  - 10.1000/x"), "WOS:17"),
        (
            ris("UR  - https://www.scopus.com/r.uri?eid=2-s2.0-17&md5=a\nDO  - 10.1000/x"),
            "2-s2.0-17",
        ),
        (ris("DO  - https://doi.org/10.1000/X"), "10.1000/x"),
        ("PT J\nTI Grids\nDI 10.1000/X\nER\n", "10.1000/x"),
        ("@misc{, title = {Grids}, doi = {10.1000/X}}", "10.1000/x"),
        ("id,title,doi\n,Grids,10.1000/X\n", "10.1000/x"),
        ("title,doi,PUI\nGrids,10.1000/x,L17\n", "L17"),
        ("PMID,Title,Journal/Book,DOI\n17,Grids,Notes,10.1000/x\n", "pmid:17"),
    ],
)
def test_a_record_with_no_key_takes_its_databases_identifier_else_its_doi(content, key):
    [raw] = raws_of(content)
    assert raw.id == key
    stored = RawRecord(content_id(raw), raw.format, raw.data, context=raw.context)
    assert (first_release_id(raw), fallback_key(stored)) == (stored.id, key)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (ris("ID  - 10.1000/x\nDO  - 10.1000/x"), {}),
        (ris("N1  - Nothing to go by"), {}),
        ("title,doi\nGrids,10.1000/x\n", {"id_column": "doi"}),
    ],
)
def test_other_records_keep_the_ids_of_the_first_release(content, options):
    [raw] = raws_of(content, **options)
    options = ReadOptions(**options)
    assert (first_release_id(raw, options), fallback_key(raw, options)) == (raw.id, "")


def test_entries_that_share_a_doi_have_ids_that_neither_order_nor_export_date_changes():
    def ids(titles, day):
        files = [ris(f"DO  - 10.1000/x\nN1  - Export Date: {day}", title) for title in titles]
        raws = raws_in([input_of(text.encode(), str(n)) for n, text in enumerate(files)])
        assert [first_release_id(raw) for raw in raws] == [content_id(raw) for raw in raws]
        return dict(zip(titles, [raw.id for raw in raws], strict=True))

    assert ids(["One", "Two"], 1) == ids(["Two", "One"], 2)
    assert len(set(ids(["One", "Two"], 1).values())) == 2


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("title,Shelf\nGrids,Oulu\n", "Shelf"),
        (ris("U1  - Oulu"), "U1"),
        ("@misc{a, title = {Grids}, shelf = {{Oulu}}}", "shelf"),
        ("PT J\nTI Grids\nCL Oulu\nER\n", "CL"),
        ("PMID- 17\nTI  - Grids\nSB  - Oulu\n", "SB"),
        ("OWN - ERIC\nTI  - Grids\nSB  - Oulu\n", "SB"),
        ("%0 Book\n%T Grids\n%1 Oulu\n", "%1"),
        ('[{"uid": "1", "title": "Grids", "cites": 0, "ecc": 0, "shelf": "Oulu"}]', "shelf"),
    ],
)
def test_a_field_with_no_term_is_named_until_the_user_maps_it(content, name):
    [plain], [mapped] = raws_of(content), raws_of(content, columns={name.upper(): "place"})
    assert reading.parse(plain).passed_over == (name,)
    record = reading.parse(msgpack.decode(msgpack.encode(mapped), type=RawRecord))
    assert (record.statements["place"], record.passed_over) == (["Oulu"], ())
    assert mapped.id == plain.id
    assert reading.digest(mapped) != reading.digest(plain)
    assert [*reading.join(plain.format, [mapped])] == [*reading.join(plain.format, [plain])]
    left_out = only(content, columns={name: ""})
    assert ("place" in left_out.statements, left_out.passed_over) == (False, ())


def test_a_mapping_makes_a_table_readable_and_overrules_what_is_known():
    table = 'Otsikko,Tekijät,Vuosi\nGrids,"Lee, Kim; Roy, Pat",1998.0\n'
    with pytest.raises(UnknownFormatError, match="Otsikko, Tekijät"):
        read(table)
    record = only(table, columns={"otsikko": "title", "Tekijät": "author", "Vuosi": "published"})
    assert record.statements == {
        "title": ["Grids"],
        "author": ["Lee, Kim", "Roy, Pat"],
        "published": ["1998"],
    }
    assert read("title,name\nDr,Grids\n", columns={"name": "title"}).titles == ["Grids"]


def test_a_mapping_that_cannot_be_used_says_why():
    with pytest.raises(InputError, match="'Shelf' cannot be mapped to 'shelf'"):
        read("title,Shelf\nGrids,4\n", columns={"Shelf": "shelf"})
    with pytest.raises(InputError, match="no column named 'Room'"):
        read("title,Shelf\nGrids,4\n", columns={"Room": "note"})
    said = []
    raws_of(ris("U1  - 4"), said, columns={"U9": "note"})
    assert "'U9'" in said[0]


def test_input_that_gives_only_empty_records_is_refused_with_its_fields():
    empty = "@misc{a, shelf = {4}}\n@misc{b, room = {5}}\n"
    with pytest.raises(NoRecordsError, match=r"only empty records.*shelf, room"):
        read(empty)
    assert len(read(empty + "@misc{c, title = {Grids}}").records) == 3


def test_convert_refuses_xml_that_gives_only_empty_records(metaxa, tmp_path):
    (tmp_path / "a.xml").write_text('<dblp><book key="b"></book></dblp>')
    result = metaxa("convert", tmp_path / "a.xml", "--to", "jsonl", "--format", "dblp", code=1)
    assert "only empty records" in result.stderr
