import csv
import gzip
from collections import Counter

from metaxa_formats import reading
from metaxa_formats.input import inputs
from tests.support.actor_graph import ActorGraph


def read(path):
    found = inputs.inputs_of(path)
    with reading.Splitter(found) as splitter:
        return [reading.parse(raw) for each in found for raw in splitter.split(each)]


def b_cubed_f1(pairs):
    """Of pairs of a true person and an actor, one for each mention."""
    people, actors = (Counter(side) for side in zip(*pairs, strict=True))
    both = Counter(pairs)
    precision = sum(both[pair] / actors[pair[1]] for pair in pairs) / len(pairs)
    recall = sum(both[pair] / people[pair[0]] for pair in pairs) / len(pairs)
    return 2 * precision * recall / (precision + recall)


def test_namesakes_in_aminer_are_told_apart(database, matching):
    records = read(matching / "aminer" / "records.csv.gz")
    labels = ActorGraph(database).add(*records).labels
    numbers = {record.id: number for number, record in enumerate(records)}
    with gzip.open(matching / "aminer" / "truth.csv.gz", "rt", encoding="utf-8") as stream:
        truth = list(csv.DictReader(stream))
    mentions = [(numbers[row["id"]], "author", int(row["position"]) - 1) for row in truth]
    pairs = [(row["person"], labels.get(m, m)) for row, m in zip(truth, mentions, strict=True)]
    assert b_cubed_f1(pairs) >= 0.88
