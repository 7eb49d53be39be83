"""Requests to change the registry and the schedules."""

from metaxa_core.messages import Message
from metaxa_core.registry.entries import Aggregator, Details, Provider


class RegistryRequest(Message, frozen=True, kw_only=True):
    queues = ("harvester.control",)


class SaveAggregator(RegistryRequest, frozen=True, kw_only=True):
    topic = "aggregator.save"

    aggregator: Aggregator
    was: str = ""
    """The name of the one to edit. Empty: a new one."""


class SaveProvider(RegistryRequest, frozen=True, kw_only=True):
    topic = "provider.save"

    provider: Provider
    was: str = ""


class DeleteAggregator(RegistryRequest, frozen=True, kw_only=True):
    """Its providers stay."""

    topic = "aggregator.delete"

    name: str


class DeleteProvider(RegistryRequest, frozen=True, kw_only=True):
    """Its sources stay."""

    topic = "provider.delete"

    name: str


class DescribeSource(RegistryRequest, frozen=True, kw_only=True):
    topic = "source.describe"

    source_id: int
    details: Details


class AddSchedule(RegistryRequest, frozen=True, kw_only=True):
    """The answer is its id."""

    topic = "schedule.add"

    source_id: int
    rule: str
    full: bool = False


class DeleteSchedule(RegistryRequest, frozen=True, kw_only=True):
    topic = "schedule.delete"

    schedule_id: int


class ImportRegistry(RegistryRequest, frozen=True, kw_only=True):
    """The answer counts `aggregators`, `providers` and `sources`, and lists what was `skipped`."""

    topic = "registry.import"

    data: bytes
