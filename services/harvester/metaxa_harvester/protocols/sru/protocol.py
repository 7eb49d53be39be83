"""SRU 1.1, 1.2 and 2.0. Its client is imported only when a server is asked."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe, SourceOptions, SourceSpec
from metaxa_harvester.protocol import Batch, Job, Protocol
from metaxa_harvester.protocols.result_set import page_size
from metaxa_harvester.sources.locations import arguments_of, is_http, without_arguments

# In the order in which they are tried.
VERSIONS = ("1.2", "1.1", "2.0")
ALL_RECORDS = "cql.allRecords=1"
PAGE_SIZE = 100

_OPTIONS = {
    "query": f"A CQL query. By default {ALL_RECORDS}.",
    "page-size": f"How many records to ask for at a time ({PAGE_SIZE}).",
    "version": "1.1, 1.2 or 2.0. By default the first that the server takes.",
}
_TELLING = {"recordSchema", "maximumRecords", "startRecord", "recordPacking", "recordXMLEscaping"}
_ARGUMENTS = _TELLING | {"operation", "version", "query"}
_HINT = re.compile(r"(?<![a-z])sr[uw](?![a-z])", re.I)


def _is_pasted(location: str) -> bool:
    pasted = arguments_of(location)
    return pasted.get("operation") in ("searchRetrieve", "explain") or (
        "query" in pasted and (pasted.get("version") in VERSIONS or bool(_TELLING & set(pasted)))
    )


def _claims(spec: SourceSpec) -> int:
    if not is_http(spec.location):
        return 0
    if _is_pasted(spec.location) or _OPTIONS.keys() & spec.options.own.keys():
        return 95
    return 60 if _HINT.search(spec.location) else 20


def base_and_options(location: str, options: SourceOptions) -> tuple[str, SourceOptions]:
    """A pasted request's arguments become options, but for its window: all pages are wanted."""
    pasted = arguments_of(location)
    return without_arguments(location, _ARGUMENTS), replace(
        options,
        prefix=options.prefix or pasted.get("recordSchema", ""),
        own={name: pasted[name] for name in ("query", "version") if name in pasted} | options.own,
    )


def _prepare(spec: SourceSpec) -> SourceSpec:
    if not is_http(spec.location):
        raise MetaxaError("An SRU server's address starts with http:// or https://.")
    if spec.protocol or _is_pasted(spec.location):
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
    options=_OPTIONS,
)
