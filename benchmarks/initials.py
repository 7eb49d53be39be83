"""How well people are told apart when some or all records give only their initials.

    python -m benchmarks.initials FOLDER [--dblp FILE]

FOLDER is that of `benchmarks.matching`. In a DBLP file, the people are its names with their homonym
numbers, which Metaxa is not shown.
"""

import argparse
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import metaxa
from benchmarks.matching import Row, print_row, read_rows, run_metaxa, score

PERCENTS = (0, 40, 100)


def dblp(path: Path) -> tuple[list[Row], list[Row]]:
    """The records, and the truth."""
    records, truth = [], []
    for number, paper in enumerate(metaxa.read(path)):
        stated = paper.statements
        authors = stated.get("author", [])
        records.append(
            {
                "id": str(number),
                "source": "dblp",
                "title": stated.get("title", [""])[0],
                "authors": " and ".join(authors),
                "year": stated.get("published", [""])[0][:4],
                "venue": stated.get("channel", [""])[0],
            }
        )
        names = zip(authors, paper.names.get("author", []), strict=True)
        truth += [
            {"id": str(number), "position": str(position), "person": f"{author} {name.homonym}"}
            for position, (author, name) in enumerate(names, 1)
        ]
    return records, truth


def abbreviated(records: list[Row], percent: int) -> list[Row]:
    chosen = set(Random(1).sample(range(len(records)), len(records) * percent // 100))
    return [
        record | {"authors": " and ".join(map(_by_initials, record["authors"].split(" and ")))}
        if place in chosen
        else record
        for place, record in enumerate(records)
    ]


def _by_initials(name: str) -> str:
    words = name.split()
    return " ".join([*(f"{word[0]}." for word in words[:-1]), *words[-1:]])


def by_equal_names(records: list[Row]) -> list[Row]:
    """The baseline: one person for each spelling."""
    return [
        {"id": record["id"], "position": str(position), "cluster": name}
        for record in records
        for position, name in enumerate(record["authors"].split(" and "), 1)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the rules for people with initials only.")
    parser.add_argument("folder", type=Path, help="holds score.py and the folder aminer")
    parser.add_argument("--dblp", type=Path, metavar="FILE", help="DBLP XML, to score too")
    options = parser.parse_args()
    aminer = options.folder / "aminer"
    sets = {"AMiner": tuple([*read_rows(aminer / f"{n}.csv.gz")] for n in ("records", "truth"))}
    if options.dblp:
        sets["DBLP"] = dblp(options.dblp)
    print_row(("set", "records with initials", "precision", "recall", "F1", "F1 of equal names"))
    for name, (records, truth) in sets.items():
        for percent in PERCENTS:
            shown = abbreviated(records, percent)
            with TemporaryDirectory() as folder:
                found, _ = run_metaxa(shown, "mentions", Path(folder))
                ours, baseline = (
                    score(options.folder, "aminer", truth, each, Path(folder))
                    for each in (found, by_equal_names(shown))
                )
            print_row((name, f"{percent}%", *ours[:3], baseline[2]))


if __name__ == "__main__":
    main()
