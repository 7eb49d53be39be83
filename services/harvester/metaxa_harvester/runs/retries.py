"""Decides how long a run waits after a temporary failure, and when it gives up."""

import random
from dataclasses import dataclass

from metaxa_core.settings import Settings
from metaxa_core.settings.core import RETRY_SECONDS
from metaxa_core.settings.harvester import HARVEST_ATTEMPTS
from metaxa_harvester.protocol import TransientError

# A host that refuses the very first connection is more likely a typing error than an outage.
_ATTEMPTS_ON_UNKNOWN_HOST = 3
_THROTTLES_PER_ATTEMPT = 4
_LONGEST_BACKOFF = 600


@dataclass
class RetryState:
    """A run's recent failures and its pause between requests. The fields are columns of `runs`."""

    failures: int
    throttles: int
    pause: float

    def wait_after(
        self, settings: Settings, error: TransientError, has_answered: bool
    ) -> float | None:
        """Count the error, and return the seconds to wait, or None if the run is to stop."""
        base, attempts = settings[RETRY_SECONDS], settings[HARVEST_ATTEMPTS]
        if error.throttled:
            self.pause = min(max(2 * self.pause, base / 8), 2 * base)
        if error.retry_after is not None:
            self.throttles += 1
            is_spent = self.throttles > attempts * _THROTTLES_PER_ATTEMPT
            return None if is_spent else max(error.retry_after, self.pause)
        self.failures = self.failures + error.weight if error.weight else 0
        if not has_answered and error.weight == 1:
            attempts = min(attempts, _ATTEMPTS_ON_UNKNOWN_HOST)
        if self.failures >= attempts:
            return None
        backoff = base * 2.0 ** min(self.failures - 1, 20)
        return min(backoff, _LONGEST_BACKOFF) * random.uniform(0.75, 1.25)

    def clear(self) -> None:
        """Forget the failures and shorten the pause, now that a page has come."""
        self.failures = self.throttles = 0
        self.pause = self.pause * 0.9 if self.pause > 0.01 else 0
