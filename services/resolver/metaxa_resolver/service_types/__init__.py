"""The registry of service types' plugins: ours, and those of installed packages."""

from functools import cache
from importlib import import_module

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
    from importlib.metadata import entry_points

    found: dict[str, Plugin] = {tag: import_module(f"{__name__}.{tag}").PLUGIN for tag in BUILT_IN}
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            plugin = entry.load()
            found.setdefault(plugin.tag, plugin)
        except Exception as error:
            raise KnowledgeError(
                f"The service type {entry.value} cannot be loaded ({error}). Mend or uninstall it."
            ) from error
    return found
