"""The resolver's answer, as the menu shows it and as it is sent in JSON or XML."""

from msgspec import Struct

from metaxa_formats.xml.writing import attributes, element


class Offer(Struct, frozen=True):
    """One link on the menu."""

    type: str
    """The service type's tag, or `identifier`."""
    type_name: str
    service: str
    provider: str
    label: str
    url: str
    full_text: bool = False
    certain: bool = True
    """False if the request says too little to tell that it is within the coverage."""
    coverage: str = ""
    note: str = ""


class Verdict(Struct, frozen=True):
    """Whether a service was offered for a request, and why."""

    service: str
    type: str
    offered: bool
    reason: str


class Answer(Struct):
    """The work that a request describes, and the links that this reader is offered for it."""

    genre: str
    work: dict[str, str]
    authors: list[str]
    openurl: str
    identity: str
    document: str
    """The id of the graph's document from which the work was completed."""
    services: list[Offer]
    notes: list[str]
    identities: list[str] = []
    """The names of all identities that the reader is in. `identity` is the first of them."""

    def best_full_text(self) -> Offer | None:
        """Return the first link to full text that is surely covered, or None."""
        return next((offer for offer in self.services if offer.full_text and offer.certain), None)

    def xml(self) -> str:
        lines = [
            '<?xml version="1.0" encoding="UTF-8"?>',
            f"<answer{attributes({key: getattr(self, key) for key in _ABOUT})}>",
            *(f"<field{attributes({'name': k, 'value': v})}/>" for k, v in self.work.items()),
            *(element("author", author) for author in self.authors),
            element("openurl", self.openurl),
            *(element("identity", name) for name in self.identities),
            *(f"<service{attributes(_as_text(offer))}/>" for offer in self.services),
            *(element("note", note) for note in self.notes),
            "</answer>\n",
        ]
        return "\n".join(lines)


_ABOUT = ("genre", "identity", "document")


def _as_text(offer: Offer) -> dict[str, str]:
    values = {name: getattr(offer, name) for name in offer.__struct_fields__}
    return {k: str(v).lower() if isinstance(v, bool) else v for k, v in values.items()}
