"""Builds the Job that a protocol is given, from the rows of a source and its run."""

from typing import Any

import msgspec

from metaxa_core.db.database import Database
from metaxa_core.schema.harvester import RUNNING
from metaxa_core.security.guard import Guard
from metaxa_core.settings import Settings
from metaxa_core.sources.specs import Credentials, SourceOptions, SourceSpec
from metaxa_harvester.protocol import Job
from metaxa_harvester.storage.run_state import RunState


def spec_of(source: Any) -> SourceSpec:
    """Return a row of `sources` as a SourceSpec."""
    return SourceSpec(
        location=source.location,
        name=source.name,
        protocol=source.protocol,
        options=msgspec.json.decode(source.options, type=SourceOptions),
        credentials=source.credentials,
        upload=source.upload,
    )


def job_for(settings: Settings, spec: SourceSpec, trusted: bool) -> Job:
    """Return a job with no checkpoint or memory, as a probe needs."""
    return Job(
        location=spec.location,
        options=spec.options,
        guard=Guard(settings, trusted),
        credentials=Credentials.unsealed(settings, spec.credentials) if spec.credentials else None,
        upload=spec.upload,
    )


def job_of_run(database: Database, source: Any, run: Any, run_state: RunState) -> Job:
    """Return the job that continues a run from its checkpoint."""
    job = job_for(database.settings, spec_of(source), source.trusted)
    job.checkpoint = msgspec.json.decode(run.checkpoint or "{}")
    job.memory = {} if run.is_full else msgspec.json.decode(source.memory)
    job.failures = run.failures
    # A turn that ended in good order, with no request on its way, left the run queued.
    job.is_retry = run.state == RUNNING or run.failures > 0 or run.checkpoint == run.resumed_from
    job.meter, job.warnings = run_state.meter, run_state.warnings
    job.database, job.source_id = database, source.id
    return job
