"""The fields with which pages and the API describe a source, and the SourceSpec made of them."""

import re
from functools import partial
from pathlib import PureWindowsPath

from msgspec.structs import replace

from metaxa_core.bus.requests import ask
from metaxa_core.errors import MetaxaError
from metaxa_core.sources import uploads
from metaxa_core.sources.specs import Credentials, SourceOptions, SourceSpec
from metaxa_formats import column_mapping
from metaxa_graph.graphs import MAIN
from metaxa_web import Input, database
from metaxa_web.inputs import uploaded_files

READING_OPTIONS = ("format", "encoding", "record_element", "id_xpath", "id_column", "columns")

_OPTION = re.compile(r"\s*[a-z-]+\s*=")


class NewUpload(Input, kw_only=True):
    """How to read a source. What is left empty is detected; an empty `graph` means no graph.

    `replace` lets it take the place of the source that has its name. That source's records are
    deleted unless the new one has them too. `columns` gives terms to columns or fields, each as
    NAME=TERM.
    """

    name: str = ""
    graph: str = MAIN
    format: str = ""
    encoding: str = ""
    record_element: str = ""
    id_xpath: str = ""
    id_column: str = ""
    columns: tuple[str, ...] = ()
    replace: bool = False


class NewSource(NewUpload, kw_only=True):
    """A source to harvest. Only `location` is needed.

    `options` are the protocol's own, each as KEY=VALUE.

    `replace` gives the source that has this `name` exactly this location and these options. Its
    records are deleted unless they are found there too.
    """

    location: str
    protocol: str = ""
    prefix: str = ""
    set: str = ""
    options: tuple[str, ...] = ()
    user: str = ""
    password: str = ""
    token: str = ""
    header: str = ""
    no_credentials: bool = False


class SourceForm(NewSource, kw_only=True):
    sealed: str = ""
    """Credentials from an earlier page, encrypted, since no page may hold them in the clear."""


class UploadForm(NewUpload, kw_only=True):
    location: str = ""
    upload: str = ""
    """Together with `location`, this names the files that an earlier page has sent."""


def source_spec(given: NewSource) -> SourceSpec:
    options = replace(
        _reading_options(given),
        prefix=given.prefix.strip(),
        set=given.set.strip(),
        own=_pairs(given.options),
    )
    return SourceSpec(
        location=given.location.strip(),
        name=given.name.strip(),
        protocol=given.protocol,
        graph=given.graph.strip() or None,
        options=options,
        credentials=sealed_credentials(given),
        no_credentials=given.no_credentials,
        replace=given.replace,
    )


def upload_spec(given: NewUpload, location: str, upload: str) -> SourceSpec:
    return SourceSpec(
        location=location,
        name=given.name.strip(),
        graph=given.graph.strip() or None,
        options=_reading_options(given),
        upload=upload,
        replace=given.replace,
    )


def send_uploaded_files() -> tuple[str, str]:
    """Hand the request's files to the harvester, and return their `location` and `upload`."""
    files = [(PureWindowsPath(each.filename or "").name, each.stream) for each in uploaded_files()]
    return uploads.send_files(files, partial(ask, database()))


def sealed_credentials(given: NewSource) -> str:
    """Seal the typed credentials. Secrets from an earlier page stay unless new ones are typed."""
    settings = database().settings
    typed = Credentials(
        user=given.user, password=given.password, token=given.token.strip(), header=given.header
    )
    sealed = given.sealed if isinstance(given, SourceForm) and not given.no_credentials else ""
    if not sealed or typed.password or typed.token:
        return typed.sealed(settings)
    earlier = Credentials.unsealed(settings, sealed)
    user, header = typed.user or earlier.user, typed.header or earlier.header
    return replace(earlier, user=user, header=header).sealed(settings)


def _reading_options(given: NewUpload) -> SourceOptions:
    texts = {name: getattr(given, name).strip() for name in READING_OPTIONS if name != "columns"}
    return SourceOptions(**texts, columns=column_mapping.parse(given.columns))


def _pairs(options: tuple[str, ...]) -> dict[str, str]:
    """Read KEY=VALUE lines. A line that begins with a space goes on with the value before it."""
    pairs: dict[str, str] = {}
    for option in options:
        key = ""
        for line in filter(str.strip, option.splitlines()):
            if key and line[0].isspace() and not _OPTION.match(line):
                pairs[key] += f"\n{line.strip()}"
                continue
            name, equals, value = line.partition("=")
            if not equals:
                raise MetaxaError(f"Write the option {line!r} as KEY=VALUE.")
            key = name.strip()
            pairs[key] = value.strip()
    return pairs
