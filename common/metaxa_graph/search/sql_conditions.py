"""Conditions typed by hand: parsed, checked against an allow-list, and built anew.

What was typed never reaches the database. Each node of its tree is turned into a SQLAlchemy
expression on `resources`, with its values as parameters, and a node with no rule here is refused.
"""

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import sqlalchemy as sa
import sqlglot
from sqlglot import Token, TokenType, exp
from sqlglot.errors import ParseError, SqlglotError

from metaxa_graph.reading.relation_ends import End
from metaxa_graph.reading.resources import in_source
from metaxa_graph.search.request import SearchError
from metaxa_graph.search.sql_functions import PortableSql
from metaxa_graph.search.word_index import Words
from metaxa_graph.tables import relations, resources

Sort = Literal["text", "a number", "a condition"]

MOST_CHARACTERS = 20_000
_MOST_TOKENS = 600
_DEEPEST = 12
_DEEPEST_SUBSTR = 3
"""MySQL gets the arguments of `substr` several times over, so nesting multiplies the query."""
_LARGEST = 2**62

COLUMNS: dict[str, Sort] = {
    **dict.fromkeys(("visible_id", "name", "sort_key", "kind", "language"), "text"),
    **dict.fromkeys(("year", "citations", "relations", "records", "created"), "a number"),
}
_PLAIN_FUNCTIONS: dict[str, tuple[str, tuple[Sort, ...], Sort]] = {
    "lower": ("lower", ("text",), "text"),
    "upper": ("upper", ("text",), "text"),
    "length": ("char_length", ("text",), "a number"),
    "instr": ("instr", ("text", "text"), "a number"),
    "substr": ("substr", ("text", "a number", "a number"), "text"),
    "abs": ("abs", ("a number",), "a number"),
}
FUNCTIONS = ("words", "stated_by", "incoming", "outgoing", *_PLAIN_FUNCTIONS)
_SYNTAX = "and or not in between like true false ( ) , = <> != < <= > >= + - * / %"
_ALLOWED = {*COLUMNS, *FUNCTIONS, *_SYNTAX.split()}

_Operators = dict[type[exp.Expr], Callable[[Any, Any], Any]]
_CONNECTIVES: _Operators = {exp.And: sa.and_, exp.Or: sa.or_}
_COMPARISONS: _Operators = {
    exp.EQ: operator.eq,
    exp.NEQ: operator.ne,
    exp.LT: operator.lt,
    exp.LTE: operator.le,
    exp.GT: operator.gt,
    exp.GTE: operator.ge,
}
_ARITHMETIC = {exp.Add: "+", exp.Sub: "-", exp.Mul: "*", exp.Div: "/", exp.Mod: "%"}


class _Parser(sqlglot.Parser):
    """Knows no function, so that each call keeps the name and arguments that were typed."""

    FUNCTIONS = {}  # noqa: RUF012
    FUNCTION_PARSERS = {}  # noqa: RUF012


class Value(NamedTuple):
    sql: sa.ColumnElement[Any]
    sort: Sort


