"""Writing SVG that looks right by itself on paper, and that a page's style sheet can recolour.

Each shape has its colour for print as an attribute, and the colour's name as its class.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from itertools import accumulate

WIDTH = 640
FONT_SIZE = 12
_COLOURS = {
    "ink": "#1f1f1f",
    "soft": "#5c5c5c",
    "rule": "#dcdcdc",
    "main": "#205a8c",
    "second": "#e0a458",
    "tint": "#f1f4f8",
}
_FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_STEPS = 5


class Canvas:
    """A picture WIDTH wide, whose origin is at the top left."""

    def __init__(self, title: str, height: float) -> None:
        self.title, self.height = title, height
        self._shapes: list[str] = []

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        self._add("rect", colour, x=x, y=y, width=width, height=height)

    def dot(self, x: float, y: float, radius: float, colour: str) -> None:
        self._add("circle", colour, cx=x, cy=y, r=radius)

    def line(self, start: tuple[float, float], end: tuple[float, float], colour: str) -> None:
        self._add("line", colour, x1=start[0], y1=start[1], x2=end[0], y2=end[1])

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "start",
        colour: str = "ink",
        *,
        bold: bool = False,
    ) -> None:
        """Write a line of text whose middle is at the height `y`."""
        if not text:
            return
        style = {"text-anchor": anchor} | ({"font-weight": "bold"} if bold else {})
        self._add("text", colour, _escaped(text), x=x, y=y + 0.35 * FONT_SIZE, **style)

    @contextmanager
    def group(self, tip: str, url: str) -> Iterator[None]:
        """Give the shapes that are drawn in the block a tooltip and, unless it is empty, a link."""
        # The table beside a chart has the same links, so the keyboard passes these by.
        self._shapes.append(f'<a href="{_escaped(url)}" tabindex="-1">' if url else "<g>")
        self._shapes.append(f"<title>{_escaped(tip)}</title>")
        yield
        self._shapes.append("</a>" if url else "</g>")

    def svg(self) -> str:
        size = f'width="{WIDTH}" height="{self.height:g}" viewBox="0 0 {WIDTH} {self.height:g}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="plot" {size} '
            f'font-family="{_FONTS}" font-size="{FONT_SIZE}" aria-label="{_escaped(self.title)}">'
            f'<rect class="paper" width="{WIDTH}" height="{self.height:g}" fill="#fff"/>'
            f"{''.join(self._shapes)}</svg>"
        )

    def _add(self, tag: str, colour: str, content: str = "", **attributes: float | str) -> None:
        written = " ".join(
            f'{name}="{value if isinstance(value, str) else round(value, 2)}"'
            for name, value in attributes.items()
        )
        paint = f'{"stroke" if tag == "line" else "fill"}="{_COLOURS[colour]}"'
        self._shapes.append(f'<{tag} class="{colour}" {paint} {written}>{content}</{tag}>')


def text_width(text: str) -> float:
    """Estimate how wide a text is drawn, erring on the wide side."""
    return sum(map(_character_width, text))


def shortened(text: str, room: float) -> str:
    """Return the text, or as much of it as fits in this width with an ellipsis."""
    ends = list(accumulate(map(_character_width, text[:400])))
    if not ends or ends[-1] <= room:
        return text[:400]
    return text[: sum(end <= room - FONT_SIZE for end in ends)].rstrip(" ,;:-") + "…"


def round_step(span: float, most_steps: int = _MOST_STEPS) -> int:
    """Return the least of 1, 2, 5, 10, 20 and so on that covers a span in so many steps."""
    power = 10 ** max(math.floor(math.log10(max(span, 1) / most_steps)), 0)
    return int(next(each * power for each in (1, 2, 5, 10) if each * power * most_steps >= span))


def _character_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MW…":
        return FONT_SIZE
    if character in " .,:;'ijlftI()-":
        return 0.3 * FONT_SIZE
    return (0.74 if character.isupper() or character in "mw" else 0.56) * FONT_SIZE


def _escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", text))
