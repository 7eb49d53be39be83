"""The samples: three sources that overlap, and what integration makes of them."""

from pathlib import Path

from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Settings

SAMPLES = Path(__file__).with_name("samples")
FILES = ("repository.xml", "citations.xml", "reading-list.txt")


def own_settings() -> Settings:
    """Always embedded, in a folder beside the user's data and never in their database."""
    usual = Settings.load()
    return usual.replace(data=usual.data / "demo", database_url="", broker_url="")


def serve(settings: Settings, host: str, port: int | None) -> None:
    from metaxa.runtime import server

    if port is None:
        try:
            with server.listen(host, server.PORT):
                port = server.PORT
        except MetaxaError:
            port = 0
    server.serve(settings.replace(log_level="warning"), host, port)
