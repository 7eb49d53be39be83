"""The service type that links to a work's abstract in an index."""

from metaxa_resolver.service_types.plugin import DefaultService, Plugin

PLUGIN = Plugin(
    "abstract",
    "Abstract",
    30,
    genres=("article", "bookitem", "proceeding", "preprint", "dissertation", "unknown"),
    depths=("abstracts", "fulltext", "selected articles"),
    services=(
        DefaultService("Europe PMC", "Europe PMC", "https://europepmc.org/abstract/MED/%{pmid}"),
    ),
)
