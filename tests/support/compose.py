"""Runs the services of docker-compose.yml as local processes, with their own settings."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa
import yaml

from metaxa_core.settings import Settings
from tests.support.command import Metaxa

ROOT = Path(__file__).parents[2]
FILE = ROOT / "docker-compose.yml"


class Compose:
    """Only the places differ: the servers are the tests' own, and the volumes are folders."""

    def __init__(self, folder, database_url, broker_url, **settings):
        self.folder = folder
        self._database = sa.make_url(database_url)
        self._broker_url = broker_url
        subprocess.run([ROOT / "deploy" / "make-env", folder / ".env"], check=True)
        variables = dict(line.split("=") for line in (folder / ".env").read_text().splitlines())
        variables |= settings

        def value(match):
            name, operator, fallback = match.groups()
            return variables.get(name, fallback) if operator == ":-" else variables[name]

        text = re.sub(r"\$\{(\w+)(:[-?])?([^}]*)\}", value, FILE.read_text())
        self.services = yaml.safe_load(text)["services"]

    def environment(self, service):
        given = dict(self.services[service]["environment"])
        url = sa.make_url(given["METAXA_DATABASE_URL"])
        account = {} if url.username == "root" else {"username": url.username}
        ours = self._database.set(**account, password=url.password if account else None)
        given["METAXA_DATABASE_URL"] = ours.render_as_string(hide_password=False)
        if "METAXA_BROKER_URL" in given:
            given["METAXA_BROKER_URL"] = self._broker_url
            given["METAXA_DATA"] = str(self.folder / "data")
            given["METAXA_IMPORT_ROOT"] = str(self.folder / "import")
        return {name: value or "" for name, value in given.items()}

    def prepare(self):
        program, *arguments = self.services["prepare"]["entrypoint"]
        assert program == "python"
        environment = os.environ | self.environment("prepare")
        subprocess.run([sys.executable, *arguments], cwd=ROOT, env=environment, check=True)

    def metaxa(self, service):
        given = self.environment(service)
        chosen = {name[7:].lower(): value for name, value in given.items() if value}
        return Metaxa(Settings(**chosen))

    @contextmanager
    def up(self, service, *overrides, **options):
        command = [*self.services[service]["command"], *overrides]
        with self.metaxa(service).started(*command, **options) as process:
            yield process
        assert process.returncode == 0

    def check_health(self, service):
        form, program, *arguments = self.services[service]["healthcheck"]["test"]
        assert (form, program) == ("CMD", "metaxa")
        self.metaxa(service)(*arguments)
