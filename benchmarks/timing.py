"""What a process costs."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    """With that of its children."""
    peak_megabytes: float
    """Of the process or of one of its children, whichever is larger."""


def timed(arguments: list[str], environment: Mapping[str, str] | None = None) -> tuple[Cost, str]:
    """Run `python -m ARGUMENTS`, which must succeed, and give its cost and its output."""
    started = time.perf_counter()
    command = [sys.executable, "-m", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        assert process.stdout is not None
        printed = process.stdout.read().strip()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} has failed.")
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - started, cpu_seconds, usage.ru_maxrss / 1024), printed


def peak_megabytes(pid: int) -> float:
    """Of a process that is still running, on Linux."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    assert found is not None
    return int(found[1]) / 1024
