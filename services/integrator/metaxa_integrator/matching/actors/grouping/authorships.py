"""Aligns the authors on the records of one document, so that the records complete each other.

A team is one record's list of names. A seat is one author's mentions on all the records. Twins are
different people in one list who could bear the same name.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter

from msgspec.structs import replace

from metaxa_integrator.matching.actors.forms import CERTAIN, KeyKind, NameForm, whole_key
from metaxa_integrator.matching.actors.grouping.likeness import are_variants, completes
from metaxa_integrator.matching.actors.mentions import ActorMention
from metaxa_integrator.matching.actors.people.names import could_be_one, listed_family_bits

_SEARCHED = 30
"""In a longer list, a name that differs is looked for only at its own position."""
_UNLISTED = 99
_ORCID = attrgetter("form.orcid")
_FAMILY = attrgetter("form.family")

NameList = list[ActorMention]
"""The mentions under one term of a record, in order."""
_AlignedAuthor = list[ActorMention]
"""The mentions of one actor, each on another of the document's records."""


def align(teams: Sequence[NameList]) -> None:
    """Amend the forms under one term of all the records of a document, and link their mentions."""
    for team in teams:
        if any(map(_ORCID, team)):
            _drop_shared_orcids([m for m in team if m.form.orcid and m.form.family])
    if len(teams) == 1 and len(set(map(_FAMILY, teams[0]))) == len(teams[0]):
        return
    seats = _seats(teams)
    for seat, twin in zip(seats, _twins([_complete(seat) for seat in seats]), strict=True):
        if twin:
            for member in seat:
                member.form = replace(member.form, twin=twin)
        if len(seat) > 1:
            _link(seat)


def _drop_shared_orcids(members: list[ActorMention]) -> None:
    """Some repositories put the depositor's ORCID on every author."""
    bearers = defaultdict(set)
    for member in members:
        bearers[member.form.orcid].add((member.form.family, member.form.words[:1]))
    for member in members:
        if len(bearers[member.form.orcid]) > 1:
            member.form = replace(member.form, orcid="")


def _link(seat: _AlignedAuthor) -> None:
    forms = {member.form for member in seat}
    if any(form.family for form in forms):
        key = whole_key(str(min(member.mention for member in seat)), CERTAIN, KeyKind.DOCUMENT)
        for member in seat:
            member.clues = (key,)
    elif len(forms) > 1:
        # The same for every document, so that a large publisher stays a few strands.
        tie = whole_key(" ".join(sorted(map(str, forms))), CERTAIN, KeyKind.DOCUMENT)
        for member in seat:
            member.form = replace(member.form, ties=(*member.form.ties, tie))


@lru_cache(maxsize=4096)
def _fullness(form: NameForm) -> tuple[bool, bool, int, int, str]:
    """Return a key that ranks fuller names higher, and then those with a known family name."""
    length = len(form.family) + len(form.words) + len(form.suffix)
    rarity = listed_family_bits(form.family) or _UNLISTED
    return bool(form.family), bool(form.homonym), length, -rarity, str(form)


def _seats(teams: Sequence[NameList]) -> list[_AlignedAuthor]:
    """Return each author's mentions, by aligning every list with the longest and fullest one."""
    equal = defaultdict(list)
    for team in teams:
        equal[tuple(member.form for member in team)].append(team)
    seats: list[_AlignedAuthor] = []
    for forms in sorted(equal, key=lambda each: (len(each), *map(_fullness, each)), reverse=True):
        places = _places(forms, [seat[0].form for seat in seats]) if seats else {}
        for position, members in enumerate(zip(*equal[forms], strict=True)):
            if position in places:
                seats[places[position]] += members
            else:
                seats.append(list(members))
    return seats


def _places(team: Sequence[NameForm], leaders: Sequence[NameForm]) -> dict[int, int]:
    """Return, for positions in the team, the position of the same actor among the leaders."""
    equal = defaultdict(list)
    for place, form in reversed(list(enumerate(leaders))):
        equal[form].append(place)
    places = {position: equal[form].pop() for position, form in enumerate(team) if equal[form]}
    free = set(range(len(leaders))).difference(places.values())
    for fits in (_either_completes, are_variants):
        for position in [position for position in range(len(team)) if position not in places]:
            form = team[position]
            if position in free and fits(form, leaders[position]):
                found = [position]
            else:
                found = (
                    [p for p in free if fits(form, leaders[p])] if len(free) <= _SEARCHED else []
                )
            if len(found) == 1:
                places[position] = found[0]
                free.remove(found[0])
    return places


def _either_completes(a: NameForm, b: NameForm) -> bool:
    return completes(a, b) or completes(b, a)


def _complete(seat: _AlignedAuthor) -> NameForm:
    """Give each mention the fullest name and the ORCID that fit it, and return the fullest form."""
    forms = sorted({member.form for member in seat}, key=_fullness, reverse=True)
    if len(forms) == 1:
        return forms[0]
    orcids = {form.orcid for form in forms if form.orcid}
    for member in seat:
        own = member.form
        member.form = next((form for form in forms if completes(form, own)), own)
        if member.form.family and (orcid := min(orcids) if len(orcids) == 1 else own.orcid):
            member.form = replace(member.form, orcid=orcid)
    return max((member.form for member in seat), key=_fullness)


def _twins(forms: Sequence[NameForm]) -> list[int]:
    """Return numbers that differ wherever two people of one list could bear the same name."""
    twins = [0] * len(forms)
    if len({form.family for form in forms}) == len(forms):
        return twins
    counts = Counter(form.family for form in forms)
    earlier: dict[str, dict[str, dict[NameForm, int]]] = defaultdict(lambda: defaultdict(dict))
    shared = [place for place, form in enumerate(forms) if form.family and counts[form.family] > 1]
    shared.sort(key=lambda place: (bool(forms[place].orcid), _fullness(forms[place])), reverse=True)
    for place in shared:
        form = forms[place]
        stem = form.words.partition(" ")[0]
        twins[place] = max(_taken(form, stem, earlier[form.family]), default=-1) + 1
        earlier[form.family][stem][form] = twins[place]
    return twins


def _taken(
    form: NameForm, stem: str, by_stem: Mapping[str, Mapping[NameForm, int]]
) -> Iterator[int]:
    if form in by_stem.get(stem, {}):
        # Equal forms come one after another, and the last has looked at all the others.
        yield by_stem[stem][form]
        return
    for other_stem in (stem, stem[:1]) if len(stem) > 1 else by_stem:
        for other, twin in by_stem.get(other_stem, {}).items():
            if could_be_one(form, other):
                yield twin
