"""Sets up a process's log on standard error, with the passwords in URLs masked."""

import json
import logging
import re
import time

from metaxa_core.errors import SettingsError
from metaxa_core.settings import Settings
from metaxa_core.settings.core import LOG_JSON, LOG_LEVEL

_LEVELS = ("debug", "info", "warning", "error")
_PASSWORD = re.compile(r"(://[^/\s:@]{0,200}:)[^/\s]{1,500}@")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class _Formatter(logging.Formatter):
    def __init__(self, as_json: bool, with_traces: bool) -> None:
        super().__init__()
        self._as_json = as_json
        self._with_traces = with_traces

    def format(self, record: logging.LogRecord) -> str:
        at = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created))
        level, message = record.levelname.lower(), record.getMessage()
        failure = record.exc_info if self._with_traces else None
        trace = self.formatException(failure) if failure else ""
        if self._as_json:
            entry = {"at": at, "level": level, "logger": record.name, "message": message}
            line = json.dumps(entry | ({"trace": trace} if trace else {}))
        else:
            # Harvested text must not be able to start a line of its own.
            line = f"{at} {level:7} {_CONTROL.sub(' ', message)}\n{trace}".rstrip()
        return _PASSWORD.sub(r"\1***@", line)


def start_logging(settings: Settings, quiet: bool = False) -> None:
    """Send the log to standard error, at the level that the settings give.

    `quiet` is for commands, which report by themselves: they log only errors, with no traceback.
    """
    level = settings[LOG_LEVEL].lower()
    if level not in _LEVELS:
        raise SettingsError(f"METAXA_LOG_LEVEL must be one of {', '.join(_LEVELS)}, not {level!r}.")
    # A command that waits for a full or absent database would otherwise seem to hang.
    logging.getLogger("metaxa_core.bus.outages").setLevel(level.upper())
    quiet = quiet and level != "debug"
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(settings[LOG_JSON], with_traces=not quiet))
    logging.basicConfig(level="ERROR" if quiet else level.upper(), handlers=[handler], force=True)
    # pika logs a traceback for each failed attempt to connect; the bus says it once.
    logging.getLogger("pika").setLevel(logging.CRITICAL)
    logging.getLogger("alembic").setLevel(logging.WARNING)
