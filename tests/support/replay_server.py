"""Replays a real repository's captured ListRecords pages on loopback. It knows nothing else."""

import csv
import gzip
import re
from pathlib import PurePosixPath
from urllib.parse import parse_qsl, urlsplit

from tests.support.web_server import Response, WebServer


def table(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))


def captured_lists(corpus):
    """For each repository whose pages were captured in order, their rows of REQUESTS.tsv."""
    lists = {}
    for row in table(corpus / "oai" / "REQUESTS.tsv"):
        path = PurePosixPath(row["file"])
        if re.match(r"ListRecords-\d\d\.xml", path.name):
            lists.setdefault(path.parent.name, []).append(row)
    return {name: rows for name, rows in lists.items() if not _token(rows[0])}


class ReplayServer(WebServer):
    def __init__(self, corpus, rows):
        super().__init__()
        self.url = f"{self.root}/oai"
        self._corpus = corpus
        self._rows = {_token(row): row for row in rows}

    def respond(self, request):
        row = self._rows.get(request.arguments.get("resumptionToken", ""))
        if row is None or request.arguments.get("verb") != "ListRecords":
            return Response(b"not captured", 404)
        body = (self._corpus / row["file"]).read_bytes()
        body = gzip.decompress(body) if row["file"].endswith(".gz") else body
        return Response(body, int(row["http_status"]), {"Content-Type": row["content_type"]})


def _token(row):
    return dict(parse_qsl(urlsplit(row["request_url"]).query)).get("resumptionToken", "")
