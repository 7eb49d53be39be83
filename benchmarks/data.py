"""Seeded synthetic records, with the skew and the duplicates of real collections.

A record depends on its seed and index alone, so any number of them stream in flat memory, and a
small collection is the start of every larger one.

    python -m benchmarks.data --records 20000 --format xml > records.xml
"""

import argparse
import csv
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape
from random import Random
from string import ascii_uppercase
from typing import TextIO

from benchmarks.vocabulary import family_names, given_names, phrase, words

DATESTAMP = "2024-01-01"
CSV_HEADER = (
    "id",
    "title",
    "authors",
    "year",
    "venue",
    "volume",
    "issue",
    "pages",
    "doi",
    "abstract",
)

_DUPLICATE_SHARE = 0.1
_VENUES = 4_000
_WORKS_PER_GROUP = 8
_GROUP_SIZE = 10
_AUTHOR_COUNT_WEIGHTS = (12, 21, 23, 18, 12, 7, 4, 3)
_FIRST_YEAR = 1975
_VENUE_PATTERNS = (
    "Journal of {} {}",
    "International Journal of {} and {}",
    "Transactions on {} {}",
    "{} {} Letters",
    "International Conference on {} {}",
)
_ABBREVIATIONS = {
    "Journal": "J.",
    "International": "Int.",
    "Transactions": "Trans.",
    "Letters": "Lett.",
    "Conference": "Conf.",
}


@dataclass(frozen=True, slots=True)
class Author:
    person: int  # the truth: equal for every mention of one person
    family: str
    given: str

    @property
    def name(self) -> str:
        return f"{self.family}, {self.given}"

    def with_initials(self) -> "Author":
        return replace(self, given=" ".join(f"{part[0]}." for part in self.given.split()))


@dataclass(frozen=True, slots=True)
class Record:
    index: int
    work: int  # the truth: the index of the first record of the same work
    title: str
    authors: tuple[Author, ...]
    year: int
    venue: str
    publisher: str
    volume: str
    issue: str
    pages: str
    doi: str
    abstract: str = ""
    subjects: tuple[str, ...] = ()
    cites: tuple[str, ...] = ()

    @property
    def identifier(self) -> str:
        return f"oai:benchmark.example:{self.index}"


def records(count: int, seed: int = 1) -> Iterator[Record]:
    return (record(index, seed) for index in range(count))


def record(index: int, seed: int = 1) -> Record:
    work = work_of(index, seed)
    rng = _random(seed, "details", work)
    facts = _facts(work, seed)
    original = replace(
        facts,
        abstract=" ".join(
            " ".join(phrase(rng, 14)).capitalize() + "." for _ in range(rng.randint(3, 8))
        ),
        subjects=tuple(" ".join(words().many(rng, 2)) for _ in range(rng.randint(2, 4))),
        cites=_cites(rng, facts, seed),
    )
    rng = _random(seed, "spelling", index)
    result = original if work == index else _duplicate(rng, original, index)
    if rng.random() < 0.25:
        return replace(result, authors=tuple(author.with_initials() for author in result.authors))
    return result


def work_of(index: int, seed: int = 1) -> int:
    """The index of the first record that describes the same work as this one."""
    while index and (rng := _random(seed, "duplicate", index)).random() < _DUPLICATE_SHARE:
        index = rng.randrange(index)
    return index


def _random(seed: int, purpose: str, number: int) -> Random:
    return Random(f"{seed} {purpose} {number}")


def _skewed(rng: Random, limit: int, power: float) -> int:
    """A number below `limit`; the higher the power, the more the small ones are favoured."""
    return int(limit * rng.random() ** power)


