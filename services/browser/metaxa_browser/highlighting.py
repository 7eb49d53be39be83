"""Marks the words that a search asked for."""

import re

from markupsafe import Markup

from metaxa_core.graph.search import MOST_WORDS
from metaxa_core.graph.words import indexed_words, wanted_words

_WORD = re.compile(r"((?:[^\W_]|[\u0300-\u036f])+)")


class Highlighter:
    def __init__(self, query: str) -> None:
        wanted = wanted_words(query)[:MOST_WORDS]
        self._whole = {word for word, _ in wanted}
        self._beginnings = tuple(word for word, is_prefix in wanted if is_prefix)

    def __call__(self, text: str) -> Markup:
        if not self._whole:
            return Markup.escape(text)
        return Markup().join(
            Markup("<mark>{}</mark>").format(part) if place % 2 and self._wants(part) else part
            for place, part in enumerate(_WORD.split(text))
        )

    def _wants(self, part: str) -> bool:
        words = indexed_words(part)
        return len(words) == 1 and (
            words[0] in self._whole or words[0].startswith(self._beginnings)
        )
