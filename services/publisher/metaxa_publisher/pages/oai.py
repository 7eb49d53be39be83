"""The route /oai, which answers OAI-PMH requests and compresses the response on request."""

import gzip
import math
import zlib

from flask import request
from werkzeug.wrappers import Response

from metaxa_core.errors import BusyError, UnavailableError
from metaxa_core.settings.web import PUBLIC_OAI
from metaxa_formats.xslt.bundle import StylesheetError
from metaxa_publisher.oai.verbs import COMPRESSIONS, respond
from metaxa_web import Role, Routes, database

routes = Routes("oai", __name__)

# XML shrinks nearly as much at the fastest level as at the best.
_LEVEL = 1


@routes.protocol("/oai", Role.READER, methods=("GET", "POST"), open_if=PUBLIC_OAI)
def answer() -> Response:
    pairs = [*request.args.items(multi=True), *request.form.items(multi=True)]
    try:
        body = respond(database(), pairs, request.base_url)
    except BusyError as error:
        # OAI-PMH's way to tell a harvester to come back.
        wait = {"Retry-After": str(math.ceil(error.seconds))}
        return Response(f"{error}\n", 503, wait, mimetype="text/plain")
    except StylesheetError as error:
        raise UnavailableError(f"A crosswalk cannot be run now. {error}") from error
    response = Response(body, content_type="text/xml; charset=utf-8")
    response.vary.add("Accept-Encoding")
    if encoding := request.accept_encodings.best_match(COMPRESSIONS):
        compress = gzip.compress if encoding == "gzip" else zlib.compress
        response.set_data(compress(body, _LEVEL))
        response.content_encoding = encoding
    return response
