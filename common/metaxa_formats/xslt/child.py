"""Runs as the sandbox's process.

The system enforces what limits it can, whatever the engine does.
"""

import os
import resource
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from metaxa_formats.input.limits import MAX_RECORD_BYTES
from metaxa_formats.xslt.engines import Function, engine_for, explain
from metaxa_formats.xslt.wire import Orders, Result, receive, send

# Loading Saxon and compiling a large stylesheet takes longer than one record.
_COMPILING_SECONDS = 30


def serve() -> None:
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what an engine prints must not mix with the replies
    orders = receive(requests, Orders)
    if orders is None:
        return
    _limit(resource.RLIMIT_DATA, orders.limits.megabytes << 20)
    _limit(resource.RLIMIT_CORE, 0)
    _allow(max(_COMPILING_SECONDS, orders.limits.seconds))
    try:
        function = _compiled(orders)
    except Exception as error:
        send(replies, Result(error=explain(error)))
        return
    send(replies, Result())
    while (documents := receive(requests, list[bytes])) is not None:
        for document in documents:
            _allow(orders.limits.seconds)
            send(replies, _attempt(partial(function, document)))


def _compiled(orders: Orders) -> Function:
    engine = engine_for(orders.program)
    # From here on no file and no socket can be opened, should an engine's own checks fail.
    _limit(resource.RLIMIT_NOFILE, 0)
    return engine.compile()


def _attempt(work: Callable[[], bytes]) -> Result:
    try:
        output = work()
    except Exception as error:
        return Result(error=explain(error) or type(error).__name__)
    if len(output) > MAX_RECORD_BYTES:
        return Result(error=f"its output is larger than {MAX_RECORD_BYTES >> 20} MiB")
    return Result(output)


def _allow(seconds: float) -> None:
    """Set a timer whose signal ends the process, even inside C code.

    It counts processor time, so a busy machine does not set it off.
    """
    signal.setitimer(signal.ITIMER_PROF, seconds)


def _limit(kind: int, value: int) -> None:
    """Set a limit if the system allows it. macOS refuses the one on memory."""
    with suppress(OSError, ValueError):
        hard = resource.getrlimit(kind)[1]
        value = value if hard == resource.RLIM_INFINITY else min(value, hard)
        resource.setrlimit(kind, (value, value))


if __name__ == "__main__":
    serve()
