"""Runs `metaxa` as its users do, in a process of its own."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager

from tests.support import forking


class Metaxa:
    """`metaxa("add", path)` runs a command on one installation, and demands its exit code."""

    def __init__(self, settings):
        self.settings = settings
        self.environment = {
            name: value for name, value in os.environ.items() if not name.startswith("METAXA_")
        }
        for name, value in settings.given().items():
            text = ",".join(value) if isinstance(value, tuple) else str(value)
            self.environment[f"METAXA_{name.upper()}"] = text

    def __call__(self, *arguments, code=0, **options):
        if options:
            options = {"env": self.environment, "encoding": "utf-8", **options}
            result = subprocess.run(self.command(arguments), capture_output=True, **options)
        else:
            result = forking.run(list(map(str, arguments)), self.environment)
        assert result.returncode == code, result.stderr
        assert "Traceback" not in result.stderr, result.stderr
        return result

    def json(self, *arguments):
        return json.loads(self(*arguments, "--json").stdout)

    def having(self, **changes):
        return Metaxa(self.settings.replace(**changes))

    @contextmanager
    def started(self, *arguments, **options):
        """A long-running command, which is stopped at the end of the block."""
        with subprocess.Popen(self.command(arguments), env=self.environment, **options) as process:
            try:
                yield process
            finally:
                process.terminate()
                try:
                    process.wait(60)
                finally:
                    process.kill()

    @staticmethod
    def command(arguments):
        return [sys.executable, "-m", "metaxa", *map(str, arguments)]
