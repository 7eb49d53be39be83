"""How Python is set in Metaxa's own processes."""

import gc
import sys

_M_ARENA_MAX = -8


def collect_seldom() -> None:
    """Imports and chunks make many objects and few cycles, so the default mostly wastes time."""
    gc.set_threshold(50_000)


def share_one_heap() -> None:
    """Or else glibc gives each thread a heap of its own, and each keeps its greatest size."""
    if sys.platform == "linux":
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(_M_ARENA_MAX, 1)


def switch_threads_often() -> None:
    """For a worker, whose thread that is back from the database waits for one that computes."""
    sys.setswitchinterval(0.0002)
