from datetime import UTC, datetime

import pytest

from metaxa_core import recurrence
from metaxa_core.errors import MetaxaError

NOW = datetime(2031, 1, 31, 14, 32, 10, tzinfo=UTC).timestamp()  # a Friday


def times(text, now=NOW):
    rule, found = recurrence.spelt_out(text, now), []
    assert recurrence.spelt_out(rule, now + 40 * 86400) == rule
    while len(found) < 3 and (now := recurrence.next_due(rule, now)):
        found.append(f"{datetime.fromtimestamp(now, UTC):%m-%d %H:%M}")
    return found


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("once 2031-03-01 18:00", ["03-01 18:00"]),
        ("once 9:00", ["02-01 09:00"]),
        ("once", []),
        ("hourly", ["01-31 15:32", "01-31 16:32", "01-31 17:32"]),
        ("Daily", ["02-01 14:32", "02-02 14:32", "02-03 14:32"]),
        ("daily at 15:00", ["01-31 15:00", "02-01 15:00", "02-02 15:00"]),
        ("weekly", ["02-07 14:32", "02-14 14:32", "02-21 14:32"]),
        ("weekly on Mon 3:00", ["02-03 03:00", "02-10 03:00", "02-17 03:00"]),
        ("monthly", ["02-28 14:32", "03-31 14:32", "04-30 14:32"]),
        ("every 5 months from 2030-12-01 00:00", ["05-01 00:00", "10-01 00:00", "03-01 00:00"]),
        ("cron 0 3 * * 1-5", ["02-03 03:00", "02-04 03:00", "02-05 03:00"]),
        ("*/20 * * * *", ["01-31 14:40", "01-31 15:00", "01-31 15:20"]),
    ],
)
def test_a_rule_gives_its_times(text, expected):
    assert times(text) == expected


def test_a_local_time_follows_daylight_saving_and_a_doubled_hour_comes_once():
    autumn = datetime(2031, 10, 24, 12, tzinfo=UTC).timestamp()
    assert times("daily 03:30 Europe/Helsinki", autumn) == [
        "10-25 00:30",
        "10-26 00:30",
        "10-27 01:30",
    ]


@pytest.mark.parametrize(
    "text",
    [
        *("", "often", "daily 25:00", "weekly someday", "every 0 months", "once 2031-02-30"),
        *("0 3 * *", "61 * * * *", "0 0 31 2 *", "a b c d e", "daily Mars/Olympus", "daily " * 99),
    ],
)
def test_what_is_no_rule_is_refused(text):
    with pytest.raises(MetaxaError, match=r"not a schedule|no time zone"):
        recurrence.spelt_out(text, NOW)
