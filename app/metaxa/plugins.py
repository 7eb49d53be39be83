"""The one import for authors of plugins: formats, protocols, exporters and resolver service types.

docs/extending.md has an example of each. The names in `__all__` are public. Each is imported when
it is first used, so a format plugin loads no database, HTTP or web library.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_browser.interface import Exporter, Extract
    from metaxa_core.sources.specs import Probe, SourceSpec
    from metaxa_formats.builder import RecordBuilder
    from metaxa_formats.errors import InputError, MetaxaError, RecordError
    from metaxa_formats.format import Format, Input, Reading, Sample
    from metaxa_formats.input.decoding import lines as numbered_lines
    from metaxa_formats.model import RawRecord, Record
    from metaxa_formats.xml.format import xml_format
    from metaxa_formats.xml.vocabulary import Vocabulary
    from metaxa_harvester.interface import (
        Batch,
        Client,
        Ending,
        Job,
        Part,
        Protocol,
        TransientError,
        WrongProtocolError,
        check_status,
    )
    from metaxa_resolver.interface import Case, DefaultService, LeftOutError, Link, Plugin
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = [
    "Batch",
    "Case",
    "Client",
    "DefaultService",
    "Ending",
    "Exporter",
    "Extract",
    "Format",
    "Input",
    "InputError",
    "Job",
    "LeftOutError",
    "Link",
    "MetaxaError",
    "Part",
    "Plugin",
    "Probe",
    "Protocol",
    "RawRecord",
    "Reading",
    "Record",
    "RecordBuilder",
    "RecordError",
    "Sample",
    "SourceSpec",
    "TransientError",
    "Vocabulary",
    "WrongProtocolError",
    "check_status",
    "numbered_lines",
    "xml_format",
]