def _facts(work: int, seed: int) -> Record:
    """What a reference to the work would tell."""
    rng = _random(seed, "work", work)
    # New groups keep appearing as the collection grows, and the early ones become prolific.
    groups = 50 + work // _WORKS_PER_GROUP
    group = _skewed(rng, groups, 1.6)
    habits = _random(seed, "group", group)
    year = _FIRST_YEAR + habits.randrange(30) + rng.randrange(20)
    usual_venues = [_skewed(habits, _VENUES, 2.5) for _ in range(4)]
    venue = rng.choice(usual_venues) if rng.random() < 0.7 else _skewed(rng, _VENUES, 2.5)
    venue_name, publisher = _venue(venue, seed)
    first_page = rng.randint(1, 2_000)
    return Record(
        index=work,
        work=work,
        title=" ".join(phrase(rng, rng.randint(3, 9))).capitalize(),
        authors=_authors(rng, group, groups, seed),
        year=year,
        venue=venue_name,
        publisher=publisher,
        volume=str(year - _FIRST_YEAR + 1 + venue % 20),
        issue=str(1 + first_page // 170),
        pages=f"{first_page}-{first_page + rng.randint(3, 30)}",
        doi=f"10.5555/v{venue}.{year}.{work}" if rng.random() < 0.52 else "",
    )


def _authors(rng: Random, group: int, groups: int, seed: int) -> tuple[Author, ...]:
    """Mostly the group's leading members, and now and then a guest from another group."""
    (count,) = rng.choices(range(1, len(_AUTHOR_COUNT_WEIGHTS) + 1), _AUTHOR_COUNT_WEIGHTS)
    people: set[int] = set()
    while len(people) < count:
        home = group if rng.random() < 0.92 else rng.randrange(groups)
        people.add(home * _GROUP_SIZE + _skewed(rng, _GROUP_SIZE, 2))
    return tuple(_person(person, seed) for person in rng.sample(sorted(people), count))


@lru_cache(maxsize=20_000)
def _person(person: int, seed: int) -> Author:
    rng = _random(seed, "person", person)
    middle = f" {rng.choice(ascii_uppercase)}." if rng.random() < 0.3 else ""
    return Author(person, family_names().one(rng), given_names().one(rng) + middle)


@lru_cache(maxsize=_VENUES)
def _venue(venue: int, seed: int) -> tuple[str, str]:
    """Its name and its publisher's."""
    rng = _random(seed, "venue", venue)
    name = rng.choice(_VENUE_PATTERNS).format(*(word.title() for word in words().many(rng, 2)))
    house = _random(seed, "publisher", _skewed(rng, 200, 3))
    return name, f"{words().one(house).title()} University Press"


def _cites(rng: Random, citing: Record, seed: int) -> tuple[str, ...]:
    if not citing.work or rng.random() >= 0.25:
        return ()
    works = {work_of(_skewed(rng, citing.work, 2), seed) for _ in range(rng.randint(2, 8))}
    candidates = (_facts(work, seed) for work in sorted(works))
    return tuple(_reference(rng, cited) for cited in candidates if cited.year <= citing.year)


def _reference(rng: Random, cited: Record) -> str:
    if cited.doi:
        return f"doi:{cited.doi}"
    if rng.random() < 0.7:
        return cited.identifier
    names = ", ".join(author.with_initials().name for author in cited.authors)
    return f"{names} ({cited.year}). {cited.title}. {_place(cited)}."


def _duplicate(rng: Random, original: Record, index: int) -> Record:
    """The same work as another cataloguer would have entered it."""
    copy = replace(original, index=index, title=_retyped(rng, original.title))
    if rng.random() < 0.4:
        copy = replace(copy, doi="")
    if rng.random() < 0.3:
        kept = (word for word in copy.venue.split() if word not in ("of", "on", "and"))
        copy = replace(copy, venue=" ".join(_ABBREVIATIONS.get(word, word) for word in kept))
    if rng.random() < 0.25:
        copy = replace(copy, volume="", issue="", pages="")
    if rng.random() < 0.3:
        copy = replace(copy, abstract="", cites=())
    if rng.random() < 0.1:
        copy = replace(copy, authors=copy.authors[:3])
    if rng.random() < 0.05:
        copy = replace(copy, year=copy.year - 1)
    return copy


def _retyped(rng: Random, title: str) -> str:
    slip = rng.randrange(1, len(title))
    spellings = (title, title.title(), f"{title}.", title.upper(), title[:slip] + title[slip + 1 :])
    return rng.choices(spellings, (35, 35, 15, 5, 10))[0]


def _place(item: Record) -> str:
    if not item.volume:
        return item.venue
    return f"{item.venue}, vol. {item.volume}, no. {item.issue}, pp. {item.pages}"


def oai_record(item: Record) -> str:
    """An OAI-PMH `<record>` in Dublin Core, for a parent in the OAI-PMH namespace."""
    fields = [
        ("dc:title", item.title),
        *(("dc:creator", author.name) for author in item.authors),
        *(("dc:subject", subject) for subject in item.subjects),
        ("dc:description", item.abstract),
        ("dc:publisher", item.publisher),
        ("dc:date", str(item.year)),
        ("dc:type", "article"),
        ("dc:identifier", f"https://benchmark.example/items/{item.index}"),
        ("dc:identifier", item.doi and f"https://doi.org/{item.doi}"),
        ("dc:source", _place(item)),
        ("dc:language", "en"),
        *(("dcterms:references", reference) for reference in item.cites),
    ]
    body = "".join(f"<{tag}>{escape(text, quote=False)}</{tag}>\n" for tag, text in fields if text)
    return (
        f"<record><header><identifier>{item.identifier}</identifier>"
        f"<datestamp>{DATESTAMP}</datestamp></header>\n"
        '<metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"'
        ' xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">\n'
        f"{body}</oai_dc:dc></metadata></record>\n"
    )


def csv_row(item: Record) -> tuple[str, ...]:
    """The cells under `CSV_HEADER`."""
    authors = "; ".join(author.name for author in item.authors)
    place = (item.venue, item.volume, item.issue, item.pages)
    return (item.identifier, item.title, authors, str(item.year), *place, item.doi, item.abstract)


def write_xml(items: Iterable[Record], out: TextIO) -> None:
    out.write('<ListRecords xmlns="http://www.openarchives.org/OAI/2.0/">\n')
    out.writelines(map(oai_record, items))
    out.write("</ListRecords>\n")


def write_csv(items: Iterable[Record], out: TextIO) -> None:
    writer = csv.writer(out)
    writer.writerow(CSV_HEADER)
    writer.writerows(map(csv_row, items))


def main() -> None:
    writers = {"xml": write_xml, "csv": write_csv}
    parser = argparse.ArgumentParser(description="Write synthetic records to standard output.")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--format", choices=writers, default="xml")
    options = parser.parse_args()
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as out:
        writers[options.format](records(options.records, options.seed), out)


if __name__ == "__main__":
    main()
