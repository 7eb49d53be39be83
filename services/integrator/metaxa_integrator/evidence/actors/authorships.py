"""The forms of the names on one document, whose records complete each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from metaxa_integrator.evidence.actors.forms import CERTAIN, Form, Kind, whole_key
from metaxa_integrator.evidence.actors.likeness import are_variants, completes
from metaxa_integrator.evidence.people.names import could_be_one, listed_family_bits

_SEARCHED = 30
"""In a longer list, a name that differs is looked for only at its own position."""

Team = list[tuple[int, Form]]
"""The mentions under one term of a record, in order."""


@dataclass
class Authorships:
    forms: dict[int, Form] = field(default_factory=dict)
    """By mention."""
    seats: dict[int, int] = field(default_factory=dict)
    """A key for the mentions that stand for one person on several records of a document."""

    def add(self, teams: Sequence[Team]) -> None:
        """Take one term of all the records of a document."""
        if len(teams) == 1 and len({form.family for _, form in teams[0]}) == len(teams[0]):
            self.forms.update(teams[0])
            return
        seats = _seats(teams)
        completed = [_completed(seat) for seat in seats]
        twins = _twins([max(seat.values(), key=_fullness) for seat in completed])
        for seat, twin in zip(completed, twins, strict=True):
            self._add_seat({m: replace(f, twin=twin) for m, f in seat.items()} if twin else seat)

    def _add_seat(self, seat: dict[int, Form]) -> None:
        self.forms |= seat
        if len(seat) == 1:
            return
        forms = set(seat.values())
        if any(form.family for form in forms):
            key = whole_key(str(min(seat)), CERTAIN, Kind.DOCUMENT)
            self.seats |= dict.fromkeys(seat, key)
        elif len(forms) > 1:
            # The same for every document, so that a large publisher stays a few strands.
            tie = whole_key(" ".join(sorted(map(str, forms))), CERTAIN, Kind.DOCUMENT)
            self.forms |= {mention: replace(form, ties=(tie,)) for mention, form in seat.items()}


def _fullness(form: Form) -> tuple[bool, bool, int, int, str]:
    """Of two orders of the same words, the one that ends in a known family name is the better."""
    identified = bool(form.orcid or form.homonym)
    length = len(form.family) + len(form.words) + len(form.suffix)
    return (
        bool(form.family),
        identified,
        length,
        -(listed_family_bits(form.family) or 99),
        str(form),
    )


def _seats(teams: Sequence[Team]) -> list[Team]:
    """The mentions of each actor. The longest and fullest list leads, and others are laid on it."""
    first, *others = sorted(
        teams, key=lambda team: (len(team), [_fullness(form) for _, form in team]), reverse=True
    )
    seats = [[member] for member in first]
    for team in others:
        places = _places([form for _, form in team], [seat[0][1] for seat in seats])
        for position, member in enumerate(team):
            if position in places:
                seats[places[position]].append(member)
            else:
                seats.append([member])
    return seats


def _places(team: Sequence[Form], leaders: Sequence[Form]) -> dict[int, int]:
    """For positions in the team, that of the same actor among the leaders."""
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


def _either_completes(a: Form, b: Form) -> bool:
    return completes(a, b) or completes(b, a)


def _completed(seat: Team) -> dict[int, Form]:
    """Each mention takes the fullest form that fits it."""
    forms = sorted({form for _, form in seat}, key=_fullness, reverse=True)
    if len(forms) == 1:
        return dict(seat)
    fullest = {form: next((f for f in forms if completes(f, form)), form) for form in forms}
    return {mention: fullest[form] for mention, form in seat}


def _twins(forms: Sequence[Form]) -> list[int]:
    """Numbers that differ wherever two people of one list could bear the same name."""
    twins = [0] * len(forms)
    counts = Counter(form.family for form in forms)
    earlier: dict[str, dict[str, dict[Form, int]]] = defaultdict(lambda: defaultdict(dict))
    shared = [place for place, form in enumerate(forms) if form.family and counts[form.family] > 1]
    for place in sorted(shared, key=lambda place: _fullness(forms[place]), reverse=True):
        form = forms[place]
        stem = form.words.partition(" ")[0]
        twins[place] = max(_taken(form, stem, earlier[form.family]), default=-1) + 1
        earlier[form.family][stem][form] = twins[place]
    return twins


def _taken(form: Form, stem: str, by_stem: Mapping[str, Mapping[Form, int]]) -> Iterator[int]:
    for other_stem in (stem, stem[:1]) if len(stem) > 1 else by_stem:
        for other, twin in by_stem.get(other_stem, {}).items():
            if could_be_one(form, other):
                yield twin
