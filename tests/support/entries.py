"""Reads small texts the whole way, into records and rejects."""

from typing import NamedTuple

from metaxa_formats import reading
from metaxa_formats.errors import RecordError
from metaxa_formats.format import ReadOptions
from metaxa_formats.input.inputs import input_of


class Outcome(NamedTuple):
    records: list
    rejects: list
    """Each raw record with its cause."""

    @property
    def titles(self):
        return [record.statements["title"][0] for record in self.records]

    @property
    def reject_lines(self):
        return [raw.first_line for raw, _ in self.rejects]


def read_inputs(inputs, **options):
    outcome = Outcome([], [])
    for _, raw in reading.split(inputs, ReadOptions(**options)):
        try:
            outcome.records.append(reading.parse(raw))
        except RecordError as error:
            outcome.rejects.append((raw, str(error)))
    return outcome


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_inputs([input_of(data)], **options)


def only(content, **options):
    outcome = read(content, **options)
    assert outcome.rejects == []
    [record] = outcome.records
    return record


def rejects_file(outcome):
    raws = [raw for raw, _ in outcome.rejects]
    return b"".join(reading.join(raws[0].format, raws)).decode()
