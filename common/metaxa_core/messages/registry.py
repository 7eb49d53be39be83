"""Requests to change the registry and the schedules."""

from metaxa_core.messages import Message
from metaxa_core.registry.entries import Aggregator, Details, Provider


class RegistryRequest(Message, frozen=True, kw_only=True):
    """The base of the registry's requests, all of which the harvester handles."""

    queues = ("harvester.control",)


class SaveAggregator(RegistryRequest, frozen=True, kw_only=True):
    """Create or edit an aggregator."""

    topic = "aggregator.save"

    aggregator: Aggregator
    was: str = ""
    """The present name of the aggregator to edit. If empty, a new one is created."""


class SaveProvider(RegistryRequest, frozen=True, kw_only=True):
    """Create a provider, or edit the one whose present name is `was`."""

    topic = "provider.save"

    provider: Provider
    was: str = ""


class DeleteAggregator(RegistryRequest, frozen=True, kw_only=True):
    """Delete an aggregator. Its providers stay."""

    topic = "aggregator.delete"

    name: str


class DeleteProvider(RegistryRequest, frozen=True, kw_only=True):
    """Delete a provider. Its sources stay."""

    topic = "provider.delete"

    name: str


class DescribeSource(RegistryRequest, frozen=True, kw_only=True):
    """Replace what the registry says of a source."""

    topic = "source.describe"

    source_id: int
    details: Details


class AddSchedule(RegistryRequest, frozen=True, kw_only=True):
    """Have a source harvested by a recurrence rule. The answer is the schedule's id."""

    topic = "schedule.add"

    source_id: int
    rule: str
    full: bool = False


class DeleteSchedule(RegistryRequest, frozen=True, kw_only=True):
    """Delete a schedule."""

    topic = "schedule.delete"

    schedule_id: int


class ImportRegistry(RegistryRequest, frozen=True, kw_only=True):
    """Import a registry file.

    The answer counts `aggregators`, `providers` and `sources`, and lists what was `skipped`.
    """

    topic = "registry.import"

    data: bytes
