"""The sets of rules, by name."""

from dataclasses import replace

from metaxa_integrator.matching.actors.grouping.reading import read_mentions
from metaxa_integrator.matching.actors.matcher import ActorMatcher
from metaxa_integrator.matching.channels.matcher import ChannelMatcher
from metaxa_integrator.matching.classic.rules import RoleMatcher, classic_rules
from metaxa_integrator.matching.contract import Matcher, Mention, Rules
from metaxa_integrator.matching.documents.matcher import DocumentMatcher, document_keys
from metaxa_integrator.matching.keywords.matchers import (
    CountryMatcher,
    FunderMatcher,
    KeywordMatcher,
)
from metaxa_integrator.matching.references.matcher import ReferenceMatcher

UNDER_ALL_RULES: dict[str, Matcher[Mention]] = {
    "role": RoleMatcher(),
    "country": CountryMatcher(),
    "keyword": KeywordMatcher(),
    "funder": FunderMatcher(),
}
"""The matchers of the types that every set of rules matches alike. They keep nothing in memory."""


def rules_named(name: str) -> Rules:
    """Return new matchers for one batch. They share what they have read."""
    rules = classic_rules() if name == "classic" else _evidence_rules()
    return replace(rules, mentions={**rules.mentions, **UNDER_ALL_RULES})


def _evidence_rules() -> Rules:
    documents = DocumentMatcher()
    return Rules(
        documents,
        {"actor": ActorMatcher(), "channel": ChannelMatcher(documents)},
        ReferenceMatcher(documents),
        derivations=(document_keys, read_mentions),
    )
