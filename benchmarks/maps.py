"""The time and memory that each kind of map takes, on a data folder that exists.

    python -m benchmarks.maps DATA [--top 500] [--counting fractional] [--year-from 2000]

`benchmarks.studies` makes such a folder. Each map is exported for VOSviewer, with its communities
and positions, by a command of its own. The times include the start of that command.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from metaxa_browser.networks.maps.options import MAIN_PATH, MAP_RELATIONS


def measure(data: Path, arguments: list[str]) -> str:
    """Export one map, and return its size and its costs as a line of the table."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "map.json")
        command = [sys.executable, "-m", "metaxa", "export", "vosviewer", "-o", str(path)]
        start = time.perf_counter()
        process = subprocess.Popen(
            [*command, *arguments], env={**os.environ, "METAXA_DATA": str(data)}
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise SystemExit(f"The export failed: {' '.join(arguments)}")
        # Counted by lines: a parsed map would stay in this process, and count for the next one.
        with path.open() as file:
            keys = [line[:6] for line in file]
    vertices, links = keys.count('{"id":'), keys.count('{"sour')
    processor = usage.ru_utime + usage.ru_stime
    return f"{vertices:8,} {links:9,} {seconds:8.2f} {processor:8.2f} {usage.ru_maxrss / 1024:6.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--top", default="500")
    parser.add_argument("--counting", default="full")
    parser.add_argument("--year-from", help="Map a selection instead of the whole graph.")
    asked = parser.parse_args()
    print(f"{'map':24} vertices     links  seconds    CPU s     MB")
    for relation, declared in MAP_RELATIONS.items():
        for unit in declared.units:
            arguments = ["--relation", relation, "--unit", unit]
            if relation != MAIN_PATH:
                arguments += ["--top", asked.top, "--counting", asked.counting]
            if asked.year_from:
                arguments += ["--year-from", asked.year_from]
            print(f"{f'{relation} {unit}':24} {measure(asked.data, arguments)}", flush=True)


if __name__ == "__main__":
    main()
