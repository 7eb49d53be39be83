"""Runs a command in a fork of a process that has done the imports, which saves a second each."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from metaxa import cli
from metaxa.runtime.installation import SERVICES
from metaxa_core.discovery import modules_of
from metaxa_formats import registry

_IMPORTED = [
    *(
        "alembic.command",
        "metaxa.cli",
        "metaxa.library",
        "metaxa.cli.run_reports",
        "metaxa.cli.progress_bars",
    ),
    *("metaxa_browser.exports", "metaxa_harvester.runs.turn", "sqlalchemy.dialects.sqlite"),
    *(module.__name__ for module in modules_of("metaxa.cli.commands")),
    *(f"metaxa_{name}.service" for name in SERVICES),
    *(f"metaxa_formats.readers.{module}" for module in registry.BUILT_IN.values()),
]


def run(arguments, environment):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_IMPORTED)
    with tempfile.TemporaryDirectory() as folder:
        outputs = Path(folder, "out"), Path(folder, "err")
        process = context.Process(target=_main, args=(arguments, environment, outputs))
        process.start()
        try:
            process.join()
        finally:
            process.kill()
        printed = (path.read_text(encoding="utf-8") for path in outputs)
        return subprocess.CompletedProcess(arguments, process.exitcode, *printed)


def _main(arguments, environment, outputs):
    for number, path in enumerate(outputs, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND), number)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["metaxa", *arguments]
    cli.main()
