"""Declares the Z39.50 protocol. The YAZ library is loaded only when a server is asked."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote, urlsplit

from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_harvester.protocol import Batch, Job, Protocol
from metaxa_harvester.protocols.z3950.options import OPTIONS, read_options

_PORT = 210
_SCHEME = re.compile(r"(?:z39\.?50[rs]?|tcp)://")
_HOST = re.compile(r"[\w.-]+|[0-9a-f:.]+")
# RFC 2056: z39.50r://host/database?id;esn=F;rs=usmarc
_PARAMETERS = {"esn": "elements", "rs": "syntax"}


def _prepare(spec: SourceSpec) -> SourceSpec:
    parts = urlsplit(spec.location)
    host = parts.hostname or ""
    if not (_SCHEME.match(spec.location) and _HOST.fullmatch(host)) or parts.netloc.endswith(":"):
        raise MetaxaError("Write a Z39.50 server's address as z3950://host:port/database.")
    path, *parameters = f"{parts.path}?{parts.query}".removesuffix("?").split(";")
    database, _, identifier = path.strip("/").partition("?")
    if not (database and unquote(database).isprintable()):
        raise MetaxaError("The address names no database. Write z3950://host:port/database.")
    pasted = {"ids": unquote(identifier)} if identifier else {}
    for name, _, value in (each.partition("=") for each in parameters):
        pasted[_PARAMETERS.get(name, name)] = unquote(value)
    if "=" in identifier:
        raise MetaxaError("Give a Z39.50 source's options with --option, and not in its address.")
    options = replace(spec.options, own=pasted | spec.options.own)
    read_options(options.own)
    server = f"[{host}]" if ":" in host else host
    location = f"z3950://{server}:{parts.port or _PORT}/{quote(unquote(database), safe='+/')}"
    return replace(spec, location=location, options=options)


def _harvest(job: Job) -> Iterator[Batch]:
    from metaxa_harvester.protocols.z3950.search import harvest

    return harvest(job)


def _probe(job: Job) -> Probe:
    from metaxa_harvester.protocols.z3950.search import probe

    return probe(job)


PROTOCOL = Protocol(
    name="z3950",
    title="Z39.50",
    claims=lambda spec: 100 if _SCHEME.match(spec.location) else 0,
    harvest=_harvest,
    probe=_probe,
    prepare=_prepare,
    options=OPTIONS,
)
