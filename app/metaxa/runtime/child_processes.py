"""The processes of embedded workers. Each imports its service, and then waits for its orders."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

OWN_PROCESS = ("transformer", "integrator")

_waiting: dict[str, "subprocess.Popen[bytes]"] = {}


def child_for(service: str) -> "subprocess.Popen[bytes]":
    return _waiting.pop(service, None) or _started(service)


@contextmanager
def head_start() -> Iterator[None]:
    """Start them now, so that they do their imports while this process does its own."""
    _waiting.update((service, _started(service)) for service in OWN_PROCESS)
    try:
        yield
    finally:
        while _waiting:
            with _waiting.popitem()[1] as unwanted:
                unwanted.kill()


def _started(service: str) -> "subprocess.Popen[bytes]":
    # A group of its own keeps Ctrl-C from it: the end of its input is what stops it.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "metaxa.runtime.embedded_workers", service],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        bufsize=0,
        process_group=0,
    )
