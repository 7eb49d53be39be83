"""Each table of a real study and a real review equals one that is counted from the raw files.

The files are read here with the standard library alone. Where a table rests on joined spellings,
the joins are taken from the exports that show them, and all the counting is done here again.
"""

import csv
import gzip
import json
import re
from collections import Counter, defaultdict
from itertools import combinations

import iso3166
import pytest

import metaxa


def folded(text):
    return re.sub(r"[\W_]+", "", text.casefold())


def split(text):
    return [part.strip() for part in text.split(";") if part.strip()]


def h_index(counts):
    return max(h for h in range(len(counts) + 1) if sum(count >= h for count in counts) >= h)


def scopus_records(path):
    with gzip.open(path, "rt", encoding="utf-8-sig") as stream:
        for row in csv.DictReader(stream):
            yield {
                "source": "scopus",
                "id": row["EID"],
                "doi": row["DOI"],
                "title": row["Title"],
                "year": int(row["Year"]),
                "cited": int(row["Cited by"] or 0),
                "abstract": row["Abstract"].replace("[No abstract available]", ""),
                "author_ids": split(row["Author(s) ID"]),
                "addresses": split(row["Affiliations"]),
                "keywords": split(row["Author Keywords"]) + split(row["Index Keywords"]),
                "channels": [row["Source title"]],
                "funding": row["Funding Details"],
                "references": row["References"],
            }


def wos_records(path):
    for entry in gzip.decompress(path.read_bytes()).decode("utf-8-sig").split("\nER")[:-1]:
        lines = dict(re.findall(r"^(\w\w) (.*(?:\n   .*)*)", entry, re.MULTILINE))
        field = defaultdict(str, {tag: " ".join(text.split()) for tag, text in lines.items()})
        addresses = re.sub(r"\[[^]]*\]", "", lines.get("C1", "")).splitlines()
        yield {
            "source": "wos",
            "id": field["UT"],
            "doi": field["DI"],
            "title": field["TI"],
            "year": int(field["PY"]),
            "cited": int(field["TC"]),
            "abstract": field["AB"],
            "author_ids": [],
            "addresses": [each.strip(" .") for each in addresses],
            "keywords": split(field["DE"]) + split(field["ID"]),
            "channels": [field["SO"], field["SE"]],
            "funding": field["FU"],
            "references": field["CR"],
        }


def ris_records(path):
    for entry in gzip.decompress(path.read_bytes()).decode("utf-8-sig").split("\nER  -")[:-1]:
        field = defaultdict(str, re.findall(r"^(\w\w)  - (.*)", entry, re.MULTILINE)[::-1])
        cited = re.search(r"Cited By :(\d+)", entry)
        yield {
            "source": path.name.partition(".")[0],
            "doi": field["DO"].strip(),
            "title": field["TI"] or field["T1"],
            "year": int((field["PY"] or field["Y1"])[:4]),
            "cited": int(cited[1]) if cited else 0,
        }


def same_work(one, other):
    if one["doi"] and other["doi"]:
        return one["doi"].lower() == other["doi"].lower()
    return one["key"] == other["key"]


def joined(graph, records, folder):
    """Group the records as the graph does, by its documents' ids.

    That must be as their DOIs, or else their titles, join them, but for a few documents: errata,
    preprints and papers that were online years before print.
    """
    document_of = {
        (r["source"], r["id"]): r["cluster"] for r in exported(graph, "clusters", folder)
    }
    graph.export("statements", folder / "statements")
    stored = map(json.loads, (folder / "statements").read_bytes().splitlines())
    works = defaultdict(list)
    for record, line in zip(records, stored, strict=True):
        record["key"] = folded(record["title"])
        record["document"] = document_of[line["source"], record.get("id", line["id"])]
        works[record["document"]].append(record)
    disputed = {
        one["key"][:20]
        for one, other in combinations(records, 2)
        if same_work(one, other) != (one["document"] == other["document"])
    }
    assert len(disputed) <= len(works) // 50, disputed
    return works


def exported(graph, format, folder):
    graph.export(format, folder / format)
    with (folder / format).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def graph(study):
    with metaxa.open(study.data) as library:
        yield library.graph()


@pytest.fixture(scope="module")
def by_id(graph, exports, tmp_path_factory):
    folder = exports / "study"
    records = [*scopus_records(folder / "scopus.csv.gz"), *wos_records(folder / "wos.txt.gz")]
    return joined(graph, records, tmp_path_factory.mktemp("joins"))


