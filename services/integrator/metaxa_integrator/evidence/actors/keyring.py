"""The keys of the forms and mentions in one batch."""

from collections.abc import Iterable, Mapping

from metaxa_integrator.evidence import organizations
from metaxa_integrator.evidence.actors.forms import Form, NameKeys
from metaxa_integrator.evidence.actors.mentions import Member
from metaxa_integrator.evidence.people.census import Census
from metaxa_integrator.evidence.people.clues import Clue, Surroundings
from metaxa_integrator.evidence.people.keys import PersonKeys, is_whole, needs_clues
from metaxa_integrator.matching import Entry, Mention


class Keyring:
    def __init__(self, census: Census, needed: float) -> None:
        self._census = census
        self._needed = needed
        self._entries: dict[int, Entry] = {}
        self._surroundings: dict[int, Surroundings] = {}
        self._people: dict[Form, PersonKeys] = {}

    def add_records(self, entries: Mapping[int, Entry]) -> None:
        self._entries |= entries

    def is_whole(self, form: Form) -> bool:
        return not form.family or bool(form.ties) or is_whole(form, self._census.plan(form))

    def needs_record(self, form: Form) -> bool:
        return bool(form.family) and needs_clues(self._census.plan(form))

    def of_name(self, form: Form) -> NameKeys:
        if form.family:
            keys = self._person(form).of_name()
        else:
            keys = organizations.name_keys(form, self._needed)
        if not form.ties:
            return keys
        return NameKeys(True, [*keys.posted, *form.ties], [*keys.sought, *form.ties])

    def of_mention(self, member: Member) -> dict[int, Clue]:
        return self._clues(self._person(member.form), member.mention)

    def add_clues(self, form: Form, members: Iterable[Member]) -> None:
        if self.needs_record(form):
            person = self._person(form)
            for member in members:
                member.clues = (*self._clues(person, member.mention), *member.clues)

    def _clues(self, person: PersonKeys, mention: Mention) -> dict[int, Clue]:
        record_id, term, position = mention
        if (around := self._surroundings.get(record_id)) is None:
            if record_id not in self._entries:
                return {}
            around = self._surroundings[record_id] = Surroundings(self._entries[record_id].record)
        return person.of_mention(around, term, position)

    def _person(self, form: Form) -> PersonKeys:
        if (keys := self._people.get(form)) is None:
            keys = self._people[form] = PersonKeys(form, self._census.plan(form), self._needed)
        return keys
