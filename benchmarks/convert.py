"""`metaxa convert --to jsonl` for each format, beside a plain script with the field's library.

    python -m benchmarks.convert --records 50000
    python -m benchmarks.convert --exports
    python -m benchmarks.convert --dblp-megabytes 200 2100

Times are of whole processes. A large DBLP file repeats the generated works under new keys.
"""

import argparse
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from xml.sax.saxutils import escape

import pymarc

from benchmarks import data, database_exports
from benchmarks import scholarly_entries as entries_of
from benchmarks.timing import Cost, timed


def dblp(work: data.Record) -> bytes:
    fields = [("author", f"{author.given} {author.family}") for author in work.authors]
    fields += [("title", work.title), ("pages", work.pages), ("year", str(work.year))]
    fields += [("volume", work.volume), ("journal", work.venue), ("number", work.issue)]
    fields += [("ee", work.doi and f"https://doi.org/{work.doi}")]
    fields += [("url", f"db/journals/example/example{work.volume}.html#{work.index}")]
    lines = "".join(f"<{tag}>{escape(text)}</{tag}>\n" for tag, text in fields if text)
    return (
        f'<article mdate="2024-01-01" key="journals/x/{work.index}">\n{lines}</article>\n'.encode()
    )


def bibtex(work: data.Record) -> bytes:
    fields = {"author": " and ".join(author.name for author in work.authors), "title": work.title}
    fields |= {"journal": work.venue, "year": str(work.year), "volume": work.volume}
    fields |= {
        "number": work.issue,
        "pages": work.pages,
        "doi": work.doi,
        "abstract": work.abstract,
    }
    lines = ",\n".join(f"  {name} = {{{text}}}" for name, text in fields.items() if text)
    return f"@article{{k{work.index},\n{lines}\n}}\n\n".encode()


def ris(work: data.Record) -> bytes:
    fields = [("TY", "JOUR"), ("ID", str(work.index)), *(("AU", a.name) for a in work.authors)]
    fields += [("TI", work.title), ("JO", work.venue), ("PY", str(work.year)), ("VL", work.volume)]
    fields += [("IS", work.issue), ("SP", work.pages), ("DO", work.doi), ("AB", work.abstract)]
    fields += [("KW", subject) for subject in work.subjects]
    return ("".join(f"{tag}  - {text}\n" for tag, text in fields if text) + "ER  - \n\n").encode()


def iso2709(work: data.Record) -> bytes:
    record = pymarc.Record(force_utf8=True, leader="00000nab a2200000 a 4500")
    record.add_field(pymarc.Field("001", data=str(work.index)))
    fields = [("700" if n else "100", "a", author.name) for n, author in enumerate(work.authors)]
    fields += [("245", "a", work.title), ("260", "c", str(work.year)), ("773", "t", work.venue)]
    fields += [("520", "a", work.abstract), *(("650", "a", each) for each in work.subjects)]
    for tag, code, text in sorted(fields, key=lambda field: field[0]):
        subfields = [pymarc.Subfield(code, text)]
        record.add_field(pymarc.Field(tag, pymarc.Indicators("1", " "), subfields))
    return record.as_marc()


# Each format's entry, the file's start and end, and the library of its plain script.
FORMATS: dict[str, tuple[Callable[[data.Record], bytes], bytes, bytes, str]] = {
    "dc": (lambda work: data.oai_record(work).encode(), b"<records>\n", b"</records>\n", "lxml"),
    "dblp": (dblp, b"<dblp>\n", b"</dblp>\n", "lxml"),
    "pubmed-xml": (entries_of.pubmed, b"<PubmedArticleSet>\n", b"</PubmedArticleSet>\n", "lxml"),
    "jats": (entries_of.jats, b"<pmc-articleset>\n", b"</pmc-articleset>\n", "lxml"),
    "endnote-xml": (entries_of.endnote, b"<xml><records>", b"</records></xml>", "lxml"),
    "zotero-rdf": (entries_of.zotero, entries_of.ZOTERO_HEAD, b"</rdf:RDF>\n", "lxml"),
    "openalex": (entries_of.openalex, b"", b"", "json"),
    "crossref": (entries_of.crossref, b"", b"", "json"),
    "iso2709": (iso2709, b"", b"", "pymarc"),
    "bibtex": (bibtex, b"", b"", "bibtexparser"),
    "ris": (ris, b"", b"", "rispy"),
    **database_exports.FORMATS,
}


