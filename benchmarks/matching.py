"""Matching quality and time on the labelled sets, through the real commands.

    python -m benchmarks.matching FOLDER [--set NAME]... [--records N] [--peer PYTHON]

FOLDER holds `score.py` and a folder for each set. A true cluster is in the tuning half when the
CRC-32 of its label is even; a half is scored as if the other half's records were not there.
"""

import argparse
import csv
import gzip
import os
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from zlib import crc32

Row = dict[str, str]

SETS = ("dblp-acm", "dblp-scholar", "cardiac", "srsr", "respiratory", "diabetes", "aminer")
# Only pairs from two sources are labelled in these.
ACROSS = ("dblp-acm", "dblp-scholar")
PEOPLE = ("aminer",)
PARTS = {"whole": (0, 1), "tuning": (0,), "held out": (1,)}
HEADER = ("set", "method", "part", "precision", "recall", "F1", "wrong", "missed", "seconds")


def read_rows(path: Path) -> Iterator[Row]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as stream:
        yield from csv.DictReader(stream)


def write_rows(path: Path, rows: list[Row]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, rows[0].keys())
        writer.writeheader()
        writer.writerows(rows)
    return path


def run(*command: str | Path, environment: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


def run_metaxa(records: list[Row], export: str, scratch: Path) -> tuple[list[Row], float]:
    """The exported rows, and the seconds that adding and exporting took."""
    sources = defaultdict(list)
    for record in records:
        sources[record["source"]].append({k: v for k, v in record.items() if k != "source"})
    files = [write_rows(scratch / f"{name}.csv", rows) for name, rows in sources.items()]
    environment = {k: v for k, v in os.environ.items() if not k.startswith("METAXA_")}
    environment["METAXA_DATA"] = str(scratch / "data")
    metaxa, output = (sys.executable, "-m", "metaxa"), scratch / "metaxa.out"
    start = time.perf_counter()
    for file in files:
        run(*metaxa, "add", file, environment=environment)
    run(*metaxa, "export", export, "-o", output, environment=environment)
    seconds = time.perf_counter() - start
    return list(read_rows(output)), seconds


def run_peer(records: list[Row], python: str, scratch: Path) -> tuple[list[Row], float]:
    file, output = write_rows(scratch / "peer.in", records), scratch / "peer.out"
    start = time.perf_counter()
    run(python, Path(__file__).with_name("bib_dedupe_peer.py"), file, output)
    seconds = time.perf_counter() - start
    return list(read_rows(output)), seconds


def score(
    folder: Path, name: str, truth: list[Row], predicted: list[Row], scratch: Path
) -> list[str]:
    ids = {row["id"] for row in truth}
    files = (
        write_rows(scratch / "truth.out", truth),
        write_rows(scratch / "predicted.out", [row for row in predicted if row["id"] in ids]),
    )
    across = ("--across", folder / name / "records.csv.gz") if name in ACROSS else ()
    output = run(sys.executable, folder / "score.py", *files, *across)
    figures = dict(line.split() for line in output.splitlines())
    prefix = "b3_" if name in PEOPLE else ""
    measures = (f"{prefix}precision", f"{prefix}recall", f"{prefix}f1")
    return [figures[key] for key in (*measures, "wrongly_merged_pairs", "missed_pairs")]


def measure(folder: Path, name: str, limit: int | None, peer: str | None) -> Iterator[list[str]]:
    records = list(islice(read_rows(folder / name / "records.csv.gz"), limit))
    ids = {record["id"] for record in records}
    truth = [row for row in read_rows(folder / name / "truth.csv.gz") if row["id"] in ids]
    export, label = ("mentions", "person") if name in PEOPLE else ("clusters", "cluster")
    with TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        results = {"Metaxa": run_metaxa(records, export, scratch)}
        if peer and name not in PEOPLE:
            results["bib-dedupe"] = run_peer(records, peer, scratch)
        for method, (predicted, seconds) in results.items():
            for part, remainders in PARTS.items():
                rows = [row for row in truth if crc32(row[label].encode()) % 2 in remainders]
                figures = score(folder, name, rows, predicted, scratch)
                yield [name, method, part, *figures, f"{seconds:.1f}" if part == "whole" else ""]


def print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the matching rules on labelled sets.")
    parser.add_argument("folder", type=Path, help="holds score.py and a folder for each set")
    parser.add_argument("--set", action="append", choices=SETS, dest="sets")
    parser.add_argument("--records", type=int, help="use only the first so many of each set")
    parser.add_argument("--peer", metavar="PYTHON", help="a Python with bib-dedupe, to run it too")
    options = parser.parse_args()
    print_row(HEADER)
    print_row(["---"] * len(HEADER))
    for name in options.sets or SETS:
        for row in measure(options.folder, name, options.records, options.peer):
            print_row(row)


if __name__ == "__main__":
    main()
