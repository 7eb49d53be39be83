"""Looks at a location without adding it."""

from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.security.guard import Guard
from metaxa_core.settings import Settings
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_harvester import protocols
from metaxa_harvester.protocol import WrongProtocolError
from metaxa_harvester.runs.jobs import job_for
from metaxa_harvester.sources.checking import checked


def probe(settings: Settings, spec: SourceSpec, trusted: bool = True) -> Probe:
    """Return what a location holds, as told by the first protocol that it speaks."""
    spec = checked(spec, Guard(settings, trusted))
    refusals: list[MetaxaError] = []
    for protocol in protocols.candidates(spec):
        if protocol.probe is not None:
            job = job_for(settings, spec, trusted)
            try:
                return replace(protocol.probe(job), options=spec.options, warnings=job.warnings)
            except WrongProtocolError as error:
                refusals.append(error)
    raise refusals[0] if refusals else MetaxaError("This kind of source cannot be probed: add it.")
