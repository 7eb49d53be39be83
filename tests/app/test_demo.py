import csv
import subprocess
from collections import defaultdict
from pathlib import Path

import requests


def groups(rows, label):
    found = defaultdict(set)
    for row in rows:
        found[row[label]].add((row["source"], row["id"]))
    return set(map(frozenset, found.values()))


def test_the_demo_joins_the_right_records_in_a_folder_of_its_own_and_serves_them(metaxa):
    printed = metaxa("demo", "--no-serve").stdout
    assert "joined into 145 documents" in printed
    assert metaxa.json("sources") == []

    clusters = metaxa.having(data=metaxa.settings.data / "demo")("export", "clusters").stdout
    truth = Path(__file__).with_name("sample_works.csv").read_text().splitlines()
    assert groups(csv.DictReader(clusters.splitlines()), "cluster") == groups(
        csv.DictReader(truth), "work"
    )

    with metaxa.started("demo", "--port", "0", stdout=subprocess.PIPE, text=True) as process:
        url = next(line for line in process.stdout if "http://" in line).split()[-1]
        assert "Paxos" in requests.get(f"{url}search?q=paxos+made", timeout=60).text
    assert process.returncode == 0
