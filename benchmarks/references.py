"""How well references are joined, and at what cost, through the real commands.

    python -m benchmarks.references [--strings FOLDER]... [--study FILE FILE]

A FOLDER holds `strings.csv.gz` (`id,text`) and `truth.csv.gz` (`id,cluster`). Each string goes into
a record of its own, and the result is scored by B-cubed. A work is in the tuning half when the
CRC-32 of its label is even.

The study's files are two databases' exports of one search. The papers that both hold should have
about as many references as their longer lists have: the ratio is 1 if all are joined, and 2 if none
is. A paper is in the tuning half when the CRC-32 of its first record's identifier is even.
"""

import argparse
import csv
import io
import json
import os
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from zlib import crc32

from benchmarks.matching import PARTS, Row, print_row, read_rows, run

HEADER = ("set", "part", "precision", "recall", "F1", "ratio", "CPU ms for each reference")


class Installation:
    """A new data folder, and the CPU time that adding files to it has taken."""

    def __init__(self, scratch: Path) -> None:
        self._environment = {k: v for k, v in os.environ.items() if not k.startswith("METAXA_")}
        self._environment["METAXA_DATA"] = str(scratch / "data")
        self.seconds = 0.0

    def metaxa(self, *arguments: str | Path) -> str:
        return run(sys.executable, "-m", "metaxa", *arguments, environment=self._environment)

    def add(self, file: Path) -> None:
        before = sum(os.times()[2:4])
        self.metaxa("add", file)
        self.seconds += sum(os.times()[2:4]) - before

    def export(self, *arguments: str) -> list[Row]:
        text = self.metaxa("export", *arguments).removeprefix("\ufeff")
        return list(csv.DictReader(io.StringIO(text)))

    def cited(self) -> dict[str, list[str]]:
        """Return the works that each document cites."""
        found = defaultdict(list)
        for link in self.export("csv", "--relation", "cites"):
            found[link["source"]].append(link["target"])
        return found


def b_cubed(truth: dict[str, str], predicted: dict[str, str]) -> tuple[float, float, float]:
    """Return precision, recall and F1 for the items in `truth`."""
    pairs = Counter((label, predicted[item]) for item, label in truth.items())
    true_sizes = Counter(truth.values())
    predicted_sizes = Counter(predicted[item] for item in truth)
    precision = sum(n * n / predicted_sizes[given] for (_, given), n in pairs.items()) / len(truth)
    recall = sum(n * n / true_sizes[label] for (label, _), n in pairs.items()) / len(truth)
    return precision, recall, 2 * precision * recall / (precision + recall)


def measure_strings(folder: Path, scratch: Path) -> Iterator[list[str]]:
    rows = list(read_rows(folder / "strings.csv.gz"))
    lines = (json.dumps({"id": row["id"], "statements": {"cites": [row["text"]]}}) for row in rows)
    file = scratch / "strings.jsonl"
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")
    installation = Installation(scratch)
    installation.add(file)
    cited = installation.cited()
    predicted = {
        row["id"]: cited.get(row["cluster"], [f"none of {row['id']}"])[0]
        for row in installation.export("clusters")
    }
    truth = {row["id"]: row["cluster"] for row in read_rows(folder / "truth.csv.gz")}
    for part, remainders in PARTS.items():
        half = {id_: label for id_, label in truth.items() if _half(label) in remainders}
        cost = f"{1000 * installation.seconds / len(rows):.2f}" if part == "whole" else ""
        yield [folder.name, part, *(f"{each:.4f}" for each in b_cubed(half, predicted)), "", cost]


def measure_study(files: list[Path], scratch: Path) -> Iterator[list[str]]:
    installation = Installation(scratch)
    for file in files:
        installation.add(file)
    lines = map(json.loads, installation.metaxa("export", "statements").split("\n")[:-1])
    lengths = {(r["source"], r["id"]): len(r["statements"].get("cites", ())) for r in lines}
    records = defaultdict(list)
    for row in installation.export("clusters"):
        records[row["cluster"]].append((row["source"], row["id"]))
    shared = {paper: own for paper, own in records.items() if len(dict(own)) > 1}
    cited = installation.cited()
    for part, remainders in PARTS.items():
        papers = [paper for paper, own in shared.items() if _half(min(own)[1]) in remainders]
        found = sum(len(cited[paper]) for paper in papers)
        longer = sum(max(lengths[record] for record in shared[paper]) for paper in papers)
        cost = f"{1000 * installation.seconds / sum(lengths.values()):.2f}"
        ratio = f"{found / longer:.3f} ({found:,} for {longer:,}, in {len(papers)} papers)"
        yield ["study", part, "", "", "", ratio, cost if part == "whole" else ""]


def _half(label: str) -> int:
    return crc32(label.encode()) % 2


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the joining of references.")
    parser.add_argument("--strings", type=Path, action="append", default=[], metavar="FOLDER")
    parser.add_argument("--study", type=Path, nargs=2, metavar="FILE")
    options = parser.parse_args()
    if not (options.strings or options.study):
        parser.error("give --strings or --study")
    print_row(HEADER)
    print_row(["---"] * len(HEADER))
    for folder in options.strings:
        with TemporaryDirectory() as scratch:
            for row in measure_strings(folder, Path(scratch)):
                print_row(row)
    if options.study:
        with TemporaryDirectory() as scratch:
            for row in measure_study(options.study, Path(scratch)):
                print_row(row)


if __name__ == "__main__":
    main()
