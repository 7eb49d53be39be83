"""Runs a protocol in a thread of its own, one batch ahead of the thread that stores."""

import logging
import queue
import threading
from collections.abc import Generator, Sequence
from contextlib import closing
from typing import Self

from metaxa_core.errors import MetaxaError
from metaxa_harvester.protocol import Batch, Job, Protocol, WrongProtocolError

log = logging.getLogger(__name__)

# A thread that is stuck where nothing can reach it, as in a name look-up, is left to end alone.
_PARTING_SECONDS = 1


class Lookahead:
    """Fetches batches on request, from the first candidate protocol that the location speaks."""

    def __init__(self, job: Job, candidates: Sequence[Protocol]) -> None:
        self.protocol = candidates[0]
        """The protocol that the location turned out to speak."""
        self._job = job
        self._candidates = candidates
        self._asked = threading.Semaphore(0)
        self._answers: queue.SimpleQueue[Batch | Exception] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._answer, name="fetcher", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self._job.stopping.set()
        self._asked.release()
        for break_off in self._job.on_stop:
            break_off()
        self._thread.join(_PARTING_SECONDS)

    def ask(self) -> None:
        """Let the next batch be fetched."""
        self._asked.release()

    def answer(self, timeout: float) -> Batch | None:
        """Return the requested batch, or None on a timeout. Raises what the protocol raised."""
        try:
            answer = self._answers.get(timeout=timeout)
        except queue.Empty:
            return None
        if isinstance(answer, Exception):
            raise answer
        return answer

    def _answer(self) -> None:
        try:
            with closing(self._batches()) as batches:
                while self._asked.acquire() and not self._job.stopping.is_set():
                    self._answers.put(next(batches))
        except MetaxaError as error:
            self._answers.put(error)
        except OSError as error:
            place = error.filename or self._job.location
            self._answers.put(MetaxaError(f"{place}: {error.strerror or error}."))
        except Exception as error:
            log.debug("A protocol has failed.", exc_info=True)
            self._answers.put(
                MetaxaError(
                    f"{self.protocol.title} failed with {type(error).__name__}: {error}. "
                    "This is a fault in Metaxa; METAXA_LOG_LEVEL=debug shows where."
                )
            )

    def _batches(self) -> Generator[Batch, None, None]:
        refusals = []
        for protocol in self._candidates:
            self.protocol = protocol
            try:
                yield from protocol.harvest(self._job)
                return
            except WrongProtocolError as error:
                refusals.append(error)
        raise refusals[0]
