"""BibTeX and RIS that we write can replace the files that we read, as other programs see them."""

import gzip
import re
import subprocess
from collections import Counter
from pathlib import Path

import bibtexparser
import pytest
import rispy
from msgspec.structs import replace

from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import Record, SourceField
from metaxa_formats.writers import bibtex, ris
from metaxa_graph.reading import merge_rules as merging
from tests.support.entries import only, read, read_inputs

CASES = Path(__file__).parents[3] / "cases"
BIBTEX_FILES = [
    *("acl-anthology-excerpt.bib", "beebe-tugboat.bib.gz", "hand-maintained.bib", "iridia"),
    *("jabref-authors.bib", "jabref-groups.bib.gz", "mendeley-export.bib", "xampl.bib"),
    "zotero-bbt-export.bib.gz",
]
RIS_FILES = [
    *("cinahl", "citavi", "cochrane_endnote", "embase", "endnote", "googlescholar", "mendeley"),
    *("openalex", "psychinfo_ovid", "refworks", "scopus", "webofscience", "zotero"),
]
# It prints each entry's key and title.
STYLE = """ENTRY { title } {} {}
FUNCTION {default.type}
{ cite$ write$ newline$ title empty$ 'skip$ { "  " title * write$ newline$ } if$ }
READ
ITERATE {default.type}
"""


def text_of(path):
    files = (
        sorted(path.iterdir(), key=lambda file: file.suffix == ".gz") if path.is_dir() else [path]
    )
    contents = (
        gzip.decompress(f.read_bytes()) if f.suffix == ".gz" else f.read_bytes() for f in files
    )
    return "\n".join(content.decode("utf-8-sig", "replace") for content in contents)


def as_bibtex(*records, **options):
    return b"".join(bibtex.write(records, keys="original", **options)).decode()


def as_ris(*records, **options):
    return b"".join(ris.write(records, **options)).decode()


def case(name):
    return only((CASES / name).read_bytes())


def entries_in(text):
    return bibtexparser.parse_string(text, parse_stack=[]).entries


def fields_of(text):
    [entry] = bibtexparser.parse_string(text).entries
    return {field.key: field.value for field in entry.fields}


def literal(value):
    """The text of a value that uses no macro, or else None."""
    is_joined = re.search(r'(?:^\w+|["}])\s*#\s*(?:["{]|\w+\s*(?:#|$))', value)
    if is_joined or not (value[:1] in '{"' or value.isdigit()):
        return None
    return " ".join((value if value.isdigit() else value[1:-1]).split())


def is_same(name, given, written):
    """The writer may escape a bare &, % or _, and protect a title's word with inner capitals."""
    if given == written or given == re.sub(r"\\([&%#_])", r"\1", written):
        return True
    if given.count("{") > given.count("}"):  # BibTeX would not accept it as it is.
        return given.replace("\\{", "\\textbraceleft{}") == written
    if name == "title" and "{" not in given:
        return given == re.sub(r"\\(?=[&%#_])|[{}]", "", written)
    return False


def bibtex_accepts(program, folder, text):
    (folder / "refs.bib").write_text(text, encoding="utf-8")
    (folder / "keys.bst").write_text(STYLE)
    (folder / "paper.aux").write_text("\\citation{*}\n\\bibdata{refs}\n\\bibstyle{keys}\n")
    paths = {"BIBINPUTS": ".", "BSTINPUTS": ".", "max_strings": "100000"}
    done = subprocess.run([program, "-terse", "paper"], cwd=folder, env=paths, capture_output=True)
    assert done.returncode == 0, [line for line in done.stdout.split(b"\n") if b"file" in line][-9:]
    printed = (folder / "paper.bbl").read_text(encoding="utf-8", errors="replace")
    return [line for line in printed.splitlines() if line and not line.startswith(" ")]


