"""Answers an OpenURL: reads it, finds its genre, completes it and asks each service."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_core.schema.resolver import credentials
from metaxa_resolver.knowledge import recipes
from metaxa_resolver.knowledge.base import Base, base_of
from metaxa_resolver.knowledge.entities import IDENTITIES
from metaxa_resolver.knowledge.fields import Values
from metaxa_resolver.knowledge.holdings import holdings_of
from metaxa_resolver.knowledge.sites import Site
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.menu import completion
from metaxa_resolver.menu.answer import Answer, Offer, Verdict
from metaxa_resolver.menu.offering import Offering
from metaxa_resolver.openurl.fetching import Fetcher
from metaxa_resolver.openurl.kev import Pairs, every, first
from metaxa_resolver.openurl.request import RequestReader, format_of
from metaxa_resolver.openurl.work import Work, work_of

_REGISTRIES = {
    "doi": ("DOI", "https://doi.org/%{doi}"),
    "pmid": ("PubMed", "https://pubmed.ncbi.nlm.nih.gov/%{pmid}/"),
    "arxiv": ("arXiv", "https://arxiv.org/abs/%{arxiv}"),
}
_CREDENTIALS = credentials.select().where(
    credentials.c.identity_id.in_(sa.bindparam("lineage", expanding=True))
)


class Resolution(NamedTuple):
    """All that resolving a request has found out, of which `answer` is what the reader gets."""

    work: Work
    answer: Answer
    verdicts: list[Verdict]
    match: completion.Match | None
    asked: Work
    """The work as the request gave it, before the graph completed it."""


@dataclass
class Trial:
    """An answer with its reasons. Secrets in its links are hidden."""

    answer: Answer
    evidence: str
    verdicts: list[Verdict]


class Resolver:
    """Resolves OpenURLs with the knowledge base of one site."""

    def __init__(self, tx: Transaction, site: Site, own_url: str = "/openurl") -> None:
        self.tx, self.site, self.own_url = tx, site, own_url
        self.base = base_of(tx, site.id)
        self.config = {"name": site.name, "email": site.email} | self.base.config

    def resolve(
        self,
        data: bytes,
        identity_id: int | Sequence[int] | None,
        referrer: str = "",
        hides_secrets: bool = False,
    ) -> Resolution:
        """Answer a request for a reader in one identity, in several or in none.

        Raises RequestError if the request cannot be read at all.
        """
        own = self.base if self.site.id == MAIN_SITE else base_of(self.tx, MAIN_SITE)
        fetcher = Fetcher(self.tx.settings, own.domains)
        pairs = RequestReader(fetcher, self.base.senders, referrer).read(data)
        work = asked = _with_genre(pairs, self.base)
        if match := completion.find(self.tx, work):
            known = completion.completed(pairs, work, match)
            genre = _stated_genre(pairs, self.base) or first(match.pairs, "rft.genre")
            work = work_of(known, genre or work.genre)
        given = [identity_id] if isinstance(identity_id, int) else identity_id or []
        lineages = [lineage for lineage in map(self.base.lineage, given) if lineage]
        names = [self.base.identities[lineage[0]]["name"] for lineage in lineages]
        offering = Offering(
            self.tx.settings,
            work,
            match.members if match else [],
            holdings_of(self.tx, self.site.id, work),
            self._credentials(lineages),
            self.config,
            datetime.fromtimestamp(self.tx.now(), UTC).date(),
            self.own_url,
            hides_secrets,
        )
        considered = [offering.consider(each) for each in self.base.services if work.is_described]
        offers = [offer for found, _ in considered for offer in found]
        after = max((n for n, offer in enumerate(offers, 1) if offer.full_text), default=0)
        offers[after:after] = _identifier_offers(work)
        answer = Answer(
            work.genre,
            work.fields,
            work.authors,
            work.openurl,
            names[0] if names else "",
            match.document.visible_id if match else "",
            offers,
            fetcher.notes,
            names,
        )
        return Resolution(work, answer, [verdict for _, verdict in considered], match, asked)

    def trial(self, openurl: str, identity: str = "") -> Trial:
        """Resolve an OpenURL as the named identity, or as a stranger, and give the reasons."""
        identity_id = (
            KnowledgeStore(self.tx, self.site.id).id_of(IDENTITIES, identity) if identity else None
        )
        found = self.resolve(openurl.encode(errors="replace"), identity_id, hides_secrets=True)
        return Trial(found.answer, found.match.evidence if found.match else "", found.verdicts)

    def _credentials(self, lineages: list[list[int]]) -> dict[int, list[Values]]:
        """Return by service the credentials of the nearest holder in each of these lineages."""
        everyone = sorted({identity_id for lineage in lineages for identity_id in lineage})
        rows = self.tx.execute(_CREDENTIALS, {"lineage": everyone}).mappings() if everyone else ()
        held: dict[int, list[Values]] = defaultdict(list)
        for row in rows:
            name = self.base.identities[row["identity_id"]]["name"]
            held[row["identity_id"]].append(dict(row, identity=name))
        found: dict[int, list[Values]] = defaultdict(list)
        for lineage in lineages:
            nearest = {each["service_id"]: each for id_ in reversed(lineage) for each in held[id_]}
            for service_id, each in nearest.items():
                found[service_id].append(each)
        return dict(found)


def _with_genre(pairs: Pairs, base: Base) -> Work:
    if genre := _stated_genre(pairs, base):
        return work_of(pairs, genre)
    return work_of(pairs, _likely_genre(work_of(pairs, "unknown")))


def _stated_genre(pairs: Pairs, base: Base) -> str:
    """Return the request's genre, or else its format's default, or else "".

    A plural first word counts too, since ProQuest writes `dissertations & theses`.
    """
    for given in every(pairs, "rft.genre"):
        for tag in (given.lower(), given.lower().partition(" ")[0].removesuffix("s")):
            if tag in base.genres:
                return tag
    uri = format_of(pairs)
    return base.formats.get(uri) or base.formats.get(uri.replace(":xml:xsd:", ":kev:mtx:"), "")


def _likely_genre(work: Work) -> str:
    is_part = work["atitle"] or work["spage"]
    if work["isbn"] or work["btitle"]:
        return "bookitem" if is_part else "book"
    if is_part or work["doi"] or work["pmid"]:
        return "article"
    if work["arxiv"]:
        return "preprint"
    if work["issn"]:
        return "issue" if work["issue"] else "journal"
    return "unknown"


def _identifier_offers(work: Work) -> list[Offer]:
    """Return the links for a work's DOI, PubMed and arXiv identifiers.

    They are not rows of the knowledge base, so that nothing can turn them off.
    """
    return [
        Offer(
            "identifier",
            "By its identifier",
            name,
            name,
            f"{name} {value}",
            recipes.link(recipe, "", {term: value}),
        )
        for term, (name, recipe) in _REGISTRIES.items()
        for value in work.identifiers.get(term, ())
    ]
