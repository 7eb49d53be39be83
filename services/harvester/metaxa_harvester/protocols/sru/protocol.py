"""Declares the SRU protocol. Its client is imported only when a server is asked."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_harvester.locations import is_http
from metaxa_harvester.protocol import Batch, Job, Protocol
from metaxa_harvester.protocols.result_set import page_size
from metaxa_harvester.protocols.sru.options import (
    OPTIONS,
    PAGE_SIZE,
    VERSIONS,
    base_and_options,
    is_pasted_request,
)

_HINT = re.compile(r"(?<![a-z])sr[uw](?![a-z])", re.I)


def _claims(spec: SourceSpec) -> int:
    if not is_http(spec.location):
        return 0
    if is_pasted_request(spec.location) or OPTIONS.keys() & spec.options.own.keys():
        return 95
    return 60 if _HINT.search(spec.location) else 20


def _prepare(spec: SourceSpec) -> SourceSpec:
    if not is_http(spec.location):
        raise MetaxaError("An SRU server's address starts with http:// or https://.")
    if spec.protocol or is_pasted_request(spec.location):
        location, options = base_and_options(spec.location, spec.options)
        spec = replace(spec, location=location, options=options, protocol="sru")
    if spec.options.own.get("version", VERSIONS[0]) not in VERSIONS:
        raise MetaxaError("SRU's version must be 1.1, 1.2 or 2.0.")
    page_size(spec.options.own, PAGE_SIZE)
    return spec


def _harvest(job: Job) -> Iterator[Batch]:
    from metaxa_harvester.protocols.sru.search import harvest

    return harvest(job)


def _probe(job: Job) -> Probe:
    from metaxa_harvester.protocols.sru.probe import probe

    return probe(job)


PROTOCOL = Protocol(
    name="sru",
    title="SRU",
    claims=_claims,
    harvest=_harvest,
    probe=_probe,
    prepare=_prepare,
    options=OPTIONS,
)
