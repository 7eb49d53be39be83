"""The forms of a batch's mentions, with what name lists and curators add to them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from metaxa_core.graph.mentions import actor_names
from metaxa_formats.model import Name, Record
from metaxa_formats.values.names import read_name
from metaxa_integrator.evidence.actors.authorships import Authorships, Team
from metaxa_integrator.evidence.actors.forms import CERTAIN, CURATED, Form, Kind, whole_key
from metaxa_integrator.evidence.actors.likeness import form_of
from metaxa_integrator.evidence.actors.mentions import ALIAS, STEP, packed
from metaxa_integrator.evidence.organizations import organization_form
from metaxa_integrator.matching import Batch, Constraints, Entry, Mention


def read_authorships(
    batch: Batch, constraints: Constraints[Mention]
) -> tuple[Authorships, dict[int, Entry]]:
    """Of the changed records and the other records of their documents, which are given too."""
    touched = batch.regrouped().union(batch.changed)
    mates = batch.document_mates(touched)
    others = touched.union(*mates.values()).difference(batch.changed)
    entries = {**batch.load(others), **batch.changed}
    documents = defaultdict(list)
    for id in entries:
        documents[mates[id][0] if id in mates else id].append(id)

    named = Authorships()
    for record_ids in documents.values():
        teams = defaultdict(list)
        for id in record_ids:
            record = entries[id].record
            names = batch.names(id) if id in batch.changed else actor_names(record)
            for term, (texts, parts) in names.items():
                teams[term].append(_team(id, term, texts, parts))
            if "name" in names:
                named.forms |= _listed(id, record, teams.pop("name")[0][0][1])
        for each in teams.values():
            named.add(each)
    _apply(constraints, named.forms)
    return named, entries


def _team(record_id: int, term: str, texts: Sequence[str], names: Sequence[Name]) -> Team:
    first = packed(record_id, term, 0)
    forms = list(map(form_of, texts, names))
    if len(forms) > 1 and any(form.orcid for form in forms):
        forms = _without_shared_orcids(forms)
    return list(zip(range(first, first + len(forms) * STEP, STEP), forms, strict=True))


def _without_shared_orcids(forms: list[Form]) -> list[Form]:
    """Some repositories put the depositor's ORCID on every author."""
    bearers = defaultdict(set)
    for form in forms:
        bearers[form.orcid].add((form.family, form.words[:1]))
    return [replace(f, orcid="") if len(bearers[f.orcid]) > 1 else f for f in forms]


def _listed(record_id: int, record: Record, own: Form) -> dict[int, Form]:
    """The name and the other names of an entry in a name list, tied together."""
    aliases = sorted(set(_other_forms(record)) - {own}, key=str)
    forms = {packed(record_id, ALIAS, place): form for place, form in enumerate(aliases)}
    forms[packed(record_id, "name", 0)] = own
    if not aliases:
        return forms
    tie = whole_key(str(record_id), CERTAIN, Kind.LISTED)
    return {mention: replace(form, ties=(tie,)) for mention, form in forms.items()}


def _other_forms(record: Record) -> Iterator[Form]:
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


def _apply(constraints: Constraints[Mention], forms: dict[int, Form]) -> None:
    ties: Mapping[int, set[int]] = defaultdict(set)
    bans: Mapping[int, set[int]] = defaultdict(set)
    for first, second in constraints.together:
        tie = whole_key(f"{first} {second}", CURATED, Kind.LISTED)
        ties[packed(*first)].add(tie)
        ties[packed(*second)].add(tie)
    for first, second in constraints.apart:
        ban = whole_key(str(first), CURATED)
        bans[packed(*first)].add(ban)
        bans[packed(*second)].add(-ban)
    for mention in forms.keys() & {*ties, *bans}:
        form = forms[mention]
        forms[mention] = replace(
            form, ties=(*form.ties, *sorted(ties[mention])), bans=tuple(sorted(bans[mention]))
        )
