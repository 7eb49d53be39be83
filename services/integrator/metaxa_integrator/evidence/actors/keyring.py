"""The keys of the forms and mentions in one batch."""

from collections.abc import Mapping

from metaxa_integrator.evidence import organizations
from metaxa_integrator.evidence.actors.authorships import Authorships
from metaxa_integrator.evidence.actors.forms import Form, NameKeys
from metaxa_integrator.evidence.actors.mentions import unpacked
from metaxa_integrator.evidence.people.census import Census
from metaxa_integrator.evidence.people.clues import Clue, Surroundings
from metaxa_integrator.evidence.people.keys import PersonKeys
from metaxa_integrator.matching import Entry


class Keyring:
    def __init__(self, census: Census, needed: float) -> None:
        self._census = census
        self._needed = needed
        self._people: dict[Form, PersonKeys] = {}
        self._records: dict[int, Surroundings] = {}

    def add_records(self, entries: Mapping[int, Entry]) -> None:
        self._records = {id: Surroundings(e.record) for id, e in entries.items()} | self._records

    def is_whole(self, form: Form) -> bool:
        return not form.family or bool(form.ties) or self._person(form).whole

    def needs_record(self, form: Form) -> bool:
        return bool(form.family) and self._person(form).needs_clues

    def of_name(self, form: Form) -> NameKeys:
        if form.family:
            keys = self._person(form).of_name()
        else:
            keys = organizations.name_keys(form, self._needed)
        if not form.ties:
            return keys
        return NameKeys(True, [*keys.posted, *form.ties], [*keys.sought, *form.ties])

    def of_mention(self, mention: int, form: Form) -> dict[int, Clue]:
        if not self.needs_record(form):
            return {}
        record_id, term, position = unpacked(mention)
        around = self._records.get(record_id)
        return self._person(form).of_mention(around, term, position) if around else {}

    def clues_of(self, named: Authorships) -> dict[int, tuple[int, ...]]:
        clues = {mention: tuple(self.of_mention(mention, f)) for mention, f in named.forms.items()}
        for mention, seat in named.seats.items():
            if mention in clues:
                clues[mention] += (seat,)
        return clues

    def _person(self, form: Form) -> PersonKeys:
        if (keys := self._people.get(form)) is None:
            keys = self._people[form] = PersonKeys(form, self._census.plan(form), self._needed)
        return keys
