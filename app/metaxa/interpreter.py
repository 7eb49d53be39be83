"""How Python is set in Metaxa's own processes."""

import gc
import sys


def tune_interpreter() -> None:
    # Imports and chunks make many objects and few cycles, so the default mostly wastes time.
    gc.set_threshold(50_000)
    # A thread that comes back from the database waits this long for one that computes.
    sys.setswitchinterval(0.001)
