"""Declares the OAI-PMH 2.0 protocol. Its client is imported only when a server is asked."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_harvester.locations import arguments_of, is_http, without_arguments
from metaxa_harvester.protocol import Batch, Job, Protocol

_ARGUMENTS = {"verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier"}
_DATESTAMP = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.A)


def _claims(spec: SourceSpec) -> int:
    if not is_http(spec.location):
        return 0
    verb = arguments_of(spec.location).get("verb")
    if verb == "GetRecord":
        return 0  # one record is a file
    return 90 if verb or spec.options.prefix or spec.options.set else 50


def _prepare(spec: SourceSpec) -> SourceSpec:
    """Check the options. If a whole request was pasted, its arguments become options first."""
    pasted, options = arguments_of(spec.location), spec.options
    if "verb" in pasted:
        options = replace(
            options,
            prefix=options.prefix or pasted.get("metadataPrefix", ""),
            set=options.set or pasted.get("set", ""),
            own={name: pasted[name] for name in ("from", "until") if name in pasted} | options.own,
        )
        location = without_arguments(spec.location, _ARGUMENTS)
        spec = replace(spec, location=location, options=options)
    for name in ("from", "until"):
        if name in options.own and not _DATESTAMP.fullmatch(options.own[name]):
            raise MetaxaError(
                f"The option {name} must look like 2024-01-31 or 2024-01-31T12:00:00Z."
            )
    if options.own.get("dates", "yes") not in ("yes", "no"):
        raise MetaxaError("The option dates must be yes or no.")
    return spec


def _harvest(job: Job) -> Iterator[Batch]:
    from metaxa_harvester.client import Client
    from metaxa_harvester.protocols.oai.list_records import RecordList

    with Client(job) as client:
        records = RecordList(job, client)
        while not (batch := records.next_batch()).ending:
            yield batch
    yield batch


def _probe(job: Job) -> Probe:
    from metaxa_harvester.protocols.oai.probe import probe

    return probe(job)


PROTOCOL = Protocol(
    name="oai-pmh",
    title="OAI-PMH 2.0",
    claims=_claims,
    harvest=_harvest,
    probe=_probe,
    prepare=_prepare,
    options={
        "dates": "`no` sends no dates, for a server that gets them wrong: every harvest is full.",
        "from": "Only records changed on or after this date.",
        "until": "Only records changed on or before this date.",
    },
)
