"""An OAI-PMH server that misbehaves as a test tells it to."""

from dataclasses import dataclass, replace
from xml.sax.saxutils import escape

from tests.support.web_server import Response, WebServer

NAMESPACES = (
    'xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"'
)
WEB_PAGE = b"<!DOCTYPE html><html><head><title>Just a moment...</title></head><body></body></html>"


@dataclass
class Item:
    title: str | None
    """None when it is deleted."""
    datestamp: str = "2024-01-01T00:00:00Z"
    set: str = ""

    def xml(self, identifier):
        status = ' status="deleted"' if self.title is None else ""
        header = (
            f"<header{status}><identifier>{identifier}</identifier>"
            f"<datestamp>{self.datestamp}</datestamp></header>"
        )
        metadata = self.title and (
            f"<metadata><oai_dc:dc {NAMESPACES}><dc:title>{escape(self.title)}</dc:title>"
            "</oai_dc:dc></metadata>"
        )
        return f"<record>{header}{metadata or ''}</record>\n"


def envelope(content, date="2024-06-01T12:00:00Z"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<responseDate>{date}</responseDate><request>http://repository.example/oai</request>\n"
        f"{content}</OAI-PMH>\n"
    ).encode()


def oai_error(code, status=200):
    return Response(envelope(f'<error code="{code}">as scripted</error>'), status)


def edited(old, new):
    """A fault that changes a page's bytes."""

    def fault(response):
        assert old in response.body
        return replace(response, body=response.body.replace(old, new))

    return fault


class Repository(WebServer):
    """Titles and tokens hold `&` and `<`, which lenient parsers lose after an error."""

    def __init__(self, records=12, page_size=4):
        super().__init__()
        self.url = f"{self.root}/oai"
        self.items = {f"oai:test:{n}": Item(f"R&D when x < {n}") for n in range(records)}
        self.page_size = page_size
        self.now = "2024-06-01T12:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.obeys_from = True
        self.size_error = 0
        self.pages = []
        """The number of each page that was asked for, from 0."""
        self._faults = {}

    def fail(self, page, *faults, always=False):
        """Answer the next requests for a page (or a verb) with these.

        A fault is a Response, or a function from the right Response to another.
        """
        self._faults[page] = (list(faults), always)

    def titles(self):
        return {key: item.title for key, item in self.items.items() if item.title}

    def first_requests(self):
        return [each.arguments for each in self.requests if "metadataPrefix" in each.arguments]

    def respond(self, request):
        arguments = request.arguments
        key = arguments.get("verb")
        if key == "ListRecords":
            token = arguments.get("resumptionToken", "")
            if token:
                page, since, wanted = token.split("&")
                arguments = {"metadataPrefix": "oai_dc", "from": since, "set": wanted}
            key = int(page) if token else 0
            self.pages.append(key)
            response = self._list(key, arguments)
        else:
            response = self._describe(key)
        faults, always = self._faults.get(key, ((), False))
        if not faults:
            return response
        fault = faults[0] if always else faults.pop(0)
        return fault(response) if callable(fault) else fault

    def _list(self, page, arguments):
        since, wanted = arguments.get("from", ""), arguments.get("set", "")
        if arguments.get("metadataPrefix") != "oai_dc":
            return oai_error("cannotDisseminateFormat")
        if len(since) > len(self.granularity):
            return oai_error("badArgument")
        listed = [
            (key, item)
            for key, item in self.items.items()
            if (item.datestamp >= since or not self.obeys_from) and wanted in ("", item.set)
        ]
        if not listed:
            return Response(envelope('<error code="noRecordsMatch"/>', self.now))
        start, end = page * self.page_size, (page + 1) * self.page_size
        records = "".join(item.xml(key) for key, item in listed[start:end])
        token = escape(f"{page + 1}&{since}&{wanted}") if end < len(listed) else ""
        size = len(listed) + self.size_error
        tail = f'<resumptionToken completeListSize="{size}">{token}</resumptionToken>'
        return Response(envelope(f"<ListRecords>\n{records}{tail}</ListRecords>", self.now))

    def _describe(self, verb):
        sets = sorted({item.set for item in self.items.values()} - {""})
        content = {
            "Identify": "<repositoryName>Test &amp; Trial</repositoryName>"
            f"<granularity>{self.granularity}</granularity>",
            "ListMetadataFormats": "<metadataFormat><metadataPrefix>oai_dc</metadataPrefix>"
            "<metadataNamespace>urn:dc</metadataNamespace></metadataFormat>",
            "ListSets": "".join(
                f"<set><setSpec>{code}</setSpec><setName>{code.title()}</setName></set>"
                for code in sets
            ),
        }.get(verb)
        if not content:
            return oai_error("noSetHierarchy" if verb == "ListSets" else "badVerb")
        return Response(envelope(f"<{verb}>{content}</{verb}>", self.now))
