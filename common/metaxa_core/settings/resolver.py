"""The operator's settings for the link resolver. A site's admin edits its `config` rows instead."""

from metaxa_core.settings import Setting

RESOLVER_GRAPH = Setting(
    "resolver_graph", "main", "The graph from which `/openurl` completes citations."
)
RESOLVER_FETCH_SECONDS = Setting(
    "resolver_fetch_seconds",
    5.0,
    "How long one by-reference fetch of an OpenURL may take.",
    minimum=0.1,
)
RESOLVER_CITATION_STYLE = Setting(
    "resolver_citation_style",
    "harvard-cite-them-right",
    "The resolver's citation style: a `.csl` file, or a name that citeproc-py knows.",
)
