"""Checks query strings, forms and JSON bodies against the structure that a view asks for."""

import functools
import math
import re
from typing import TypeVar

import msgspec
from flask import request
from msgspec import inspect
from werkzeug.datastructures import FileStorage, MultiDict
from werkzeug.exceptions import UnsupportedMediaType
from werkzeug.routing import IntegerConverter, UnicodeConverter

from metaxa_core.errors import MetaxaError

S = TypeVar("S", bound=msgspec.Struct)

_LARGEST = 2**62


class Input(msgspec.Struct, forbid_unknown_fields=True):
    """The base of a view's `query`, `form` or `body`. Constrain fields with `msgspec.Meta`."""


class ParameterError(MetaxaError):
    """A request's parameter is missing, or has a value that cannot be used."""


class IdConverter(IntegerConverter):
    """Matches `<int:…>` in a path, with no more digits than the databases take."""

    regex = r"[0-9]{1,18}"


class NameConverter(UnicodeConverter):
    """Matches `<name>` in a path, where the name may be any text.

    Servers decode `%2F` before routing, and browsers resolve `..`, so those are escaped twice.
    """

    def to_url(self, value: object) -> str:
        awkward = re.sub(r"/|%(?=2[5EF])|^\.(?=\.?$)", lambda at: f"%{ord(at[0]):X}", str(value))
        return super().to_url(awkward)

    def to_python(self, value: str) -> str:
        return re.sub(r"%(2[5EF])", lambda at: chr(int(at[1], 16)), value)


def from_fields(kind: type[S], fields: MultiDict[str, str]) -> S:
    """Convert a query string or a form to a structure, or raise ParameterError.

    A field left empty counts as absent, unless it is text. Unknown names are ignored.
    """
    values: dict[str, object] = {}
    for field in _fields_of(kind):
        name, given = field.encode_name, fields.getlist(field.encode_name)
        if _holds(field.type, inspect.CollectionType):
            if given:
                values[name] = [text for text in given if text]
        elif given and (given[-1].strip() or _holds(field.type, inspect.StrType)):
            values[name] = given[-1] if _holds(field.type, inspect.StrType) else given[-1].strip()
    try:
        return _within_limits(msgspec.convert(values, kind, strict=False))
    except msgspec.ValidationError as error:
        raise ParameterError(_explain(error)) from error


def from_json(kind: type[S]) -> S:
    """Convert the request's JSON body to a structure, or raise ParameterError."""
    data = request.get_data().removeprefix(b"\xef\xbb\xbf")
    if data and not request.is_json:
        raise UnsupportedMediaType("Send JSON, with the header Content-Type: application/json.")
    try:
        return _within_limits(msgspec.json.decode(data or b"{}", type=kind))
    except msgspec.ValidationError as error:
        raise ParameterError(_explain(error)) from error
    except (msgspec.DecodeError, ValueError, RecursionError) as error:
        raise ParameterError(f"The body is not valid JSON: {error}.") from error


def uploaded(name: str = "file") -> FileStorage:
    """Return the one file that was sent to a route declared with `upload=True`."""
    first, *others = _files_in(name)
    if others:
        raise ParameterError(f"Send one file at a time; {len(others) + 1} were sent.")
    return first


def uploaded_files(name: str = "file") -> list[FileStorage]:
    """Return all the files of a request. One in another field is refused, and not dropped."""
    for field, file in request.files.items(multi=True):
        if file and field != name:
            raise ParameterError(f"Send every file as the multipart field {name!r}, not {field!r}.")
    return _files_in(name)


def _files_in(name: str) -> list[FileStorage]:
    if files := [file for file in request.files.getlist(name) if file]:
        return files
    raise ParameterError(f"Choose a file. It is sent as the multipart field {name!r}.")


@functools.cache
def _fields_of(kind: type[msgspec.Struct]) -> tuple[inspect.Field, ...]:
    about = inspect.type_info(kind)
    assert isinstance(about, inspect.StructType)
    return about.fields


def _holds(about: inspect.Type, kind: type[inspect.Type]) -> bool:
    if isinstance(about, inspect.Metadata):
        return _holds(about.type, kind)
    if isinstance(about, inspect.UnionType):
        return any(_holds(each, kind) for each in about.types)
    return isinstance(about, kind)


def _within_limits(value: S) -> S:
    """Refuse the numbers that Python holds and a database does not."""
    waiting = list(msgspec.to_builtins(value).items())
    while waiting:
        name, item = waiting.pop()
        if isinstance(item, dict):
            waiting += item.items()
        elif isinstance(item, list | tuple):
            waiting += [(name, each) for each in item]
        elif (isinstance(item, int) and abs(item) > _LARGEST) or (
            isinstance(item, float) and not math.isfinite(item)
        ):
            raise ParameterError(f"The number given for “{name}” is out of range.")
    return value


def _explain(error: msgspec.ValidationError) -> str:
    problem, _, place = str(error).partition(" - at `$.")
    problem = problem.replace("`int`", "a whole number").replace("`float`", "a number")
    problem = problem.replace("`str`", "text").replace("Invalid enum value", "Unknown choice")
    problem = problem.replace("Object missing required field", "Give a value for")
    problem = problem.replace("Object contains unknown field", "There is no field")
    problem = problem[:300].rstrip(".")
    return (
        f"The value of “{place.rstrip('`')}” cannot be used. {problem}." if place else f"{problem}."
    )
