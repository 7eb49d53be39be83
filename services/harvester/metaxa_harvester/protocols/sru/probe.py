"""Asks an SRU server what it says about itself, and what it finds for the query."""

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Probe
from metaxa_formats.xml.parsing import Element, parse_xml, text_in
from metaxa_formats.xml.responses import whole_response
from metaxa_harvester.client import Client
from metaxa_harvester.protocol import Job
from metaxa_harvester.protocols.sru.search import Server

_INDEXES_SHOWN = 100


def probe(job: Job) -> Probe:
    """Return the server's name, schemas and indexes, and its count of records for the query."""
    name, formats, details = "", {}, {}
    with Client(job) as client:
        server = Server(job, client)
        server.state.size = 1
        results = server.search(1)
        if results.diagnostic:
            job.warn(f"The query was answered with the diagnostic {results.diagnostic}.")
        elif results.hits is not None:
            details["records"] = str(results.hits)
        details["version"] = server.state.version
        try:
            explain = _explain(job, server)
        except MetaxaError as error:
            job.warn(f"It does not explain itself: {error}")
        else:
            name = _text(explain, ".//{*}databaseInfo/{*}title")
            for schema in explain.iterfind(".//{*}schemaInfo/{*}schema"):
                identifier = schema.get("identifier", "")
                formats[schema.get("name") or identifier] = _text(schema, "{*}title") or identifier
            if indexes := _indexes(explain):
                details["indexes"] = ", ".join(indexes[:_INDEXES_SHOWN])
    return Probe(location=job.location, protocol="sru", name=name, formats=formats, details=details)


def _explain(job: Job, server: Server) -> Element:
    page = server.ask("explain")
    root, _ = parse_xml(whole_response(page.body, page.charset, "explainResponse", "SRU", job.warn))
    # The record may be packed as a string.
    data = root.find(".//{*}recordData")
    if data is not None and not len(data) and (data.text or "").strip():
        root, _ = parse_xml((data.text or "").strip().encode())
    return root


def _indexes(explain: Element) -> list[str]:
    names = explain.iterfind(".//{*}index/{*}map/{*}name")
    return [".".join(filter(None, (each.get("set"), text_in(each).strip()))) for each in names]


def _text(parent: Element, path: str) -> str:
    return " ".join((parent.findtext(path) or "").split())
