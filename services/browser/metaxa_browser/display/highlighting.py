"""Marks the words that a search asked for."""

import re

from markupsafe import Markup, escape

from metaxa_graph.text.words import MOST_WORDS, folded_words, wanted_words

_WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+")


class Highlighter:
    """Escapes a text as HTML, and wraps the words that a query asks for in `<mark>`."""

    def __init__(self, query: str) -> None:
        wanted = wanted_words(query)[:MOST_WORDS]
        self._whole = {word for word, _ in wanted}
        self._beginnings = tuple(word for word, is_prefix in wanted if is_prefix)

    def __call__(self, text: str) -> Markup:
        pieces, done = [], 0
        for word in _WORD.finditer(text) if self._whole else ():
            folded = word[0].lower() if word[0].isascii() else "".join(folded_words(word[0]))
            if folded in self._whole or folded.startswith(self._beginnings):
                pieces.append(f"{escape(text[done : word.start()])}<mark>{escape(word[0])}</mark>")
                done = word.end()
        return Markup("".join(pieces)) + text[done:]