# The formats that `--exports` times in about two minutes, with the most records for each. Those
# with large records get fewer, but enough for their plain scripts to run for a second or more.
EXPORTS = {
    "jats": 3_000,
    "pubmed-xml": 6_000,
    **dict.fromkeys(("endnote-xml", "zotero-rdf", "openalex", "crossref"), 15_000),
    **dict.fromkeys(database_exports.FORMATS, 50_000),
}


def write(path: Path, format: str, entries: Iterable[bytes]) -> None:
    with path.open("wb") as stream:
        stream.write(FORMATS[format][1])
        stream.writelines(entries)
        stream.write(FORMATS[format][2])
    if format in database_exports.REWRITTEN:
        database_exports.REWRITTEN[format](path)


def measure(command: list[str], output: Path, records: int) -> Cost:
    cost = timed(command, os.environ | {"METAXA_DATA": str(output.parent)})[0]
    with output.open("rb") as stream:
        assert sum(1 for _ in stream) == records
    output.unlink()
    return cost


def ours(path: Path, records: int) -> Cost:
    output = path.with_name("out.jsonl")
    command = ["metaxa", "convert", str(path), "--to", "jsonl", "-o", str(output)]
    return measure(command, output, records)


def rates(path: Path, records: int, cost: Cost) -> str:
    megabytes = path.stat().st_size / 1e6
    return (
        f"{megabytes:,.0f} MB in {cost.seconds:.1f} s ({cost.cpu_seconds:.1f} s of CPU), "
        f"{megabytes / cost.seconds:.1f} MB/s, {records / cost.seconds:,.0f} records/s, "
        f"peak {cost.peak_megabytes:.0f} MB"
    )


def compare(folder: Path, works: list[data.Record], format: str, rounds: int) -> None:
    """The two run in turn, and the least CPU time of each counts, so that other load does not."""
    path, output = folder / "input", folder / "plain.jsonl"
    entry, _, _, library = FORMATS[format]
    write(path, format, map(entry, works))
    command = ["benchmarks.plain_readers", format, str(path), str(output)]
    runs = [(measure(command, output, len(works)), ours(path, len(works))) for _ in range(rounds)]
    plain, cost = (min(each, key=lambda run: run.cpu_seconds) for each in zip(*runs, strict=True))
    print(f"{format}, {len(works):,} records: {rates(path, len(works), cost)}")
    print(
        f"  {cost.seconds / plain.seconds:.2f} × {library} "
        f"({cost.cpu_seconds / plain.cpu_seconds:.2f} × its CPU): "
        f"{rates(path, len(works), plain)}"
    )


def large_dblp(folder: Path, works: list[data.Record], megabytes: int) -> None:
    block, path = b"".join(map(dblp, works)), folder / "dblp.xml"
    rounds = -(-megabytes * 10**6 // len(block))
    write(path, "dblp", (block.replace(b"journals/x/", b"journals/%d/" % n) for n in range(rounds)))
    records = rounds * len(works)
    print(f"dblp, {records:,} records: {rates(path, records, ours(path, records))}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Time `metaxa convert` beside plain scripts.")
    parser.add_argument("--records", type=int, default=50_000)
    parser.add_argument("--exports", action="store_true", help="only the formats of exports")
    parser.add_argument("--dblp-megabytes", type=int, nargs="+", help="only DBLP, at these sizes")
    parser.add_argument("--formats", nargs="+", choices=FORMATS)
    parser.add_argument("--rounds", type=int, default=1, help="how often to run each")
    options = parser.parse_args()
    works = list(data.records(options.records))
    formats = options.formats or list(EXPORTS if options.exports else FORMATS)
    with tempfile.TemporaryDirectory() as folder:
        for megabytes in options.dblp_megabytes or ():
            large_dblp(Path(folder), works, megabytes)
        for format in () if options.dblp_megabytes else formats:
            most = EXPORTS.get(format) if options.exports else None
            compare(Path(folder), works[:most], format, options.rounds)


if __name__ == "__main__":
    main()
