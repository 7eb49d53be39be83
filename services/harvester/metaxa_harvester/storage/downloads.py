"""Keeps a downloaded file in the data folder until its run has ended."""

import time
from pathlib import Path

from metaxa_core.settings import Settings

DOWNLOADS = "downloads"

_KEEP_SECONDS = 7 * 24 * 3600


def download_path(settings: Settings, source_id: int) -> Path:
    """Return the path of a source's download, creating its folder if need be."""
    folder = settings.data / DOWNLOADS
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{source_id}.part"


def forget_download(path: Path) -> None:
    """Delete a download, with the file that describes it."""
    for each in (path.with_suffix(".json"), path):
        each.unlink(missing_ok=True)


def forget_old_downloads(settings: Settings) -> None:
    """Delete the downloads that have not been written to for a week."""
    for path in (settings.data / DOWNLOADS).glob("*.part"):
        if time.time() - path.stat().st_mtime > _KEEP_SECONDS:
            forget_download(path)
