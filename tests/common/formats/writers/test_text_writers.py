import json

import bibtexparser
import pytest
import rispy
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import Name, Record, Reference, SourceField
from metaxa_formats.values.text import clean_text
from metaxa_formats.writers import bibtex, csl_json, jsonl, ris
from tests.support.entries import only, read, read_inputs

WRITERS = [bibtex, ris, csl_json, jsonl]
STATEMENTS = {
    "title": ["100% of {DNA} & C#_1 -- a \\ b ~ c^2"],
    "alternative_title": ["Harvat hilat"],
    "author": ["Mäkelä, Aino", "Steele, Guy, Jr.", "Research and Development Institute"],
    "editor": ["Roy, Pat"],
    "contributor": ["Lee, Kim"],
    "publisher": ["Example and Sons"],
    "published": ["1998-07-04"],
    "volume": ["3"],
    "issue": ["2"],
    "pages": ["1-9"],
    "description": ["ER - one", "@book{two"],
    "keyword": ["grids, sparse", "a; b"],
    "subject": ["Grids"],
    "article_number": ["e17"],
    "chapter": ["4"],
    "report_number": ["TR-9"],
    "edition": ["2nd"],
    "place": ["Oulu"],
    "note": ["Read twice", "Export Date: 1 May 2020"],
    "funder": ["Grid Fund"],
    "address": ["Grid Lab, Oulu"],
    "times_cited": ["12"],
    "database": ["Grid Index"],
    "accession": ["G17"],
    "file": ["C:\\papers\\a_b.pdf", "{odd.pdf"],
    "retracted_by": ["pmid:17"],
    "language": ["en"],
    "type": ["Conference paper", "Text"],
    "doi": ["10.1000/x_17"],
    "arxiv": ["1208.5678"],
    "issn": ["0028-0836", "1476-4687"],
    "url": ["http://example.org/~a%20b"],
    "cites": ["10.1000/m91", "Lee and Roy, Trees, 1987"],
}


def record_of(statements, id="grid98"):
    builder = RecordBuilder(id, "test")
    for term, values in statements.items():
        for value in values:
            builder.add(term, value)
    builder.add_channel("Grids 98", "conference")
    builder.add_channel("Notes", "publication series")
    return builder.build()


def stated(record):
    """A BibTeX entry must have a key, so reading one back always gives a citation key."""
    return {term: values for term, values in record.statements.items() if term != "citation_key"}


def written(writer, *records):
    return b"".join(writer.write(records)).decode()


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("statements", [STATEMENTS, {"title": ["Grids"]}])
def test_a_record_reads_back_to_the_same_statements(writer, statements):
    record = record_of(statements)
    back = only(written(writer, record))
    assert (back.id, stated(back)) == (record.id, record.statements)
    assert back.channel_kinds == record.channel_kinds


@pytest.mark.parametrize("writer", WRITERS)
@given(
    text=st.lists(st.sampled_from([*"\\{}~`'\"&%$#_-@,;=é \n", " and ", "\nER  - "])).map("".join)
)
def test_no_text_escapes_from_its_field(writer, text):
    text = f"A {text} z"
    record = record_of({"title": [text], "keyword": [text], "rights": [text]})
    if record.statements["title"] == [clean_text(record.statements["title"][0])]:
        assert stated(only(written(writer, record))) == record.statements


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", ["ris/pubmed.ris", "ris/scopus.ris", "bibtex/jabref-authors.bib"])
def test_real_records_read_back_with_names_at_most_inverted(writer, name, corpus):
    def facts(record):
        people = {
            term: [(name.family, name.given) for name in record.names.get(term, ())]
            for term in ("author", "editor")
        }
        return stated(record) | people

    records = read_inputs(inputs_of(corpus / name)).records
    assert [*map(facts, read(written(writer, *records)).records)] == [*map(facts, records)]


def test_json_lines_lose_nothing():
    name = Name("person", "Lee", "Kim", True, "Jr.", "0000-0002-1825-0097", ("Grid Lab",), "0002")
    actor = Record(
        "p1", {"name": ["Kim Lee"]}, {"name": [name]}, [], "dblp", "actor", "person", ("x",)
    )
    assert only(written(jsonl, actor)) == actor
    assert jsonl.NameDetails.__struct_fields__ == Name.__struct_fields__
    assert jsonl.ReferenceDetails.__struct_fields__ == Reference.__struct_fields__
    assert jsonl.FieldDetails.__struct_fields__ == SourceField.__struct_fields__
    assert jsonl.Line.__struct_fields__[:-1] == Record.__struct_fields__


def test_a_plain_line_has_only_the_id_and_the_statements():
    line = written(jsonl, Record("a", {"title": ["Grids"]}))
    assert json.loads(line) == {"id": "a", "statements": {"title": ["Grids"]}}


def test_bibtexparser_reads_our_bibtex_and_keys_are_safe_and_unique():
    records = [record_of(STATEMENTS, id) for id in ("Mä, {1}", "MA 1 ", "")]
    library = bibtexparser.parse_string(written(bibtex, *records))
    assert [entry.key for entry in library.entries] == ["Ma_1_", "MA_1_-2", "entry"]
    entry = library.entries[0]
    assert (entry.entry_type, entry["booktitle"]) == ("inproceedings", "Grids 98")
    assert entry["author"] == (
        "Mäkelä, Aino and Steele, Jr., Guy and {Research and Development Institute}"
    )


def test_rispy_reads_our_ris():
    [entry] = rispy.loads(written(ris, record_of(STATEMENTS)))
    assert (entry["type_of_reference"], entry["secondary_title"]) == ("CPAPER", "Grids 98")
    assert (entry["start_page"], entry["end_page"], entry["date"]) == ("1", "9", "1998/07/04/")


def test_csl_json_is_an_array_of_items():
    assert json.loads(written(csl_json)) == []
    [item] = json.loads(written(csl_json, record_of(STATEMENTS)))
    assert (item["type"], item["issued"]) == ("paper-conference", {"date-parts": [[1998, 7, 4]]})
    assert item["author"][1] == {"family": "Steele", "given": "Guy", "suffix": "Jr."}
