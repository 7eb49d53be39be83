"""The pictures of a systematic review: PRISMA's identification step, and the sources' overlap."""

from collections.abc import Sequence

from metaxa_browser.reports.charts.canvas import WIDTH, Canvas, shortened, text_width
from metaxa_browser.reports.charts.plots import Mark

MOST_SOURCES = 12
MOST_COMBINATIONS = 20
_LINE = 18


def identification(sources: Sequence[Mark], records: Mark, duplicates: Mark, left: Mark) -> Canvas:
    """Draw the first boxes of a PRISMA 2020 flow diagram."""
    listed = list(sources[:MOST_SOURCES])
    if others := sources[MOST_SOURCES:]:
        rest = int(sum(each.value for each in others))
        listed.append(Mark(f"{len(others):,} more", rest, f"{rest:,}"))
    height = 38 + _LINE * len(listed)
    canvas = Canvas("Identification of studies", height + 108)
    canvas.text(4, 12, canvas.title, bold=True)
    middle = 28 + height / 2
    _frame(canvas, 4, 28, height, records)
    for place, mark in enumerate(listed):
        with canvas.group(mark.label, mark.url):
            text = f"{shortened(mark.label, 180)} (n = {mark.shown})"
            canvas.text(28, 66 + _LINE * place, text)
    _frame(canvas, WIDTH - 294, middle - 19, 38, duplicates)
    _frame(canvas, 4, height + 64, 38, left)
    tip = (WIDTH - 295, middle)
    for start in ((294, middle), (tip[0] - 7, middle - 4), (tip[0] - 7, middle + 4)):
        canvas.line(start, tip, "soft")
    tip = (149, height + 63)
    for start in ((149, height + 28), (145, tip[1] - 7), (153, tip[1] - 7)):
        canvas.line(start, tip, "soft")
    return canvas


def overlap(sources: Sequence[Mark], combinations: Sequence[tuple[Sequence[str], Mark]]) -> Canvas:
    """Draw an UpSet plot: a column for each combination of sources, above dots that name them."""
    names = {each.label for each in sources[:MOST_SOURCES]}
    shown = [each for each in combinations if names.issuperset(each[0])][:MOST_COMBINATIONS]
    sources = sources[:MOST_SOURCES]
    base = 170
    canvas = Canvas("Documents by the sources that found them", base + 14 + 22 * len(sources))
    canvas.text(4, 12, canvas.title, bold=True)
    if len(shown) < len(combinations):
        note = f"{len(shown)} of {len(combinations):,} combinations"
        canvas.text(WIDTH - 4, 12, note, "end", "soft")
    labels = [f"{shortened(each.label, 150)} ({each.shown})" for each in sources]
    left = max(map(text_width, labels)) + 20
    slot = min((WIDTH - 4 - left) / (len(shown) or 1), 110)
    right = left + slot * len(shown)
    heights = {each.label: base + 18 + 22 * place for place, each in enumerate(sources)}
    for place, (mark, label) in enumerate(zip(sources, labels, strict=True)):
        if place % 2 == 0:
            canvas.box(4, heights[mark.label] - 11, right - 4, 22, "tint")
        with canvas.group(mark.label, mark.url):
            canvas.text(left - 8, heights[mark.label], label, "end")
    highest = max((mark.value for _, mark in shown), default=1)
    for place, (members, mark) in enumerate(shown):
        x, tall = left + (place + 0.5) * slot, 124 * mark.value / highest
        width, ys = min(slot * 0.72, 44), [heights[name] for name in members]
        with canvas.group(f"{mark.label}: {mark.shown}", mark.url):
            canvas.box(x - width / 2, base - tall, width, tall, "main")
            canvas.text(x, base - tall - 9, mark.shown, "middle", "soft")
            for name, y in heights.items():
                canvas.dot(x, y, 5, "ink" if name in members else "rule")
            canvas.box(x - 1, min(ys), 2, max(ys) - min(ys), "ink")
    canvas.line((left, base), (right, base), "soft")
    return canvas


def _frame(canvas: Canvas, x: float, y: float, height: float, mark: Mark) -> None:
    canvas.box(x, y, 290, height, "tint")
    corners = [(x, y), (x + 290, y), (x + 290, y + height), (x, y + height)]
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        canvas.line(start, end, "soft")
    with canvas.group(mark.label, mark.url):
        canvas.text(x + 12, y + 19, f"{mark.label} (n = {mark.shown})", bold=True)
