"""The general kinds of chart: columns by year, ranked bars, and bubbles by year."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from metaxa_browser.reports.charts.canvas import WIDTH, Canvas, round_step, shortened, text_width

_ROW = 23
_WIDEST_LABEL = 380
_WIDEST_COLUMN = 44
_LARGEST_BUBBLE = 10


class Mark(NamedTuple):
    """One column, bar or bubble."""

    label: str
    value: float
    shown: str
    """The value as it is written."""
    url: str = ""
    part: float = 0
    """How much of the value has the second colour."""


def columns(
    title: str, marks: Mapping[int, Mark], note: str = "", legend: tuple[str, str] | None = None
) -> Canvas:
    """Draw a column for each year that has a mark, with its label above it if there is room."""
    canvas = Canvas(title, 280 if note else 262)
    step = round_step(highest := max(each.value for each in marks.values()))
    top = max(math.ceil(highest / step), 1) * step
    left, base, height = text_width(f"{top:,}") + 14, 234, 192
    canvas.text(4, 12, title, bold=True)
    canvas.text(WIDTH - 14, base + 35, note, "end", "soft")
    _legend(canvas, legend)
    for level in range(0, top + 1, step):
        y = base - height * level / top
        canvas.line((left, y), (WIDTH - 14, y), "rule" if level else "soft")
        canvas.text(left - 6, y, f"{level:,}", "end", "soft")
    first, last = min(marks), max(marks)
    slot = (WIDTH - 14 - left) / (last - first + 1)
    width, scale = min(slot * 0.78, _WIDEST_COLUMN), height / top
    for year, mark in marks.items():
        x, whole, part = left + (year - first + 0.5) * slot, mark.value * scale, mark.part * scale
        with canvas.group(f"{year}: {mark.shown}", mark.url):
            canvas.box(x - width / 2, base - whole + part, width, whole - part, "main")
            if part:
                canvas.box(x - width / 2, base - whole, width, part, "second")
            if mark.label and slot >= text_width("50%"):
                canvas.text(x, base - whole - 8, mark.label, "middle")
    _year_axis(canvas, first, last, left, slot, base)
    return canvas


def bars(title: str, marks: Sequence[Mark], legend: tuple[str, str] | None = None) -> Canvas:
    """Draw a bar for each mark, with its label before it and its value after it."""
    canvas = Canvas(title, 34 + _ROW * len(marks))
    canvas.text(4, 12, title, bold=True)
    left = min(max(text_width(each.label[:200]) for each in marks), _WIDEST_LABEL) + 14
    room = WIDTH - left - max(text_width(each.shown) for each in marks) - 12
    scale = room / (max(each.value for each in marks) or 1)
    for place, mark in enumerate(marks):
        y, whole = 38 + _ROW * place, mark.value * scale
        with canvas.group(f"{mark.label[:300]}: {mark.shown}", mark.url):
            canvas.text(left - 8, y, shortened(mark.label, left - 13), "end")
            canvas.box(left, y - 7, whole - mark.part * scale, 14, "main")
            if mark.part:
                canvas.box(left + whole - mark.part * scale, y - 7, mark.part * scale, 14, "second")
            canvas.text(left + whole + 5, y, mark.shown, colour="soft")
    canvas.line((left, 27), (left, canvas.height - 6), "soft")
    _legend(canvas, legend)
    return canvas


def bubbles(title: str, series: Sequence[tuple[str, Mapping[int, Mark]]], note: str = "") -> Canvas:
    """Draw a row for each series, with a bubble for each year whose area shows the value."""
    row = 2 * _LARGEST_BUBBLE + 2
    base = 30 + row * len(series)
    canvas = Canvas(title, base + 52)
    canvas.text(4, 12, title, bold=True)
    canvas.text(WIDTH - 4, 12, note, "end", "soft")
    left = min(max(text_width(label[:200]) for label, _ in series), 220) + 14
    years = [year for _, marks in series for year in marks]
    first, last = min(years), max(years)
    slot = (WIDTH - 14 - left) / (last - first + 1)
    highest = max(mark.value for _, marks in series for mark in marks.values())

    def radius(value: float) -> float:
        return min(_LARGEST_BUBBLE, slot * 0.6) * math.sqrt(value / highest)

    for place, (label, marks) in enumerate(series):
        y = 28 + row * (place + 0.5)
        canvas.text(left - 8, y, shortened(label, left - 13), "end")
        canvas.line((left, y), (WIDTH - 14, y), "rule")
        for year, mark in marks.items():
            with canvas.group(f"{label[:300]}, {year}: {mark.shown}", mark.url):
                canvas.dot(left + (year - first + 0.5) * slot, y, radius(mark.value), "main")
    canvas.line((left, base), (WIDTH - 14, base), "soft")
    _year_axis(canvas, first, last, left, slot, base)
    canvas.text(WIDTH - 200, base + 39, "Documents", "end", "soft")
    for place, value in enumerate(sorted({1, math.ceil(highest / 3), int(highest)})):
        canvas.dot(WIDTH - 182 + 62 * place, base + 39, radius(value), "main")
        canvas.text(
            WIDTH - 178 + 62 * place + radius(value), base + 39, f"{value:,}", colour="soft"
        )
    return canvas


def _legend(canvas: Canvas, legend: tuple[str, str] | None) -> None:
    x: float = WIDTH
    for name, colour in zip(legend[::-1], ("second", "main"), strict=True) if legend else ():
        x -= text_width(name) + 26
        canvas.box(x, 7, 10, 10, colour)
        canvas.text(x + 14, 12, name, colour="soft")


def _year_axis(canvas: Canvas, first: int, last: int, left: float, slot: float, y: float) -> None:
    step = round_step(last - first + 1, int((WIDTH - left) / 38))
    for year in range(math.ceil(first / step) * step, last + 1, step):
        x = left + (year - first + 0.5) * slot
        canvas.line((x, y), (x, y + 4), "soft")
        canvas.text(x, y + 14, str(year), "middle", "soft")
