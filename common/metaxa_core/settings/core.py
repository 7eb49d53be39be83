"""Settings for the data folder, the database, the broker, retries and the log."""

from metaxa_core.settings import Setting

DATA = Setting("data", "", "The data folder. Unset: the platform's folder for user data.")
DATABASE_URL = Setting(
    "database_url",
    "",
    "`mysql://user:password@host/database`. Unset: SQLite in the data folder.",
    secret=True,
)
BROKER_URL = Setting(
    "broker_url",
    "",
    "`amqp://user:password@host/vhost`. Unset: each command runs the workers itself.",
    secret=True,
)
LEASE_SECONDS = Setting(
    "lease_seconds", 20.0, "How long a silent worker keeps its source or graph.", minimum=1
)
MAX_ATTEMPTS = Setting(
    "max_attempts", 5, "How often a message may fail before it is parked.", minimum=1
)
RETRY_SECONDS = Setting(
    "retry_seconds", 1.0, "The wait after a message's first failure. It doubles each time."
)
LOG_LEVEL = Setting("log_level", "info", "`debug`, `info`, `warning` or `error`.")
LOG_JSON = Setting("log_json", False, "Write the workers' log as JSON lines.")
