"""Settings that limit how long the pages search and wait."""

from metaxa_core.settings import Setting

SEARCH_SECONDS = Setting(
    "search_seconds", 10.0, "How long a search may run before it is stopped.", minimum=0.001
)
DECISION_WAIT_SECONDS = Setting(
    "decision_wait_seconds",
    4.0,
    "How long a page waits for the integrator to apply a decision or to explain a join.",
    minimum=0,
)