@pytest.mark.parametrize("name", BIBTEX_FILES)
def test_every_field_of_a_bibtex_file_survives_and_bibtex_accepts_it(name, corpus, tool, tmp_path):
    path = corpus / "bibtex" / name
    records = read_inputs(inputs_of(path)).records
    output = as_bibtex(*records)
    written = {entry.key: entry for entry in entries_in(output)}
    assert bibtex_accepts(tool("bibtex", "texlive-binaries"), tmp_path, output) == list(written)
    assert len(written) == len(records)
    keys = Counter(record.statements.get("citation_key", [""])[0].lower() for record in records)
    compared, differences = 0, []
    library = bibtexparser.parse_string(text_of(path), parse_stack=[])
    empty_macros = {macro.key for macro in library.strings if literal(macro.value) == ""}
    for entry in library.entries:
        if keys[entry.key.lower()] > 1 or not entry.key:
            continue
        back = written[entry.key]
        assert back.entry_type.lower() == entry.entry_type.lower()
        repeated = Counter(field.key.lower() for field in entry.fields)
        for field in entry.fields:
            key, given = field.key.lower(), literal(field.value)
            if (key, given) == ("ids", entry.key) or field.value in empty_macros:
                continue
            if key == "crossref" or given == "" or "\ufffd" in field.value:
                continue
            compared += 1
            if key not in back:
                differences.append((entry.key, key, field.value, None))
            elif given is not None and repeated[key] == 1:
                value = literal(back[key]) or back[key]
                if key == "ids":
                    given, value = given.replace(" ", ""), value.replace(" ", "")
                if not is_same(key, given, value):
                    differences.append((entry.key, key, given, value))
    assert differences == []
    assert compared > 3 * len(records)


class EveryTag(rispy.RisParser):
    """rispy under the tags' own names, with every value of a repeated tag."""

    def __init__(self, **options):
        tags = [
            a + b
            for a in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
            for b in "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
        ]
        lists = [tag for tag in tags if tag not in ("TY", "ER", "UK")]
        super().__init__(
            mapping={tag: tag for tag in tags}, list_tags=lists, delimiter_tags_mapping={}
        )


def tags_in(text):
    """Each tag's words. A value's further lines count as values of their own in rispy."""
    return [
        {tag: " ".join([v] if isinstance(v, str) else v).split() for tag, v in entry.items()}
        for entry in rispy.loads(text.replace("\r\n", "\n"), implementation=EveryTag)
    ]


@pytest.mark.parametrize("name", RIS_FILES)
def test_every_tag_of_a_ris_file_survives(name, corpus):
    path = corpus / "ris" / f"{name}.ris"
    records = read_inputs(inputs_of(path)).records
    given, written = tags_in(text_of(path)), tags_in(as_ris(*records))
    assert len(given) == len(written) == len(records) > 0
    for before, after, record in zip(given, written, records, strict=True):
        if "rights" in record.statements:  # EBSCO's notice is no abstract.
            assert before["AB"] == after["AB"] + record.statements["rights"][0].split()
            del before["AB"]
        filled = {tag: words for tag, words in before.items() if words}
        assert {tag: after.get(tag) for tag in filled} == filled


@pytest.mark.parametrize("name", ["scopus.bib", "wos.bib", "study/wos.txt.gz", "ieee.csv.gz"])
def test_a_databases_export_is_written_as_bibtex_accepts(name, exports, tool, tmp_path):
    records = read_inputs(inputs_of(exports / name)).records
    output = as_bibtex(*records)
    assert len(bibtex_accepts(tool("bibtex", "texlive-binaries"), tmp_path, output)) == len(records)
    for term in ("title", "cites", "times_cited", "keyword", "accession"):
        back = [record.statements.get(term) for record in read(output).records]
        assert back == [record.statements.get(term) for record in records]


def test_a_book_keeps_its_key_and_fields():
    output = as_bibtex(case("export-keys-and-fields.bib"))
    assert output.startswith("@book{reis-2e,")
    assert fields_of(output) == fields_of((CASES / "export-keys-and-fields.bib").read_text())


def test_protected_capitals_and_mathematics_are_kept():
    output = as_bibtex(case("export-protected-capitals.bib"))
    assert "title = {Learning {Bayesian} networks in {Finland}}" in output
    assert r"{A $\frac{1}{2}$-net}" in as_bibtex(only(r"@misc{a, title = {A $\frac{1}{2}$-net}}"))


