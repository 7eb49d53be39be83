"""Institutions as the actor matcher takes them: from addresses, and from ROR's entries."""

from functools import lru_cache

from msgspec.structs import replace

from metaxa_formats.model import Record
from metaxa_formats.values.countries import country_code
from metaxa_integrator.matching.actors.forms import CERTAIN, KeyKind, NameForm, whole_key
from metaxa_integrator.matching.actors.institution_names import DOUBTFUL, MARK
from metaxa_integrator.matching.actors.mentions import ALIAS, ActorMention
from metaxa_integrator.matching.actors.organizations import organization_form
from metaxa_integrator.matching.institutions.record_addresses import read_institutions
from metaxa_integrator.matching.text.addresses import Institution
from metaxa_integrator.matching.text.organization_words import without_apostrophes

_ROR = "https://ror.org/"


@lru_cache(maxsize=1 << 14)
def institution_form(institution: Institution) -> NameForm:
    form = organization_form(without_apostrophes(institution.name))
    suffix = f"{form.suffix}{DOUBTFUL * institution.is_ror_doubtful}{MARK}{institution.country}"
    return NameForm("", form.words, suffix, orcid=institution.ror)


def institution_mentions(record_id: int, record: Record) -> dict[str, list[ActorMention]]:
    """Return a document's institutions by term.

    Where a unified name replaces an address's own, that one is tied to it as an alias, so that
    it also leads there from records that have no unified names.
    """
    institutions, _, spellings = read_institutions(record)
    if not institutions:
        return {}
    mentions, aliases = [], list[ActorMention]()
    for position, institution in enumerate(institutions):
        form = institution_form(institution)
        others = {
            institution_form(institution._replace(name=n)) for n in spellings.get(position, ())
        }
        if others := others - {form}:
            ties = (whole_key(f"unified {form}", CERTAIN, KeyKind.AFFILIATION),)
            form = replace(form, ties=ties)
            for other in sorted(others, key=str):
                place = (record_id, ALIAS, len(aliases))
                aliases.append(ActorMention(place, replace(other, ties=ties)))
        mentions.append(ActorMention((record_id, "affiliation", position), form))
    return {"affiliation": mentions, ALIAS: aliases} if aliases else {"affiliation": mentions}


def registered_mentions(record_id: int, record: Record) -> list[ActorMention]:
    """Return the name and other names of a list's entry that has a ROR id, or else nothing."""
    statements = record.statements
    ror = next((url for url in statements.get("url", ()) if url.startswith(_ROR)), "")
    if not ror or record.kind != "organization":
        return []
    country = country_code(statements.get("address", [""])[0].rpartition(", ")[2]) or ""
    own, *others = dict.fromkeys(
        replace(institution_form(Institution(name, country, ror.removeprefix(_ROR))), listed=True)
        for name in (statements["name"][0], *statements.get(ALIAS, ()))
    )
    aliases = (ActorMention((record_id, ALIAS, n), form) for n, form in enumerate(others))
    return [ActorMention((record_id, "name", 0), own), *aliases]
