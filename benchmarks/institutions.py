"""Scores the institutions that Metaxa finds in labelled addresses, through the real commands.

    python -m benchmarks.institutions FOLDER...

A folder holds `strings.csv.gz` (id,text) and `truth.csv.gz` (id,cluster). Each address goes into
a record of its own and counts with its main institution. The rules were tuned on the labels whose
CRC-32 is even, so the B-cubed figures are given for that half, for the other, and for the whole.
"""

import csv
import gzip
import io
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from zlib import crc32

HALVES = {"tuning": (0,), "held out": (1,), "whole": (0, 1)}


def read_column(path: Path, column: str) -> dict[str, str]:
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        return {row["id"]: row[column] for row in csv.DictReader(file)}


def main_institutions(addresses: Mapping[str, str]) -> dict[str, str]:
    """Return the visible id of each address's main institution, where it has one."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "addresses.jsonl")
        records = ({"id": id_, "statements": {"address": [t]}} for id_, t in addresses.items())
        path.write_text("".join(json.dumps(record) + "\n" for record in records))
        env = os.environ | {"METAXA_DATA": str(Path(scratch, "data"))}
        for arguments in (["add", str(path)], ["export", "affiliations"]):
            command = [sys.executable, "-m", "metaxa", *arguments]
            output = subprocess.run(command, env=env, capture_output=True, check=True).stdout
    rows = list(csv.DictReader(io.StringIO(output.decode("utf-8-sig"))))
    return {row["id"]: row["institution"] for row in reversed(rows)}


def report(name: str, truth: Mapping[str, str], found: Mapping[str, str]) -> None:
    """Print B-cubed figures. A wrong join with the other half counts against either half."""
    predicted = {id_: found.get(id_) or f"alone {id_}" for id_ in truth}
    true_sizes, sizes = Counter(truth.values()), Counter(predicted.values())
    shared = Counter((truth[id_], predicted[id_]) for id_ in truth)
    # A set that was itself sampled by the lowest bit is halved by the next.
    shift = int(len({crc32(label.encode()) % 2 for label in true_sizes}) == 1)
    half_of = {label: crc32(label.encode()) >> shift & 1 for label in true_sizes}
    for half, parities in HALVES.items():
        pairs = [(t, predicted[id_]) for id_, t in truth.items() if half_of[t] in parities]
        precision = sum(shared[pair] / sizes[pair[1]] for pair in pairs) / len(pairs)
        recall = sum(shared[pair] / true_sizes[pair[0]] for pair in pairs) / len(pairs)
        f1 = 2 * precision * recall / (precision + recall)
        print(f"{name}, {half}: precision {precision:.3f}, recall {recall:.3f}, F1 {f1:.3f}")


def main() -> None:
    for folder in map(Path, sys.argv[1:]):
        found = main_institutions(read_column(folder / "strings.csv.gz", "text"))
        report(folder.name, read_column(folder / "truth.csv.gz", "cluster"), found)


if __name__ == "__main__":
    main()
