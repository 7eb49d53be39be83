"""Python's cycle collector, in Metaxa's own processes."""

import gc


def collect_seldom() -> None:
    """Imports and chunks make many objects and few cycles, so the default mostly wastes time."""
    gc.set_threshold(50_000)
