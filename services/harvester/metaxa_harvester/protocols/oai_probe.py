"""What an OAI-PMH server says about itself."""

import time
from collections.abc import Iterator

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe
from metaxa_formats.xml.parsing import local_name, parse_xml, text_in
from metaxa_harvester.client import Client
from metaxa_harvester.protocol import Job, WrongProtocolError
from metaxa_harvester.protocols.oai_client import Reply, Repository

_MAX_SET_PAGES = 200
_SECONDS_FOR_SETS = 15
_DETAILS = ("protocolVersion", "adminEmail", "earliestDatestamp", "granularity", "deletedRecord")


def probe(job: Job) -> Probe:
    with Client(job) as client:
        repository = Repository(client, job.location)
        identity = next(_entries(repository.harvest(verb="Identify"), "Identify"), None)
        if identity is None:
            raise WrongProtocolError("The server does not answer Identify. Check the address.")
        formats: dict[str, str] = {}
        sets: dict[str, str] = {}
        try:
            formats |= formats_of(repository)
        except MetaxaError as error:
            job.warn(f"Its formats could not be listed: {error}")
        try:
            sets.update(_sets_of(job, repository))
        except MetaxaError as error:
            job.warn(f"Its sets could not all be listed: {error}")
    return Probe(
        location=job.location,
        protocol="oai-pmh",
        name=identity.get("repositoryName", ""),
        formats=formats,
        sets=sets,
        details={name: identity[name] for name in _DETAILS if identity.get(name)},
    )


def formats_of(repository: Repository) -> dict[str, str]:
    entries = _entries(repository.harvest(verb="ListMetadataFormats"), "metadataFormat")
    return {each.get("metadataPrefix", ""): each.get("metadataNamespace", "") for each in entries}


def _sets_of(job: Job, repository: Repository) -> Iterator[tuple[str, str]]:
    arguments: dict[str, str] = {}
    deadline = time.monotonic() + _SECONDS_FOR_SETS
    for _ in range(_MAX_SET_PAGES):
        reply = repository.harvest(verb="ListSets", **arguments)
        if reply.codes - {"noSetHierarchy"}:
            raise MetaxaError(f"the server answered {reply.complaint}.")
        for entry in _entries(reply, "set"):
            yield entry.get("setSpec", ""), entry.get("setName", "")
        if not reply.response.token:
            return
        if time.monotonic() > deadline:
            break
        arguments = {"resumptionToken": reply.response.token}
    job.warn("It has more sets than are shown.")


def _entries(reply: Reply, name: str) -> Iterator[dict[str, str]]:
    root, _ = parse_xml(reply.response.body)
    for element in root.iter(f"{{*}}{name}"):
        children = element.iterchildren("{*}*", reversed=True)
        yield {local_name(child): " ".join(text_in(child).split()) for child in children}
