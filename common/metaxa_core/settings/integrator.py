"""Settings for building graphs."""

from metaxa_core.settings import Setting

BATCH_RECORDS = Setting(
    "batch_records",
    5000,
    "How many records the integrator takes in one transaction. Fewer take less memory.",
    minimum=1,
)
