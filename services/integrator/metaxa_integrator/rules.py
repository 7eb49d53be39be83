"""The sets of rules, by name."""

from metaxa_integrator.classic.rules import classic_rules
from metaxa_integrator.evidence.actors.matcher import ActorMatcher
from metaxa_integrator.evidence.actors.reading import read_cast
from metaxa_integrator.evidence.channels.matcher import ChannelMatcher
from metaxa_integrator.evidence.documents.matcher import DocumentMatcher, document_keys
from metaxa_integrator.evidence.references.matcher import ReferenceMatcher
from metaxa_integrator.matching import Rules


def rules_named(name: str) -> Rules:
    """For one batch: its matchers share what they have read."""
    if name == "classic":
        return classic_rules()
    documents = DocumentMatcher()
    return Rules(
        documents,
        ActorMatcher(),
        ChannelMatcher(documents),
        ReferenceMatcher(documents),
        derivations=(document_keys, read_cast),
    )