def test_a_masters_thesis_stays_one():
    assert as_bibtex(case("export-thesis-kind.ris")).startswith("@mastersthesis{")
    assert "M3  - Master's thesis" in as_ris(only("@mastersthesis{a, title = {Grids}}"))
    assert as_bibtex(only("TY  - THES\nTI  - A\nM3  - PhD thesis\nER  -")).startswith("@phdthesis")


def test_ris_keeps_what_screening_tools_use_and_names_the_sources():
    given = (CASES / "export-ris-fields.ris").read_text().splitlines()
    output = as_ris(case("export-ris-fields.ris"), sources=lambda record: ["wos", "scopus"])
    assert {*given, "N1  - Found in: wos; scopus"} <= set(output.splitlines())


@pytest.mark.parametrize("code", ["BOOK", "EDBOOK", "THES", "RPRT", "CHAP", "JOUR", "CPAPER"])
def test_roles_and_numbers_read_back_in_every_type(code):
    plain = only(f"TY  - {code}\nTI  - Grids\nED  - Roy, Pat\nA4  - Lee, Kim\nER  -")
    more = {"pages": ["7"], "volume": ["2"], "edition": ["3"], "report_number": ["TR 9"]}
    record = replace(plain, statements=plain.statements | more, as_written=())
    assert only(as_ris(record)).statements == record.statements


def test_a_joined_entry_has_its_other_keys_as_ids_and_the_fields_of_both():
    first = only("@article{lund19, title = {Grids in Finland}, year = 2019, owner = {al}}")
    second = only("@article{Lund:2019, title = {Grids in {Finland}}, annote = {Good}, owner = {b}}")
    output = as_bibtex(merging._merge_records([first, second]))
    assert output.startswith("@article{lund19,")
    assert fields_of(output) == {
        "title": "Grids in {Finland}",
        "year": "2019",
        "owner": "al",
        "annote": "Good",
        "ids": "Lund:2019",
    }


def test_a_spelling_does_not_outlive_its_value():
    record = only("@book{a, title = {Old {Title}}, year = {in press}}")
    dated = only("@book{b, title = {Other}, year = 2020}")
    changed = merging._edited(merging._merge_records([record, dated]), "title", ["New"])
    assert fields_of(as_bibtex(changed)) == {"title": "New", "year": "2020", "ids": "b"}


def test_a_key_that_two_documents_claim_is_given_once_with_a_warning():
    said = []
    records = [only(f"@misc{{{key}, title = {{{key}}}}}") for key in ("Müller19", "müller19")]
    keys = [entry.key for entry in entries_in(as_bibtex(*records, warn=said.append))]
    assert keys == ["Müller19", "müller19-2"]
    assert len(said) == 1


@pytest.mark.parametrize(
    "text", ["}, evil = {x", "a \\{ b", "x\nER  - \nTY  - BOOK", "\n@misc{z,}"]
)
def test_a_source_field_from_another_installation_stays_in_its_place(text):
    fields = tuple(
        SourceField(format, name, text)
        for format in ("bibtex", "ris")
        for name in ("U1", "a = b", "ER", "@")
    )
    record = Record("a", {"title": ["Grids"]}, as_written=fields)
    assert set(fields_of(as_bibtex(record))) <= {"title", "u1", "a_b", "er", "metaxa-type"}
    assert read(as_ris(record)).titles == ["Grids"]


def test_convert_writes_bibtex_and_ris(metaxa):
    files = [CASES / "export-keys-and-fields.bib", CASES / "export-thesis-kind.ris"]
    book, thesis = entries_in(metaxa("convert", *files, "--to", "bibtex").stdout)
    assert (book.key, book["year"], thesis.entry_type) == ("reis-2e", "{in press}", "mastersthesis")
    book, thesis = rispy.loads(metaxa("convert", *files, "--to", "ris").stdout)
    assert (book["edition"], thesis["type_of_work"]) == ("2", "Master's thesis")


def test_an_export_of_the_graph_keeps_its_entries_fields(metaxa):
    metaxa("add", CASES / "export-keys-and-fields.bib")
    given = fields_of((CASES / "export-keys-and-fields.bib").read_text())
    assert given.items() <= fields_of(metaxa("export", "bibtex").stdout).items()
