"""Finds the @string macros and crossref parents that an entry uses, in any file of its source.

They become the raw record's context, so that it can be parsed alone.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Input, Reading
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.readers.bibtex.entries import Piece, find_entries
from metaxa_formats.readers.bibtex.syntax import HEAD, expand, read_entry
from metaxa_formats.readers.fields import MONTHS

MAX_ANCESTORS = 8
_MAX_MACRO_DEPTH = 30
# Both may also match inside a value, which only adds context that is not used.
_MACRO_USE = re.compile(r"""[=#]\s*+([^\s\d,#{}"()=%][^\s,#{}"()=%]*+)(?=\s*+[,#})%])""")
_PARENT_USE = re.compile(r"""(?:crossref|xdata)\s*+=\s*+[{"]?([^{}"\n=]*[^{}"\n=,])""")
_ENTRY_LINE = re.compile(rf"^\s{{0,40}}{HEAD}", re.MULTILINE)


class ContextFinder:
    """Finds the macros and parents that the entries of one file use.

    The file's latest definition of a macro wins, as in BibTeX. Then come its later ones and those
    of the other files by name, so the order in which files are read does not matter.
    """

    def __init__(self, source: Input, reading: Reading) -> None:
        self._source = source
        self._macros: dict[str, str] = {}
        self._borrowed: dict[str, str | None] = {}
        survey = reading.shared.setdefault("bibtex", _Survey(reading))
        assert isinstance(survey, _Survey)
        self._survey = survey

    def define(self, piece: Piece) -> None:
        """Note the macro that a @string defines."""
        for name, value in read_entry(piece.block.text).fields:
            self._macros[name] = expand(value, lambda used: self._text(used, 0))

    def context(self, piece: Piece) -> bytes:
        """Return an entry's macros as @string and its parents as @xdata.

        Neither of these is a record when it is read again.
        """
        parents = self._parents(piece)
        uses = _MACRO_USE.findall("\n".join([piece.block.text, *parents]))
        if not uses and not parents:
            return b""
        macros = ((name, self._macro(name, 0)) for name in dict.fromkeys(map(str.lower, uses)))
        strings = [f"@string{{{name} = {{{text}}}}}" for name, text in macros if text is not None]
        return "".join(entry + "\n" for entry in (*strings, *parents)).encode()

    def _parents(self, piece: Piece) -> list[str]:
        parents: dict[str, str] = {}
        wanted = _parent_keys(piece.block.text)
        while wanted and len(parents) < MAX_ANCESTORS:
            key = wanted.pop(0)
            if key not in parents and (parent := self._nearest(self._survey.parents.get(key))):
                parents[key] = re.sub(HEAD, r"@xdata\2", parent, count=1)
                wanted += _parent_keys(parent)
        return list(parents.values())

    def _macro(self, name: str, depth: int) -> str | None:
        if name in self._macros:
            return self._macros[name]
        if name in MONTHS or depth > _MAX_MACRO_DEPTH:
            return None
        if name not in self._borrowed:
            value = self._nearest(self._survey.macros.get(name))
            if value is None:
                return None
            self._borrowed[name] = None  # A macro that uses itself is undefined there.
            self._borrowed[name] = expand(value, lambda used: self._text(used, depth + 1))
        return self._borrowed[name]

    def _text(self, name: str, depth: int) -> str:
        text = self._macro(name.lower(), depth)
        return name if text is None else text

    def _nearest(self, by_file: dict[str, str] | None) -> str | None:
        return by_file.get(self._source.name, by_file[min(by_file)]) if by_file else None


class _Survey:
    """The macros and parents of all inputs, by name and file. They are read only when needed."""

    def __init__(self, reading: Reading) -> None:
        # What is wrong with an input is reported when its own turn comes.
        self._quiet = Reading(reading.inputs, reading.options, lambda _: None)

    @property
    def macros(self) -> dict[str, dict[str, str]]:
        return self._macros_and_parent_keys[0]

    @cached_property
    def parents(self) -> dict[str, dict[str, str]]:
        wanted = self._macros_and_parent_keys[1]
        parents: dict[str, dict[str, str]] = {}
        for file, piece in self._pieces():
            if piece.key.lower() in wanted:
                parents.setdefault(piece.key.lower(), {}).setdefault(file, piece.block.text)
        return parents

    @cached_property
    def _macros_and_parent_keys(self) -> tuple[dict[str, dict[str, str]], set[str]]:
        macros: dict[str, dict[str, str]] = {}
        keys: set[str] = set()
        for file, piece in self._pieces():
            if piece.type != "string":
                keys.update(_parent_keys(piece.block.text))
                continue
            with suppress(RecordError):
                for name, value in read_entry(piece.block.text).fields:
                    macros.setdefault(name, {}).setdefault(file, value)
        return macros, keys

    def _pieces(self) -> Iterator[tuple[str, Piece]]:
        for source in self._quiet.inputs:
            with suppress(InputError):
                if _ENTRY_LINE.search(next(text_blocks(source, self._quiet), "")):
                    for piece in find_entries(text_blocks(source, self._quiet)):
                        if not piece.problem:
                            yield source.name, piece


def _parent_keys(entry: str) -> list[str]:
    entry = entry.lower()
    if "crossref" not in entry and "xdata" not in entry:
        return []
    return [key.strip() for keys in _PARENT_USE.findall(entry) for key in keys.split(",")]
