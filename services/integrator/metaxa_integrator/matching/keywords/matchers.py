"""The matchers of keywords, funders and countries."""

import re
from collections.abc import Iterator
from functools import lru_cache

from metaxa_formats.model import Record
from metaxa_graph.text.keywords import keyword_key, stated_acronym
from metaxa_integrator.matching.classic.exact import ExactMatcher
from metaxa_integrator.matching.keywords.mentions import mentioned
from metaxa_integrator.matching.text.organization_words import standard_words

# British and American spellings, each way round.
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for one, other, before, after in (
        ("is", "iz", "...", "ation|ing|e[dr]"),
        ("our", "or", "(?:avi|col|lab|tum|ghb|hum)", ""),
        ("ll", "l", "(?:ode|abe|nse|gna)", "ing|ed"),
        ("tre", "ter", "(?:cen|.me)", "$"),
    )
    for pattern, replacement in (
        (f"(?<={before}){one}(?={after})", other),
        (f"(?<={before}){other}(?={after})", one),
    )
]


class CountryMatcher(ExactMatcher):
    """Countries are mentioned by their one English name, so only curators join different ones."""

    type = "country"

    def canonical_names(self, record: Record) -> Iterator[tuple[str, int, str]]:
        for position, name in enumerate(mentioned(record, self.type)):
            yield self.type, position, name


class KeywordMatcher(ExactMatcher):
    """Joins keywords across case, hyphens and plurals, and to an acronym that one states."""

    type = "keyword"

    def canonical_names(self, record: Record) -> Iterator[tuple[str, int, str]]:
        for position, text in enumerate(mentioned(record, self.type)):
            yield self.type, position, self._canonical(text)

    def acronyms(self, record: Record) -> Iterator[tuple[str, str]]:
        for text in mentioned(record, self.type):
            if text[-1:] == ")" and (acronym := stated_acronym(text)[1]):
                # A plural too short to be told as one, as in "NNs", has a small letter.
                short = acronym.removesuffix("s") if acronym[:-1].isupper() else acronym
                yield self._canonical(short), self._canonical(text)

    def respellings(self, name: str) -> set[str]:
        return {pattern.sub(other, name) for pattern, other in _RESPELLINGS} - {name}

    def _canonical(self, text: str) -> str:
        return keyword_key(text) or text


class FunderMatcher(KeywordMatcher):
    """Joins funders as keywords are joined, and across the abbreviations of organizations."""

    type = "funder"

    def _canonical(self, text: str) -> str:
        return _funder_key(text)


@lru_cache(maxsize=1 << 14)
def _funder_key(text: str) -> str:
    return " ".join(standard_words(stated_acronym(text)[0].replace(".", ""))) or text
