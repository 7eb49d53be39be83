"""The service type that links to the full text at a publisher or an aggregator that holds it."""

from metaxa_resolver.service_types.plugin import Plugin

PLUGIN = Plugin(
    "fulltext", "Full text", 10, depths=("fulltext", "selected articles"), is_full_text=True
)
