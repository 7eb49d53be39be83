"""The operators and functions of edited SQL, spelt so that SQLite and MySQL give one result.

Each takes and returns SQLAlchemy expressions. `lower` and `upper` need nothing here:
`metaxa_core.db.engines` gives SQLite versions of them that know every alphabet.
"""

from typing import Any

import sqlalchemy as sa

Expression = sa.ColumnElement[Any]

_FURTHEST = 10**9
"""SQLite reads positions in a text as 32-bit numbers."""


class PortableSql:
    """Builds expressions for one of the two databases."""

    def __init__(self, is_sqlite: bool) -> None:
        self._is_sqlite = is_sqlite

    def arithmetic(self, left: Expression, sign: str, right: Expression) -> Expression:
        """Compute in floating point, except that `%` cuts both sides to whole numbers.

        Left to itself, SQLite divides whole numbers without their fraction. MySQL keeps four
        decimals, fails where whole numbers overflow, and gives remainders with fractions.
        """
        if sign == "%":
            left, right = self._whole(left), self._whole(right)
        else:
            left = sa.Grouping(left).op("*")(sa.literal_column("1e0"))
        return sa.Grouping(sa.Grouping(left).op(sign)(sa.Grouping(right)))

    def substr(self, text: Expression, start: Expression, length: Expression) -> Expression:
        """Return the characters at `length` positions from `start`, as far as the text has them.

        The first is at 1 and the last at -1. That is SQLite's way; MySQL would return nothing
        for a `start` that lies before the text.
        """
        least, greatest = (
            (sa.func.min, sa.func.max) if self._is_sqlite else (sa.func.least, sa.func.greatest)
        )
        start = greatest(least(self._whole(start), _FURTHEST), -_FURTHEST)
        length = greatest(least(self._whole(length), _FURTHEST), 0)
        if self._is_sqlite:
            return sa.func.substr(text, start, length)
        first = sa.case((start < 0, sa.func.char_length(text) + start + 1), else_=start)
        return sa.func.substr(text, greatest(first, 1), length + least(first, 1) - 1)

    def collated(self, value: Expression) -> Expression:
        """Return a typed text as one whose case and accents count, as those of a column do."""
        is_text = isinstance(value, sa.BindParameter) and isinstance(value.value, str)
        return value.collate("utf8mb4_bin") if is_text and not self._is_sqlite else value

    def unpadded(self, text: Expression) -> Expression:
        """Return a text for a comparison in which spaces at the end count, as MySQL's do not."""
        return text if self._is_sqlite else sa.cast(text, sa.LargeBinary)

    def like(self, text: Expression, pattern: Expression) -> sa.ColumnElement[bool]:
        """Match a pattern whatever the case, with the backslash as its escape character."""
        left, right = (
            sa.func.lower(each, type_=sa.String) for each in map(self.collated, (text, pattern))
        )
        if isinstance(pattern, sa.BindParameter) and not str(pattern.value).endswith("\\"):
            return left.like(right, escape="\\")
        # The databases disagree about a backslash at the end of a pattern, so none is left there.
        return (left + "$").like(right + "$", escape="\\")

    def _whole(self, number: Expression) -> Expression:
        if self._is_sqlite:
            return sa.cast(number, sa.Integer)
        return sa.func.truncate(number, 0)
