"""Lets a long-running command stop cleanly on a signal."""

import signal
from collections.abc import Callable
from types import FrameType


def on_stop(stop: Callable[[], object]) -> None:
    """Call `stop` on the first SIGTERM or Ctrl-C. A second one ends the process at once."""

    def handle(_number: int, _frame: FrameType | None) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_DFL)
        stop()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, handle)
