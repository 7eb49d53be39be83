"""Starts the processes of embedded workers. Each imports its service, and waits for settings."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

OWN_PROCESS = ("transformer", "integrator")

_waiting: dict[str, "subprocess.Popen[bytes]"] = {}


def child_for(service: str) -> "subprocess.Popen[bytes]":
    """Return a process for a service: one that `head_start` has started, or else a new one."""
    return _waiting.pop(service, None) or _started(service)


@contextmanager
def head_start() -> Iterator[None]:
    """Start the workers' processes early, so that they import while this process does too.

    Those that have not been taken by the end of the block are killed.
    """
    _waiting.update((service, _started(service)) for service in OWN_PROCESS)
    try:
        yield
    finally:
        while _waiting:
            with _waiting.popitem()[1] as unwanted:
                unwanted.kill()


def _started(service: str) -> "subprocess.Popen[bytes]":
    # In a process group of its own the child gets no Ctrl-C. It is stopped through its input.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "metaxa.runtime.embedded_workers", service],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        bufsize=0,
        process_group=0,
    )
