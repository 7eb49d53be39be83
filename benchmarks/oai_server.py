"""A loopback OAI-PMH server of synthetic records that costs almost nothing while it is timed.

Pages are rendered before it listens, and kept in the system's temporary folder for later runs.

    python -m benchmarks.oai_server --records 20000
"""

import argparse
import hashlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from benchmarks import data, vocabulary

PAGE_SIZE = 500

_FORMATS = (
    b"<ListMetadataFormats><metadataFormat><metadataPrefix>oai_dc</metadataPrefix>"
    b"<schema>http://www.openarchives.org/OAI/2.0/oai_dc.xsd</schema>"
    b"<metadataNamespace>http://www.openarchives.org/OAI/2.0/oai_dc/</metadataNamespace>"
    b"</metadataFormat></ListMetadataFormats>"
)


@contextmanager
def oai_server(records: int, seed: int = 1) -> Iterator[str]:
    """Serve that many records from a process of its own, and give the base URL."""
    command = [
        sys.executable,
        "-m",
        "benchmarks.oai_server",
        f"--records={records}",
        f"--seed={seed}",
    ]
    project = Path(__file__).parent.parent
    with subprocess.Popen(command, cwd=project, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            url = process.stdout.readline().strip()
            if not url:
                raise RuntimeError("The OAI-PMH server did not start; its error is shown above.")
            yield url
        finally:
            process.terminate()


def rendered_pages(records: int, seed: int = 1) -> list[Path]:
    """The files that hold each page's `<record>` elements, rendering those that are missing."""
    # Named for the generator's code, so that a change to it is never served stale pages.
    code = b"".join(Path(str(module.__file__)).read_bytes() for module in (data, vocabulary))
    version = hashlib.sha256(code).hexdigest()[:12]
    folder = Path(tempfile.gettempdir(), f"metaxa-benchmark-{version}-{seed}")
    folder.mkdir(exist_ok=True)
    return [
        _rendered_page(folder, range(start, min(start + PAGE_SIZE, records)), seed)
        for start in range(0, records, PAGE_SIZE)
    ]


def _rendered_page(folder: Path, indexes: range, seed: int) -> Path:
    path = folder / f"{indexes.start}-{indexes.stop}.xml"
    if not path.exists():
        text = "".join(data.oai_record(data.record(index, seed)) for index in indexes)
        unfinished = path.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(text.encode())
        unfinished.replace(path)
    return path


def _error(code: str) -> bytes:
    return f'<error code="{code}"/>'.encode()


class _Repository(ThreadingHTTPServer):
    def __init__(self, records: int, seed: int, port: int) -> None:
        self._records = records
        self._pages = rendered_pages(records, seed)
        super().__init__(("127.0.0.1", port), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/oai"

    def respond(self, arguments: Mapping[str, str]) -> bytes:
        head = (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}</responseDate>"
            f"<request>{self.url}</request>\n"
        )
        return b"".join((head.encode(), self._answer(arguments), b"</OAI-PMH>\n"))

    def _answer(self, arguments: Mapping[str, str]) -> bytes:
        match arguments.get("verb"):
            case "Identify":
                return self._identify()
            case "ListMetadataFormats":
                return _FORMATS
            case "ListSets":
                return _error("noSetHierarchy")
            case "ListRecords":
                return self._list_records(arguments)
            case _:
                return _error("badVerb")

    def _identify(self) -> bytes:
        return (
            f"<Identify><repositoryName>Benchmark</repositoryName><baseURL>{self.url}</baseURL>"
            "<protocolVersion>2.0</protocolVersion><adminEmail>admin@benchmark.example</adminEmail>"
            f"<earliestDatestamp>{data.DATESTAMP}</earliestDatestamp>"
            "<deletedRecord>no</deletedRecord><granularity>YYYY-MM-DD</granularity></Identify>"
        ).encode()

    def _list_records(self, arguments: Mapping[str, str]) -> bytes:
        if (token := arguments.get("resumptionToken")) is not None:
            if token.isdecimal() and int(token) < len(self._pages):
                return self._page(int(token))
            return _error("badResumptionToken")
        if arguments.get("metadataPrefix") != "oai_dc":
            return _error("cannotDisseminateFormat")
        first, last = (arguments.get(bound, data.DATESTAMP) for bound in ("from", "until"))
        if not (self._pages and first <= data.DATESTAMP <= last):
            return _error("noRecordsMatch")
        return self._page(0)

    def _page(self, number: int) -> bytes:
        token = number + 1 if number + 1 < len(self._pages) else ""
        tail = (
            f'<resumptionToken completeListSize="{self._records}" cursor="{number * PAGE_SIZE}">'
            f"{token}</resumptionToken></ListRecords>"
        )
        return b"".join((b"<ListRecords>\n", self._pages[number].read_bytes(), tail.encode()))


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    # Otherwise a response on a kept connection can wait 40 ms for a delayed acknowledgement.
    disable_nagle_algorithm = True
    server: _Repository

    def do_GET(self) -> None:
        body = self.server.respond(dict(parse_qsl(urlsplit(self.path).query)))
        self.send_response(200)
        self.send_header("Content-Type", "text/xml; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """Keep the request log out of a benchmark's output."""


def main() -> None:
    parser = argparse.ArgumentParser(description="Serve synthetic records, and print the base URL.")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--port", type=int, default=0, help="default: any free port")
    options = parser.parse_args()
    with _Repository(options.records, options.seed, options.port) as server:
        print(server.url, flush=True)
        with suppress(KeyboardInterrupt):
            server.serve_forever()


if __name__ == "__main__":
    main()
