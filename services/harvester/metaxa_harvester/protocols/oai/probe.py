"""Asks an OAI-PMH server what it says about itself."""

import time
from collections.abc import Iterator
from contextlib import suppress

from metaxa_core.errors import MetaxaError
from metaxa_core.security.guarded_http import NetworkError
from metaxa_core.sources.specs import Probe
from metaxa_formats.xml.parsing import local_name, parse_xml, text_in
from metaxa_harvester.client import Client
from metaxa_harvester.protocol import Job, TransientError, WrongProtocolError
from metaxa_harvester.protocols.oai import DEFAULT_PREFIX
from metaxa_harvester.protocols.oai.client import Reply, Repository

_MAX_SET_PAGES = 200
_SECONDS_FOR_SETS = 15
_DETAILS = ("protocolVersion", "adminEmail", "earliestDatestamp", "granularity", "deletedRecord")


def probe(job: Job) -> Probe:
    """Return the repository's name, details, formats and sets."""
    with Client(job) as client:
        repository = Repository(client, job.location)
        identity = _identity(job, repository)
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


def _identity(job: Job, repository: Repository) -> dict[str, str]:
    """Return the fields of Identify, or none if that fails but another verb works."""
    try:
        reply = repository.harvest(verb="Identify")
        for identity in _entries(reply, "Identify"):
            return identity
        raise WrongProtocolError(f"The server answers Identify with {reply.complaint}.")
    except (WrongProtocolError, TransientError) as error:
        is_pointless = isinstance(error, TransientError) and (
            error.throttled or isinstance(error.__cause__, NetworkError)
        )
        if is_pointless or not _lists_anything(job, repository):
            raise
        job.warn(f"It does not identify itself, but can be harvested. {error}")
        return {}


def _lists_anything(job: Job, repository: Repository) -> bool:
    with suppress(MetaxaError):
        if formats_of(repository):
            return True
    with suppress(MetaxaError):
        prefix = job.options.prefix or DEFAULT_PREFIX
        return "badVerb" not in repository.harvest(verb="ListRecords", metadataPrefix=prefix).codes
    return False


def formats_of(repository: Repository) -> dict[str, str]:
    """Return the repository's metadata prefixes, each with its namespace."""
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
