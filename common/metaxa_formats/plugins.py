"""Loads what other packages add to Metaxa through entry points."""

from collections.abc import Container
from typing import Any

from metaxa_formats.errors import MetaxaError


def load_plugins(
    group: str, kind: str, built_in: Container[str], failure: type[MetaxaError] = MetaxaError
) -> dict[str, Any]:
    """Return the plugins of an entry point group by their `name`. None may replace a built-in."""
    from importlib.metadata import entry_points

    plugins = {}
    for entry in entry_points(group=group):
        try:
            plugin = entry.load()
            if plugin.name not in built_in:
                plugins[plugin.name] = plugin
        except Exception as error:
            raise failure(
                f"The {kind} plugin {entry.value} cannot be loaded ({error}). Mend or uninstall it."
            ) from error
    return plugins
