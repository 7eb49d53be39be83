"""Reads schedules: once, hourly, daily, weekly, every n months, or by a cron expression.

A rule is stored spelt out, so that its next time follows from its text alone.
"""

import calendar
import re
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import count
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from metaxa_core.errors import MetaxaError

EXAMPLES = (
    *("once 2030-01-31 18:00", "hourly", "daily 03:00", "weekly monday 03:00", "monthly"),
    *("every 3 months from 2030-01-01 03:00", "0 3 * * 1-5", "daily 03:00 Europe/Helsinki"),
)

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_TIME = r"(?:(?: at |t| )(?P<time>\d\d?:\d\d))?"
_DATE = r"(?: (?:on |at |from )?(?P<date>\d{4}-\d\d-\d\d))?"
_ONCE = re.compile(f"once{_DATE}{_TIME}")
_DAILY = re.compile(f"daily{_TIME}")
_WEEKLY = re.compile(rf"weekly(?: (?:on )?(?P<day>[a-z]{{3,9}}))?{_TIME}")
_MONTHS = re.compile(rf"(?:monthly|every (?:(?P<n>[1-9]\d{{0,2}}) )?months?){_DATE}{_TIME}")
_MOMENT = "%Y-%m-%d %H:%M"
_LONGEST = 200


def spelt_out(text: str, now: float) -> str:
    """Return a typed schedule as a complete rule, or raise if it is not one.

    What it leaves out is taken from the present time, which spreads many sources over the day.
    """
    words, zone = _split(text)
    try:
        rule = _spell(words, datetime.fromtimestamp(now, zone)) + (
            "" if zone is UTC else f" {zone}"
        )
        if len(text) <= _LONGEST and (next_due(rule, now) or rule.startswith("once")):
            return rule
    except (ValueError, OverflowError):
        pass
    raise MetaxaError(f"{text[:_LONGEST]!r} is not a schedule. Examples: {'; '.join(EXAMPLES)}.")


def first_due(rule: str, now: float) -> float:
    """Return when a new rule is first due. A single time that has passed is due at once."""
    return next_due(rule, now) or now


def next_due(rule: str, after: float) -> float | None:
    """Return the rule's first time after the given one, or None if it has no more."""
    words, zone = _split(rule)
    local = datetime.fromtimestamp(after, zone)
    if found := _ONCE.fullmatch(words):
        due = _moment(found, local).timestamp()
        return due if due > after else None
    if found := _MONTHS.fullmatch(words):
        first, step = _moment(found, local), int(found["n"] or 1)
        times = (_months_later(first, months) for months in count(0, step))
    elif found := _DAILY.fullmatch(words) or _WEEKLY.fullmatch(words):
        days = (_moment(found, local) + timedelta(days=n) for n in count())
        weekday = found.groupdict().get("day")
        times = (day for day in days if not weekday or _DAYS[day.weekday()] == weekday)
    else:
        from croniter import croniter

        return float(croniter(words, local).get_next(float))
    return next(each.timestamp() for each in times if each.timestamp() > after)


def _spell(words: str, now: datetime) -> str:
    if words == "hourly":
        return f"{now.minute} * * * *"
    if found := _ONCE.fullmatch(words):
        moment = _moment(found, now)
        is_tomorrow = found["time"] and not found["date"] and moment <= now
        return f"once {moment + timedelta(days=bool(is_tomorrow)):{_MOMENT}}"
    if found := _MONTHS.fullmatch(words):
        months = f"every {found['n']} months" if found["n"] not in (None, "1") else "monthly"
        return f"{months} from {_moment(found, now):{_MOMENT}}"
    if found := _DAILY.fullmatch(words):
        return f"daily {_moment(found, now):%H:%M}"
    if found := _WEEKLY.fullmatch(words):
        [day] = [day for day in _DAYS if day.startswith(found["day"] or _DAYS[now.weekday()])]
        return f"weekly {day} {_moment(found, now):%H:%M}"
    words = words.removeprefix("cron ")
    if len(words.split()) != 5 or words.startswith("once"):
        raise ValueError(words)
    return words


def _split(text: str) -> tuple[str, tzinfo]:
    *words, last = text[:_LONGEST].split() or [""]
    if last.upper() == "UTC":
        return " ".join(words).lower(), UTC
    if not re.fullmatch(r"[A-Za-z]{4,}/[\w/+-]+", last):
        return " ".join([*words, last]).lower(), UTC
    try:
        return " ".join(words).lower(), ZoneInfo(last)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise MetaxaError(f"There is no time zone {last!r}. Write it as in Europe/Paris.") from None


def _moment(found: re.Match[str], default: datetime) -> datetime:
    date = found.groupdict().get("date") or f"{default:%Y-%m-%d}"
    text = f"{date} {found['time'] or f'{default:%H:%M}'}"
    return datetime.strptime(text, _MOMENT).replace(tzinfo=default.tzinfo)


def _months_later(first: datetime, months: int) -> datetime:
    """Return the same day so many months later, or that month's last day if it is too short."""
    year, month = divmod(first.year * 12 + first.month - 1 + months, 12)
    day = min(first.day, calendar.monthrange(year, month + 1)[1])
    return first.replace(year=year, month=month + 1, day=day)
