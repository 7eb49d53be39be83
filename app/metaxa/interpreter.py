"""How Python is set in Metaxa's own processes."""

import gc
import sys


def collect_seldom() -> None:
    """Imports and chunks make many objects and few cycles, so the default mostly wastes time."""
    gc.set_threshold(50_000)


def switch_threads_often() -> None:
    """For a worker, whose thread that is back from the database waits for one that computes."""
    sys.setswitchinterval(0.001)
