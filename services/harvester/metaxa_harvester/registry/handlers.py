"""Maps each of the registry's requests to the function that carries it out."""

from metaxa_core.bus.service import Handler
from metaxa_core.messages import Message
from metaxa_core.messages import registry as asked
from metaxa_harvester.registry import editing, scheduling
from metaxa_harvester.registry.importing import import_registry

HANDLERS: dict[type[Message], Handler] = {
    asked.SaveAggregator: lambda tx, m: editing.save_aggregator(tx, m.aggregator, m.was),
    asked.SaveProvider: lambda tx, m: editing.save_provider(tx, m.provider, m.was),
    asked.DeleteAggregator: lambda tx, m: editing.delete_aggregator(tx, m.name),
    asked.DeleteProvider: lambda tx, m: editing.delete_provider(tx, m.name),
    asked.DescribeSource: lambda tx, m: editing.describe_source(tx, m.source_id, m.details),
    asked.AddSchedule: lambda tx, m: scheduling.add_schedule(tx, m.source_id, m.rule, m.full),
    asked.DeleteSchedule: lambda tx, m: scheduling.delete_schedule(tx, m.schedule_id),
    asked.ImportRegistry: lambda tx, m: import_registry(tx, m.data, trusted=False),
}
