"""An SRU server that misbehaves as a test tells it to, and YAZ's test server."""

import socket
import subprocess
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.support.harvesting import until
from tests.support.marc_records import marcxml
from tests.support.web_server import Response, WebServer, closed_port

MARC = ' xmlns="http://www.loc.gov/MARC21/slim"'
EXPLAIN = b"""<explainResponse xmlns="http://www.loc.gov/zing/srw/"><record><recordData>
<explain xmlns="http://explain.z3950.org/dtd/2.0/">
<databaseInfo><title>Town &amp; Gown</title></databaseInfo>
<indexInfo><index><map><name set="dc">title</name></map></index></indexInfo>
<schemaInfo><schema name="marcxml" identifier="urn:marc"><title>MARC 21</title></schema>
</schemaInfo></explain></recordData></record></explainResponse>"""


def diagnostic(number, details=""):
    return (
        '<diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">'
        f"<uri>info:srw/diagnostic/1/{number}</uri><details>{details}</details></diagnostic>"
    )


def sru_response(content):
    root = 'searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/"'
    return Response(f"<{root}>{content}</searchRetrieveResponse>".encode())


def refusal(number, details=""):
    said = f"<diagnostics>{diagnostic(number, details)}</diagnostics>"
    return sru_response(f"<numberOfRecords>0</numberOfRecords>{said}")


class SruServer(WebServer):
    """Gives at most 4 records a page. `fault(arguments)` may change them, or give a Response."""

    def __init__(self):
        super().__init__()
        self.url = f"{self.root}/catalogue"
        self.numbers = list(range(10))
        self.withheld = set()
        self.counts = True
        self.fault = lambda arguments: None

    def searches(self):
        return [each.arguments for each in self.requests if "query" in each.arguments]

    def respond(self, request):
        arguments = dict(request.arguments)
        if "query" not in arguments:
            return Response(EXPLAIN)
        if response := self.fault(arguments):
            return response
        start, size = int(arguments["startRecord"]) - 1, min(int(arguments["maximumRecords"]), 4)
        records = "".join(map(self._record, self.numbers[start : start + size]))
        count = f"<numberOfRecords>{len(self.numbers)}</numberOfRecords>" * self.counts
        return sru_response(f"{count}<records>{records}</records>")

    def _record(self, number):
        data = marcxml(f"001 k{number}", f"245 10$aTitle {number}", attributes=MARC)
        data = diagnostic(64) if number in self.withheld else data
        return f"<record><recordData>{data}</recordData></record>"


@dataclass
class Ztest:
    """A search's hits are its first numeric term, and are always the same sample records."""

    port: int
    log: Path

    def logged(self, word):
        return [line for line in self.log.read_text().splitlines() if word in line]


@contextmanager
def ztest(program, folder):
    with closed_port() as holder:
        server = Ztest(holder.getsockname()[1], folder / "ztest.log")
    command = [program, "-T", "-l", server.log, f"tcp:127.0.0.1:{server.port}"]

    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", server.port)) == 0

    with subprocess.Popen(command, cwd=folder) as process:
        try:
            until(is_listening)
            yield server
        finally:
            process.kill()
