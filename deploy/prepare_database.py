"""Creates or migrates the schema, then the services' MySQL accounts with grants.sql.

METAXA_DATABASE_URL must name an administrator. The account metaxa_web gets its password from
WEB_PASSWORD, and so on. It is safe to run again, and must be run after each upgrade.
"""

import os
import re
import sys
from pathlib import Path

from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Settings


def prepare() -> None:
    lines = Path(__file__).with_name("grants.sql").read_text().splitlines()
    grants = [line for line in lines if line.startswith("GRANT")]
    accounts = sorted(set(re.findall(r"TO metaxa_(\w+);", "\n".join(grants))))
    if unset := [name for name in map(_variable, accounts) if not os.environ.get(name)]:
        raise MetaxaError(f"Set {', '.join(unset)}; deploy/make-env makes values for them.")
    with Database(Settings.load()) as database, database.transaction() as tx:
        run = tx.connection.exec_driver_sql
        for account in accounts:
            login = (f"metaxa_{account}", os.environ[_variable(account)])
            run("CREATE USER IF NOT EXISTS %s IDENTIFIED BY %s", login)
            run("ALTER USER %s IDENTIFIED BY %s", login)
        for grant in grants:
            run(grant)


def _variable(account: str) -> str:
    return f"{account.upper()}_PASSWORD"


if __name__ == "__main__":
    try:
        prepare()
    except MetaxaError as error:
        sys.exit(f"Error: {error}")
