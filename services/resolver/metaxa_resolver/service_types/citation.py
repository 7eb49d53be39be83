"""The service type that links to the work's reference: formatted, as BibTeX and as RIS.

The links lead back to the resolver, so a reference is made only when it is asked for.
"""

from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin

_FORMS = {"citation": "Formatted reference", "bibtex": "BibTeX", "ris": "RIS"}


def links(case: Case) -> list[Link]:
    if not case.work.is_citable:
        raise LeftOutError("The title is not known.")
    start = f"{case.own_url}?{case.work.openurl}&metaxa.format="
    return [Link(start + form, label) for form, label in _FORMS.items()]


PLUGIN = Plugin(
    "citation", "Cite", 90, links, services=(DefaultService("Citation", "This library"),)
)
