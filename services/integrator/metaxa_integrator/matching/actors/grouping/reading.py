"""The forms of a batch's mentions, with what name lists and curators add to them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, repeat

from msgspec import Struct
from msgspec.structs import replace

from metaxa_formats.model import Name, Record
from metaxa_formats.values.names import read_name
from metaxa_graph.storage.mentions import actor_names
from metaxa_integrator.matching.actors.forms import CERTAIN, CURATED, KeyKind, NameForm, whole_key
from metaxa_integrator.matching.actors.grouping.authorships import NameList, align
from metaxa_integrator.matching.actors.grouping.likeness import form_of
from metaxa_integrator.matching.actors.institution_mentions import (
    institution_mentions,
    registered_mentions,
)
from metaxa_integrator.matching.actors.mentions import ALIAS, ActorMention
from metaxa_integrator.matching.actors.organizations import organization_form
from metaxa_integrator.matching.actors.people.clues import RecordClues
from metaxa_integrator.matching.contract import Batch, Constraints, Mention


class RecordMentions(Struct, gc=False):
    """A record's mentions, before the other records of its document have a say."""

    teams: dict[str, NameList]
    around: RecordClues


def read_mentions(record_id: int, record: Record) -> RecordMentions:
    teams = {}
    for term, (texts, parts) in actor_names(record).items():
        if term == "manager":
            parts = [(read_name(text) or (text, Name()))[1] for text in texts]
        mentions = zip(repeat(record_id), repeat(term), count())
        team = list(map(ActorMention, mentions, map(form_of, texts, parts)))
        if term == "name":
            team = registered_mentions(record_id, record) or _with_aliases(team[0], record)
        teams[term] = team
    teams |= institution_mentions(record_id, record)
    around = RecordClues(record)
    # Nearly every record's coauthors are wanted, and here there may be time to spare.
    around.coauthors("author")
    return RecordMentions(teams, around)


def read_members(
    batch: Batch, constraints: Constraints[Mention]
) -> tuple[list[ActorMention], dict[int, RecordClues]]:
    """Return the mentions and clues of the changed records and their documents' others.

    The mentions come record by record, those of unchanged records first.
    """
    changed = batch.changed
    touched = batch.regrouped().union(changed)
    documents = {ids[0]: ids for ids in batch.document_mates(touched).values()}
    document_of = {id: first for first, ids in documents.items() for id in ids}
    unchanged = batch.load(touched.union(document_of).difference(changed))
    casts = {id: read_mentions(id, entry.record) for id, entry in unchanged.items()}
    casts |= batch.derived(read_mentions)

    members: list[ActorMention] = []
    shared: dict[tuple[int, str], list[NameList]] = defaultdict(list)
    for id, cast in casts.items():
        for term, team in cast.teams.items():
            if id in document_of and term != ALIAS:
                shared[document_of[id], term].append(team)
            elif len(team) > 1 and term not in ("name", "affiliation", ALIAS):
                align([team])
            members += team
    for teams in shared.values():
        align(teams)
    if constraints.together or constraints.apart:
        _apply(constraints, members)
    return members, {id: cast.around for id, cast in casts.items()}


def _with_aliases(own: ActorMention, record: Record) -> list[ActorMention]:
    """The name and the other names of an entry in a name list, tied together."""
    record_id = own.mention[0]
    aliases = sorted(set(_other_forms(record)) - {own.form}, key=str)
    members = [own, *(ActorMention((record_id, ALIAS, i), form) for i, form in enumerate(aliases))]
    ties = (whole_key(str(record_id), CERTAIN, KeyKind.LISTED),) if aliases else ()
    for member in members:
        member.form = replace(member.form, listed=True, ties=ties)
    return members


def _other_forms(record: Record) -> Iterator[NameForm]:
    """In a document an organization's name may have been taken for a person's, so both count."""
    is_person = record.kind == "person"
    for term in ("name", ALIAS):
        known = record.names.get(term, ())
        for place, text in enumerate(record.statements.get(term, ())):
            if is_person and place < len(known):
                yield form_of(text, known[place])
            elif read := read_name(text, "person" if is_person else None):
                yield form_of(*read)
            if not is_person:
                yield organization_form(text)


def _apply(constraints: Constraints[Mention], members: list[ActorMention]) -> None:
    ties: dict[Mention, set[int]] = defaultdict(set)
    bans: dict[Mention, set[int]] = defaultdict(set)
    for first, second in constraints.together:
        tie = whole_key(f"{first} {second}", CURATED, KeyKind.LISTED)
        ties[first].add(tie)
        ties[second].add(tie)
    for first, second in constraints.apart:
        ban = whole_key(str(first), CURATED)
        bans[first].add(ban)
        bans[second].add(-ban)
    for member in members:
        if (mention := member.mention) in ties or mention in bans:
            tied = (*member.form.ties, *sorted(ties[mention]))
            member.form = replace(member.form, ties=tied, bans=tuple(sorted(bans[mention])))
