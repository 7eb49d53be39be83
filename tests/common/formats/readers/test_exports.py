"""Real exports give what they hold. Each expected count is taken from the file by plainer means."""

import csv
import gzip
import io
import json
import re
from functools import cache

import pytest
import xlrd

from metaxa_formats.errors import UnknownFormatError
from metaxa_formats.input.inputs import inputs_of
from tests.support.entries import read_inputs

# For each table, the column whose filled cells are the records that state a term.
TABLES = {
    "study/scopus.csv.gz": "title=Title;author=Authors;channel=Source title;cites=References;"
    "article_number=Art. No.;times_cited=Cited by;funder=Funding Details;accession=EID;"
    "database=Source;doi=DOI;editor=Editors",
    "scopus-2026.csv.gz": "cites=References;funder=Funding Details;pmid=PubMed ID",
    "publish-or-perish.csv.gz": "title=Title;times_cited=Cites;channel=Source;published=Year;"
    "doi=DOI;url=ArticleURL",
    "openalex.csv": "author=authorships.author.display_name;times_cited=cited_by_count;url=id;"
    "channel=primary_location.source.display_name;pmid=ids.pmid;description=abstract",
    "cochrane.csv.gz": "channel=Source;author=Author(s);accession=Cochrane Review ID;doi=DOI",
    "embase.csv": "channel=Source;published=Source;volume=Source;pages=Source;doi=Open URL Link",
    "springer.csv.gz": "author=Authors;channel=Publication Title;volume=Journal Volume",
    "ieee.csv.gz": "times_cited=Article Citation Count;funder=Funding Information;doi=DOI",
    "lens.csv": "cites=References;times_cited=Citing Works Count;funder=Funding;url=Lens ID",
    "wos.xls": "title=Article Title;author=Authors;article_number=Article Number;pmid=Pubmed Id;"
    "published=Publication Year;doi=DOI",
}
# For each tagged file, what starts a record, and the start of the line that gives a term.
TAGGED = {
    "study/wos.txt.gz": (
        "PT ",
        "cites=CR ;times_cited=TC ;funder=FU ;article_number=AR ;institution=C3 ;place=PI ",
    ),
    "ovid-psycinfo.ris": ("TY  -", "title=T1  -;cites=M1  -;address=AD  -;place=CY  -"),
    "eric.nbib": ("OWN -", "title=TI  -;doi=AID -;issn=ISSN -;accession=OID -;keyword=OT  -"),
    "endnote.enw": ("%T ", "author=%A ;channel=%B ;published=%D ;pages=%P ;description=%X "),
    "review/scopus.ris.gz": ("TY  -", "article_number=C7  -;address=AD  -;note=N1  -;doi=DO  -"),
    "review/pubmed.ris.gz": ("TY  -", "doi=DO  -;description=AB  -;keyword=KW  -"),
    "review/psycinfo.ris.gz": ("TY  -", "accession=AN  -;database=DB  -;doi=DO  -"),
    "review/lens.ris.gz": ("TY  -", "place=CY  -;file=L1  -;doi=DO  -"),
    "review/crimjust.ris.gz": ("TY  -", "rights=AB  - Copyright;accession=N1  - Accession"),
    "scopus.bib": ("@", "address=affiliation=;article_number=art_number=;times_cited=note={cited"),
    "wos.bib": ("@", "cites=Cited-References;times_cited=Times-Cited;accession=Unique-ID"),
}