@pytest.fixture(scope="module")
def works(by_id):
    """The study's documents, each as the list of its raw records."""
    return list(by_id.values())


def times_cited(work):
    return max(each["cited"] for each in work)


def stated(work, field):
    return [value for each in work for value in each[field]]


def assert_counts(rows, works, units_of):
    cited, fractions = defaultdict(list), Counter()
    for work in works:
        units = set(units_of(work))
        for unit in units:
            cited[unit].append(times_cited(work))
            fractions[unit] += 1 / len(units)
    expected = {
        unit: (len(counts), pytest.approx(fractions[unit]), sum(counts), h_index(counts))
        for unit, counts in cited.items()
    }
    columns = ("documents", "fractional", "times_cited", "h_index")
    assert {row["id"]: tuple(row[each] for each in columns) for row in rows} == expected
    assert [row["documents"] for row in rows] == sorted(map(len, cited.values()), reverse=True)


def assert_sources(table, works):
    overlap = Counter(frozenset(each["source"] for each in work) for work in works)
    records = Counter(each["source"] for work in works for each in work)
    assert {frozenset(row["sources"]): row["documents"] for row in table["overlap"]} == overlap
    assert table["sources"] == [
        {
            "name": name,
            "records": count,
            "documents": sum(number for names, number in overlap.items() if name in names),
            "only_here": overlap[frozenset([name])],
        }
        for name, count in records.most_common()
    ]
    totals = (records.total(), len(works), records.total() - len(works))
    assert (table["records"], table["documents"], table["duplicates"]) == totals


def test_the_overview_has_the_h_index_of_the_sources_own_counts(graph, works):
    overview, counts = graph.report("overview"), list(map(times_cited, works))
    assert (overview["documents"], overview["times_cited"]) == (len(works), sum(counts))
    assert overview["h_index"] == h_index(counts) == 24
    fields = {"abstract": "abstract", "references": "references", "affiliations": "addresses"}
    for name, field in fields.items():
        having = sum(any(each[field] for each in work) for work in works)
        assert overview["completeness"][name] == pytest.approx(having / len(works)), name


def test_the_sources_overlap_as_the_files_do(graph, works):
    assert_sources(graph.report("sources"), works)


def test_each_document_has_a_year_that_a_source_gives_and_the_highest_count(graph, by_id):
    rows = graph.report("documents")
    assert {row["id"]: row["times_cited"] for row in rows} == {
        id_: times_cited(work) for id_, work in by_id.items()
    }
    assert all(row["year"] in {each["year"] for each in by_id[row["id"]]} for row in rows)
    cited = defaultdict(list)
    for row in rows:
        cited[row["year"]].append(times_cited(by_id[row["id"]]))
    assert graph.report("years") == [
        {"year": year, "documents": len(counts), "times_cited": sum(counts)}
        for year, counts in sorted(cited.items())
    ]


_COUNTRIES = {
    **{folded(each.name.partition(",")[0]): each.alpha2 for each in iso3166.countries},
    **dict.fromkeys(("unitedkingdom", "england", "scotland", "wales", "northireland"), "GB"),
    "unitedstates": "US",
    "peoplesrchina": "CN",
    "southkorea": "KR",
    "russia": "RU",
    "turkey": "TR",
    "turkiye": "TR",
    "uarabemirates": "AE",
}


def countries(work):
    for address in stated(work, "addresses"):
        last = folded(address.rpartition(",")[2])
        if code := "US" if last.endswith("usa") else _COUNTRIES.get(last):
            yield code


def test_each_country_has_the_documents_whose_addresses_end_in_it(graph, works):
    expected = Counter(code for work in works for code in set(countries(work)))
    found = Counter({row["id"]: row["documents"] for row in graph.report("countries")})
    # Web of Science writes "Hong Kong, Peoples R China" where Scopus has "Hong Kong".
    assert {*(found - expected), *(expected - found)} <= {"CN", "HK"}


def test_collaboration_counts_the_documents_with_several_countries(graph):
    counts = defaultdict(list)
    for row in graph.report("documents"):
        if codes := {each.id for each in graph.related(row["id"], "has_country")}:
            counts[row["year"]].append(len({{"HK": "CN"}.get(code, code) for code in codes}) > 1)
    assert graph.report("collaboration") == [
        {
            "year": year,
            "with_country": len(of),
            "international": sum(of),
            "share": sum(of) / len(of),
        }
        for year, of in sorted(counts.items())
    ]


