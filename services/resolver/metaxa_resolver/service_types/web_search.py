"""The service type that links to a search engine's results for the work."""

from metaxa_resolver.service_types.plugin import DefaultService, Plugin

_WORDS = "%{atitle/btitle/jtitle/doi/isbn/issn}"

PLUGIN = Plugin(
    "web_search",
    "Search the web",
    70,
    services=(
        DefaultService(
            "Google Scholar", "Google", f"https://scholar.google.com/scholar?q={_WORDS}"
        ),
        DefaultService("DuckDuckGo", "DuckDuckGo", f"https://duckduckgo.com/?q={_WORDS}"),
    ),
)
