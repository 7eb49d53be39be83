"""The registry's entries. Aggregators hold providers, which hold sources.

Everything but a name is optional.
"""

from msgspec import Struct

PROVIDER_TYPES = (
    *("museum", "archive", "library", "audio-visual archive", "aggregator"),
    *("research or educational", "cross-sector", "publisher", "private"),
)


class Aggregator(Struct, frozen=True, forbid_unknown_fields=True):
    """An organisation that collects the metadata of several providers."""

    name: str
    code: str = ""
    home_page: str = ""


class Provider(Struct, frozen=True, forbid_unknown_fields=True):
    """An institution, such as a library, that provides sources."""

    name: str
    code: str = ""
    aggregator: str = ""
    country: str = ""
    """Two letters of ISO 3166, or `eu`."""
    description: str = ""
    home_page: str = ""
    type: str = ""


class Details(Struct, frozen=True, forbid_unknown_fields=True):
    """What the registry says of a source. Its input set is among its options."""

    provider: str = ""
    code: str = ""
    description: str = ""
    language: str = ""
    """An ISO 639 code, or `mul`."""
    output_set: str = ""


class Placement(Struct, frozen=True):
    """A source's place in the registry, from which its published sets are named."""

    aggregator: Aggregator | None = None
    provider: Provider | None = None
    output_set: str = ""


class Schedule(Struct, frozen=True):
    """A rule by which a source is harvested, with its next and its last time."""

    id: int
    source_id: int
    source: str
    rule: str
    full: bool
    due_at: float | None
    started_at: float | None
    overdue: bool
    """Whether its time has passed without any scheduler starting the run."""