def text_of(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode("utf-8-sig")


def rows_of(path):
    if path.suffix == ".xls":
        sheet = xlrd.open_workbook(path, logfile=io.StringIO()).sheet_by_index(0)
        header = sheet.row_values(0)
        return [dict(zip(header, sheet.row_values(n), strict=True)) for n in range(1, sheet.nrows)]
    csv.field_size_limit(10**7)
    return list(csv.DictReader(io.StringIO(text_of(path), newline="")))


@cache
def records_of(path):
    outcome = read_inputs(inputs_of(path))
    assert outcome.rejects == []
    return outcome.records


def pairs(listed):
    return [pair.split("=", 1) for pair in listed.split(";")]


def values(records, term):
    return [value for record in records for value in record.statements.get(term, ())]


def authors(records):
    return [name for record in records for name in record.names.get("author", ())]


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_a_term_wherever_its_column_is_filled(name, exports):
    rows, records = rows_of(exports / name), records_of(exports / name)
    for term, column in pairs(TABLES[name]):
        filled = [row[column] not in ("", "NA") for row in rows]
        assert [term in record.statements for record in records] == filled, term


@pytest.mark.parametrize("name", TAGGED)
def test_a_tagged_file_gives_a_term_wherever_it_has_the_tag(name, exports):
    start, listed = TAGGED[name]
    entries = ("\n" + text_of(exports / name)).split("\n" + start)[1:]
    for term, tag in pairs(listed):
        filled = ["\n" + tag in entry for entry in entries]
        assert [term in record.statements for record in records_of(exports / name)] == filled, term


def test_web_of_science_keeps_each_reference_with_its_text_and_ties_each_address(exports):
    text, records = text_of(exports / "study/wos.txt.gz"), records_of(exports / "study/wos.txt.gz")
    lists = re.findall(r"^CR (.*(?:\n   .*)*)", text, re.MULTILINE)
    lines = [line.strip() for listed in lists for line in listed.split("\n")]
    details = [reference for record in records for reference in record.references]
    with_doi = {line for line in lines if re.search(r", DOI \W*(DOI )*10\.\d{4}", line)}
    # A list may name one work twice.
    assert 0.99 * len(lines) < len(values(records, "cites")) <= len(lines)
    assert len(with_doi - {reference.text for reference in details}) < 0.01 * len(with_doi)
    assert sum(bool(each.year) for each in details) > 0.99 * sum(
        bool(re.search(r"(^|, )(19|20)\d\d(,|$)", line)) for line in lines
    )
    addresses = "".join(re.findall(r"^C1 (.*(?:\n   .*)*)", text, re.MULTILINE))
    assert sum(len(name.affiliations) for name in authors(records)) >= sum(
        len(set(names.split("; "))) for names in re.findall(r"\[(.*?)\]", addresses)
    )
    assert sum(map(int, values(records, "times_cited"))) == sum(
        map(int, re.findall(r"^TC (\d+)", text, re.MULTILINE))
    )


def test_web_of_science_bibtex_has_each_distinct_reference_and_ties_each_address(exports):
    lists = re.findall(
        r"^Cited-References = \{+(.*?)\}\},$", text_of(exports / "wos.bib"), re.M | re.S
    )
    distinct = [{line.strip() for line in listed.split("\n")} for listed in lists]
    records = records_of(exports / "wos.bib")
    assert [len(record.statements["cites"]) for record in records] == [*map(len, distinct)]
    assert not values(records, "address")


def test_scopus_references_are_cut_after_their_years_and_not_between_their_authors(exports):
    path = exports / "scopus-2026.csv.gz"
    cited = values(records_of(path), "cites")
    years = sum(len(re.findall(r"\(\d{4}\)(?:;|$)", row["References"])) for row in rows_of(path))
    assert sum(bool(re.search(r"\(\d{4}\)$", text)) for text in cited) == years
    assert len(cited) == 381


def test_scopus_authors_have_their_own_ids(exports):
    path = exports / "study/scopus.csv.gz"
    stated = [id for row in rows_of(path) for id in re.findall(r"\d+", row["Author(s) ID"])]
    assert [name.ids for name in authors(records_of(path))] == [(f"scopus:{n}",) for n in stated]


def test_springers_names_are_parted_and_lose_no_letter(exports):
    path = exports / "springer.csv.gz"
    names = values(records_of(path), "author")
    assert sum(bool(re.search(r" \w*[a-z]{3}[A-Z]", name)) for name in names) < 0.002 * len(names)
    assert sum(" " not in name for name in names) < 0.002 * len(names)
    given = "".join(row["Authors"] for row in rows_of(path))
    assert re.sub("[^A-Za-z]", "", "".join(names)) == re.sub("[^A-Za-z]", "", given)


def test_publish_or_perish(exports):
    assert not values(records_of(exports / "publish-or-perish.csv.gz"), "cites")
    items = json.loads(text_of(exports / "publish-or-perish.json"))
    for item, record in zip(items, records_of(exports / "publish-or-perish.json"), strict=True):
        assert record.statements["author"] == [name for name in item["authors"] if name != "..."]
        assert record.statements["times_cited"] == [str(item["cites"])]
        assert record.statements["published"] == [str(item["year"])]
        assert record.statements["channel"]


def test_a_map_of_vosviewer_is_refused(exports):
    with pytest.raises(UnknownFormatError, match=r"none of its columns \(id, label"):
        read_inputs(inputs_of(exports / "vosviewer-map.txt"))
