"""The registry of service types' plugins: ours, and those of installed packages."""

from functools import cache
from importlib import import_module

from metaxa_formats.plugins import load_plugins
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.service_types.plugin import Plugin

ENTRY_POINT_GROUP = "metaxa.service_types"
BUILT_IN = (
    "fulltext",
    "open_copy",
    "abstract",
    "holdings",
    "loan",
    "bookshop",
    "web_search",
    "author_search",
    "citation",
)


@cache
def plugins() -> dict[str, Plugin]:
    ours = {name: import_module(f"{__name__}.{name}").PLUGIN for name in BUILT_IN}
    return ours | load_plugins(ENTRY_POINT_GROUP, "service type", BUILT_IN, KnowledgeError)
