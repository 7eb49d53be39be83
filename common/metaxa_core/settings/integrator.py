"""How graphs are built."""

from metaxa_core.settings import Setting

BATCH_RECORDS = Setting(
    "batch_records",
    4000,
    "How many records the integrator takes in one transaction; "
    "a third fewer in a graph of over 100,000 resources.",
    minimum=1,
)