@pytest.mark.parametrize(
    ("table", "format", "column"),
    [
        ("authors", "mentions", "cluster"),
        ("institutions", "affiliations", "institution"),
        ("countries", "affiliations", "country"),
    ],
)
def test_people_and_places_follow_from_their_joins(graph, works, tmp_path, table, format, column):
    units = defaultdict(set)
    for row in exported(graph, format, tmp_path):
        units[row["id"]] |= {row[column]} - {""}
    assert_counts(
        graph.report(table), works, lambda work: set().union(*(units[each["id"]] for each in work))
    )


def test_the_leading_authors_have_as_many_documents_as_their_scopus_ids(graph, works):
    counts = Counter(each for work in works for each in set(stated(work, "author_ids")))
    leading = graph.report("authors", top=10, sources="scopus")
    assert [row["documents"] for row in leading] == [count for _, count in counts.most_common(10)]


def spellings(graph, type_):
    found = defaultdict(set)
    for row in graph.resources(type_):
        for name in filter(None, (row["name"], *row["other_names"].split("; "))):
            found[folded(name)].add(row["id"])
    return found


def test_keywords_follow_from_their_joined_spellings(graph, by_id):
    known = spellings(graph, "keyword")

    def keywords(work):
        return {id_ for text in stated(work, "keywords") for id_ in known[folded(text)]}

    assert_counts(graph.report("keywords"), by_id.values(), keywords)
    years = {row["id"]: row["year"] for row in graph.report("documents")}
    expected = Counter((each, years[id_]) for id_, work in by_id.items() for each in keywords(work))
    rows = graph.report("keyword-years")
    assert {(row["id"], row["year"]): row["documents"] for row in rows} == expected


def test_channels_follow_from_their_joined_spellings(graph, works):
    known = spellings(graph, "channel")
    assert_counts(
        graph.report("channels"),
        works,
        lambda work: {id_ for text in stated(work, "channels") for id_ in known[folded(text)]},
    )


def test_funders_follow_from_their_joined_spellings(graph, by_id):
    known = spellings(graph, "funder")
    linked = {id_: {hit.id for hit in graph.related(id_, "funded_by")} for id_ in by_id}
    assert_counts(graph.report("funders"), by_id.values(), lambda w: linked[w[0]["document"]])

    def funders(work):
        for each in work:
            for text in split(re.sub(r"\[[^]]*\]|Funding Source: [^;]*", "", each["funding"])):
                name = re.sub(r", \(.*", "", text)
                yield from known[folded(name)] or known[folded(name.rpartition(",")[0])]

    # Funding is free text, from which this test cuts grant numbers more simply than Metaxa does.
    differing = [id_ for id_, work in by_id.items() if set(funders(work)) != linked[id_]]
    assert len(differing) <= len(by_id) // 50, differing


def test_the_most_cited_references_are_in_about_as_many_raw_lists_as_are_counted(graph, works):
    """A search for title and DOI misses abbreviated references, and hits titles that contain it."""
    lists = [folded(" ".join(each["references"] for each in work)) for work in works]
    differences = []
    for row in graph.report("references", top=15):
        record = graph.record(row["id"]).statements
        marks = [folded(each) for each in (*record.get("title", ()), *record.get("doi", ()))]
        found = sum(any(mark in text for mark in marks) for text in lists)
        differences.append(abs(found - row["citations"]))
        citing = graph.related(row["id"], "cites", incoming=True)
        assert row["citations"] == len(list(citing))
    assert sum(each <= 3 for each in differences) >= 13, differences


def test_references_by_year_add_up_the_references(graph):
    works, citations = Counter(), Counter()
    for row in graph.report("references"):
        works[row["year"]] += 1
        citations[row["year"]] += row["citations"]
    rows = graph.report("reference-years")
    assert {row["year"]: (row["works"], row["citations"]) for row in rows} == {
        year: (works[year], citations[year]) for year in works
    }


def test_a_reviews_prisma_counts_are_those_of_its_files(exports, tmp_path):
    paths = sorted((exports / "review").iterdir())
    with metaxa.open(tmp_path / "data") as library:
        for path in paths:
            library.add(path, integrate=False)
        graph = library.integrate()
        table, overview = graph.report("sources"), graph.report("overview")
        records = [record for path in paths for record in ris_records(path)]
        works = joined(graph, records, tmp_path).values()
    assert_sources(table, works)
    counts = list(map(times_cited, works))
    assert (overview["times_cited"], overview["h_index"]) == (sum(counts), h_index(counts))
