"""The pages and API for rejects, which are the records that could not be read."""

from flask import render_template
from werkzeug.wrappers import Response

from metaxa_core.errors import NotFoundError
from metaxa_core.sources.listing import get_source, list_sources, source_id_of
from metaxa_core.sources.rejects import Reject, list_rejects, rejects_file
from metaxa_formats import registry
from metaxa_web import Group, Nav, Role, Routes, download, reading
from metaxa_web.paging import Page, Paging, page_by_offset
from metaxa_web.responses import streamed

routes = Routes("rejects", __name__)


@routes.api("GET", "/sources/<source>/rejects", Role.CURATOR)
def listing(source: str, query: Paging) -> Page[Reject]:
    """List a source's rejects, each with its place, cause and text."""
    source_id = source_id_of(reading(), source)
    found = list_rejects(reading(), source_id, limit=query.limit + 1, offset=query.after)
    return page_by_offset(list(found), query)


@routes.api(
    "GET", "/sources/<source>/rejects/raw", Role.CURATOR, produces="application/octet-stream"
)
def save(source: str) -> Response:
    """Download a source's rejects in their own format, to be mended and added."""
    source_id = source_id_of(reading(), source)
    first = next(list_rejects(reading(), source_id, limit=1), None)
    if first is None:
        raise NotFoundError(f"{source} has no rejects.")
    name = f"{source}-rejects.{registry.get(first.format).extension}"
    pieces = streamed(lambda tx: rejects_file(tx, source_id))
    return download(pieces, name, "application/octet-stream")


@routes.page("/rejects", Role.CURATOR, nav=Nav(Group.COLLECT, "Rejects", 40))
def page() -> str:
    having = [source for source in list_sources(reading()) if source.rejected]
    having.sort(key=lambda source: -source.rejected)
    return render_template("operator/rejects.html", sources=having)


@routes.page("/sources/<source>/rejects", Role.CURATOR)
def source_page(source: str, query: Paging) -> str:
    found, rejects = get_source(reading(), source_id_of(reading(), source)), listing(source, query)
    return render_template("operator/source_rejects.html", source=found, rejects=rejects)
