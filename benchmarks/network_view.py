"""Frame times of the network view in headless Chromium, while it settles and while it is panned.

    python -m benchmarks.network_view [--nodes 2000]

The network is an invented citation network in which what is cited gets cited more.
"""

import argparse
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from metaxa.runtime import server
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings

FIELDS = 12
REFERENCES = 3

# Notes when each frame's script starts, and how long it runs.
_STOPWATCH = """
window.frameTimes = [];
window.request = window.requestAnimationFrame;
window.requestAnimationFrame = (draw) => request(() => {
  const start = performance.now();
  draw();
  frameTimes.push([start, performance.now() - start]);
});
"""
_PAN = """async () => {
  const { scene } = await import(document.querySelector("script[src*='view.js']").src);
  for (let frame = 0; frame < 120; frame++) {
    scene.camera.pan(Math.sin(frame / 10) * 4, 0);
    scene.stir();
    await new Promise((resolve) => request(resolve));
  }
}"""


def write_records(path: Path, count: int) -> None:
    chance = random.Random(1)
    cited: list[list[str]] = [[] for _ in range(FIELDS)]
    with path.open("w") as file:
        for number in range(count):
            own = cited[number % FIELDS]
            pools = [
                own if chance.random() < 0.9 else chance.choice(cited) for _ in range(REFERENCES)
            ]
            cites = [chance.choice(pool) for pool in pools if pool]
            own += [f"w{number}", *cites]
            statements = {"title": [f"Study {number:05}"], "cites": cites}
            print(json.dumps({"id": f"w{number}", "statements": statements}), file=file)


def processor_seconds(browser: Browser) -> float:
    """Of all of Chromium's processes, which with no graphics card do the rasterizing too."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    return float(sum(each["cpuTime"] for each in processes["processInfo"]))


def report(page: Page, phase: str, seconds: float) -> None:
    starts, costs = zip(*page.evaluate("frameTimes.splice(0)"), strict=True)
    gaps = [later - earlier for earlier, later in pairwise(starts)]
    print(f"{phase}: {len(starts)} frames, {1000 * seconds / len(starts):.1f} ms of CPU each")
    for name, times in (("script", costs), ("frame to frame", gaps)):
        median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(f"  {name}: median {median:.1f} ms, 95th percentile {slow:.1f} ms")


def measure(url: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.add_init_script(_STOPWATCH)
        page.goto(f"{url}/network?whole=true&relation=cites&colour=community")
        page.wait_for_selector("#stage[aria-busy=false]", timeout=300_000)
        loaded = processor_seconds(browser)
        page.wait_for_selector("#picture[data-state=still]", timeout=300_000)
        settled = processor_seconds(browser)
        print(page.inner_text("#status"))
        report(page, "Settling", settled - loaded)
        page.evaluate(_PAN)
        report(page, "Panning", processor_seconds(browser) - settled)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=2000)
    count = parser.parse_args().nodes
    with tempfile.TemporaryDirectory() as folder:
        records = Path(folder, "studies.jsonl")
        write_records(records, count)
        own = {name: value for name, value in os.environ.items() if not name.startswith("METAXA_")}
        command = [sys.executable, "-m", "metaxa", "add", str(records)]
        subprocess.run(command, env=own | {"METAXA_DATA": folder}, check=True, capture_output=True)
        with Database(Settings(data=Path(folder))) as database:
            app = server.application(database, ["browser"], server.HOST)
            with (
                server.listen(server.HOST, 0) as listener,
                server.serving(app, listener, database.settings) as url,
            ):
                measure(url.rstrip("/"))


if __name__ == "__main__":
    main()
