"""The demo's overlapping sample sources, its data folder and its server."""

from pathlib import Path

from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Settings

SAMPLES = Path(__file__).with_name("samples")
FILES = ("repository.xml", "citations.xml", "reading-list.txt")
EXPORTS = ("scopus-style.csv", "wos-style.txt")
"""Two more, shaped like databases' exports, with keywords, addresses and reference strings."""


def own_settings() -> Settings:
    """Return the demo's settings: embedded, in its own folder, and never in the user's database."""
    usual = Settings.load()
    return usual.replace(data=usual.data / "demo", database_url="", broker_url="")


def serve(settings: Settings, host: str, port: int | None) -> None:
    """Serve the demo. With no port given, use the usual one or else any that is free."""
    from metaxa.runtime import server

    if port is None:
        try:
            with server.listen(host, server.PORT):
                port = server.PORT
        except MetaxaError:
            port = 0
    server.serve(settings.replace(log_level="warning"), host, port)