class Conditions:
    """Builds conditions on the resources of one graph and type."""

    def __init__(
        self,
        words: Callable[[str], Words],
        sources: dict[int, str],
        check_relation: Callable[[str], None],
        is_sqlite: bool,
    ) -> None:
        """`words` looks up a text's words, and `check_relation` refuses an unknown relation."""
        self._words, self._check_relation = words, check_relation
        self._portable = PortableSql(is_sqlite)
        self._source_ids = {name: id_ for id_, name in sources.items()}

    def build(self, text: str) -> sa.ColumnElement[bool]:
        """Return the condition that the text states, or raise a SearchError that says why not."""
        try:
            trees = _Parser().parse(_allowed_tokens(text), text)
            if trees[0] is None:
                raise SearchError("There is no condition in the SQL.")
            if _substr_depth(trees[0]) > _DEEPEST_SUBSTR:
                raise SearchError(f"substr() can be nested {_DEEPEST_SUBSTR} deep, and no deeper.")
            return self._as("a condition", trees[0])
        except SqlglotError as error:
            near = error.errors[0].get("highlight") if isinstance(error, ParseError) else None
            raise SearchError(
                f"The SQL cannot be read{f' near {near[:40]!r}' if near else ''}. "
                "Check its quotes and brackets, and that each operator has both its sides."
            ) from error
        except RecursionError as error:
            raise SearchError("The SQL is nested too deeply. Write it more simply.") from error

    def _as(self, sort: Sort, node: exp.Expr | None) -> sa.ColumnElement[Any]:
        if node is None:
            raise SearchError(f"The SQL lacks {sort} after one of its operators.")
        value = self._value(node)
        if value.sort != sort:
            raise SearchError(f"{node.sql()[:80]} is {value.sort}, where {sort} is needed.")
        return value.sql

    def _value(self, node: exp.Expr) -> Value:
        kind = type(node)
        if kind in _CONNECTIVES:
            sides = (self._as("a condition", side) for side in (node.this, node.expression))
            return Value(_CONNECTIVES[kind](*sides), "a condition")
        if kind in _ARITHMETIC:
            left, right = (self._as("a number", side) for side in (node.this, node.expression))
            return Value(self._portable.arithmetic(left, _ARITHMETIC[kind], right), "a number")
        match node:
            case exp.Paren():
                return self._value(node.this)
            case exp.Neg():
                return Value(-sa.Grouping(self._as("a number", node.this)), "a number")
            case exp.Literal():
                return _literal(node)
            case exp.Column() if node.name.lower() in COLUMNS:
                return Value(resources.c[node.name.lower()], COLUMNS[node.name.lower()])
            case exp.Anonymous() if node.name.lower() in FUNCTIONS:
                return self._call(node.name.lower(), node.expressions)
        test = self._test(node)
        return Value(sa.not_(test) if node.args.get("negate") else test, "a condition")

    def _test(self, node: exp.Expr) -> sa.ColumnElement[bool]:
        match node:
            case exp.Boolean():
                return sa.true() if node.this else sa.false()
            case exp.Not():
                return sa.not_(self._as("a condition", node.this))
            case exp.Like():
                text, pattern = self._as("text", node.this), self._as("text", node.expression)
                return self._portable.like(text, pattern)
            case exp.Between():
                left, sort = self._left_side(node)
                low, high = (self._as(sort, node.args.get(end)) for end in ("low", "high"))
                return left.between(low, high)
            case exp.In() if node.expressions:
                left, sort = self._left_side(node)
                return left.in_([self._as(sort, each) for each in node.expressions])
            case _ if type(node) in _COMPARISONS:
                left, sort = self._left_side(node)
                compare = _COMPARISONS[type(node)]
                compared: sa.ColumnElement[bool] = compare(left, self._as(sort, node.expression))
                return compared
        raise SearchError(f"{node.sql()[:80]} cannot be used in a search's conditions.")

    def _left_side(self, comparison: exp.Expr) -> Value:
        """Return what a comparison, BETWEEN or IN tests."""
        node = comparison.this
        value = self._value(node)
        if value.sort == "a condition":
            raise SearchError(f"{node.sql()[:80]} is a condition. Join it with AND, OR or NOT.")
        # A column is left bare where no space can be at an end, so that its index can be used.
        is_plain = isinstance(node, exp.Column) and all(
            isinstance(side, exp.Column) or (side.is_string and not side.name.endswith(" "))
            for side in comparison.iter_expressions()
        )
        if value.sort == "text" and not is_plain:
            return Value(self._portable.unpadded(value.sql), "text")
        return value

    def _call(self, name: str, arguments: list[exp.Expr]) -> Value:
        if name in _PLAIN_FUNCTIONS:
            function, sorts, result = _PLAIN_FUNCTIONS[name]
            if len(arguments) != len(sorts):
                raise SearchError(f"{name}() takes {', '.join(sorts)}.")
            call = self._portable.substr if name == "substr" else getattr(sa.func, function)
            return Value(
                call(*map(self._portable.collated, map(self._as, sorts, arguments))), result
            )
        texts = [each.name for each in arguments if each.is_string]
        if not texts or len(texts) != len(arguments) or (name != "stated_by" and texts[1:]):
            raise SearchError(f"{name}() takes text in single quotes, as in {name}('text').")
        if name == "words":
            return Value(self._words(texts[0]).probe(), "a condition")
        if name == "stated_by":
            return Value(sa.or_(*map(self._stated_by, texts)), "a condition")
        self._check_relation(texts[0])
        return Value(_counted(End(texts[0], "in" if name == "incoming" else "out")), "a number")

    def _stated_by(self, source: str) -> sa.ColumnElement[bool]:
        if source not in self._source_ids:
            known = ", ".join(sorted(self._source_ids)[:20])
            raise SearchError(f"This graph has no source {source[:80]!r}. It has: {known}.")
        return in_source(self._source_ids[source])


