"""Aggregators hold providers, which hold sources. Everything but a name is optional."""

from msgspec import Struct

PROVIDER_TYPES = (
    *("museum", "archive", "library", "audio-visual archive", "aggregator"),
    *("research or educational", "cross-sector", "publisher", "private"),
)


class Aggregator(Struct, frozen=True, forbid_unknown_fields=True):
    name: str
    code: str = ""
    home_page: str = ""


class Provider(Struct, frozen=True, forbid_unknown_fields=True):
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
    aggregator: Aggregator | None = None
    provider: Provider | None = None
    output_set: str = ""


class Schedule(Struct, frozen=True):
    id: int
    source_id: int
    source: str
    rule: str
    full: bool
    due_at: float | None
    started_at: float | None
    overdue: bool
    """Its time has passed, and no scheduler has come by."""