def with_condition(text: str, further: str) -> str:
    """Return conditions that hold where both do. `text` is bracketed only if an OR needs that."""
    if _has_outer_or(text):
        # A remark lasts to the end of its line, and would swallow the bracket.
        text = f"({text}\n)" if "--" in text else f"({text})"
    elif further in (line.removeprefix("AND ") for line in text.splitlines()):
        return text
    return f"{text}\nAND {further}"


@lru_cache(maxsize=8)
def _has_outer_or(text: str) -> bool:
    depth = 0
    for token in _allowed_tokens(text):
        depth += (token.token_type == TokenType.L_PAREN) - (token.token_type == TokenType.R_PAREN)
        if token.token_type == TokenType.OR and not depth:
            return True
    return False


def _substr_depth(node: exp.Expr) -> int:
    inner = max(map(_substr_depth, node.iter_expressions()), default=0)
    return inner + (isinstance(node, exp.Anonymous) and node.name.lower() == "substr")


def _allowed_tokens(text: str) -> list[Token]:
    """Refusing here names the word at fault, and keeps the parser from the rest of SQL."""
    tokens = sqlglot.tokenize(text) if len(text) <= MOST_CHARACTERS else None
    if tokens is None or len(tokens) > _MOST_TOKENS:
        raise SearchError(
            f"The conditions are too long: {MOST_CHARACTERS:,} characters and {_MOST_TOKENS} "
            "words and signs are the most."
        )
    depth = 0
    for token in tokens:
        if token.token_type in (TokenType.STRING, TokenType.NUMBER):
            continue
        if token.text.lower() not in _ALLOWED:
            raise SearchError(
                f"{token.text[:40]!r} cannot be used in a search's conditions. The columns are "
                f"{', '.join(COLUMNS)}; the functions are {', '.join(FUNCTIONS)}. "
                "Text goes in single quotes."
            )
        depth += (token.text == "(") - (token.text == ")")
        if depth > _DEEPEST:
            raise SearchError(f"Brackets can be nested {_DEEPEST} deep, and no deeper.")
    return tokens


def _literal(node: exp.Literal) -> Value:
    if node.is_string:
        if "\0" in node.name:
            raise SearchError("A text in the SQL cannot hold the character NUL.")
        return Value(sa.literal(node.name), "text")
    try:
        number = float(node.name)
    except ValueError:
        number = float("nan")
    if not abs(number) < _LARGEST:
        raise SearchError(f"{node.name[:40]} is no number that a search can use.")
    return Value(sa.literal(int(number) if number.is_integer() else number), "a number")


def _counted(end: End) -> sa.ColumnElement[int]:
    counted = relations.alias()
    near, _ = end.columns(counted)
    query = sa.select(sa.func.count()).where(near == resources.c.id)
    return query.where(counted.c.relation == end.relation).correlate(resources).scalar_subquery()
