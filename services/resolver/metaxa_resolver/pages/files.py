"""The pages and API for loading KBART lists, and for exporting and importing a knowledge base."""

from typing import Annotated

import msgspec
from flask import url_for
from werkzeug.wrappers import Response

from metaxa_formats.input.inputs import inputs_of_bytes
from metaxa_resolver.errors import HoldingsExistError, KnowledgeError
from metaxa_resolver.knowledge import showing, transfer
from metaxa_resolver.knowledge.entities import (
    CREDENTIALS,
    HOLDINGS,
    IDENTITIES,
    SERVICE_TYPES,
    SERVICES,
)
from metaxa_resolver.knowledge.loading import Loaded, Target, load_kbart
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.sites.visitors import admin_page, administered, change
from metaxa_web import ConflictError, Input, Role, Routes, database, done, download, uploaded
from metaxa_web.responses import streamed

routes = Routes("resolver_files", __name__)

_KBART = "/resolver/<site>/kbart"
_BASE = "/resolver/<site>/file"
_MAX_MIB = 256  # it is held in memory


class KbartForm(Input):
    service: str
    provider: str = ""
    type: str = "fulltext"
    restricted: bool = False
    encoding: str = ""
    replace: bool = False


class KbartRequest(KbartForm):
    replace: Annotated[
        bool, msgspec.Meta(description="If false, a service that has holdings is a 409.")
    ] = True


@routes.page(_KBART, Role.MEMBER)
def kbart_page(site: str, loaded: Loaded | None = None) -> str:
    store = administered(site)
    types = [(row["tag"], row["name"]) for row in store.rows(SERVICE_TYPES)]
    services = [row["name"] for row in store.rows(SERVICES) if not row["any_title"]]
    return admin_page("kbart", types=types, services=services, loaded=loaded)


@routes.action(_KBART, Role.MEMBER, again=kbart_page, upload=True)
def kbart_action(site: str, form: KbartForm) -> str:
    return kbart_page(site, _load_kbart(site, form))


@routes.api("POST", _KBART, Role.MEMBER, upload=True)
def kbart(site: str, form: KbartRequest) -> Loaded:
    """Replace a service's holdings with a KBART list's. For the site's admins.

    A service that does not exist is made, with the given provider and type.
    """
    return _load_kbart(site, form)


def _load_kbart(site: str, form: KbartForm) -> Loaded:
    site_id = administered(site).site_id
    target = Target(form.service, form.provider, form.type, form.restricted)
    sources = inputs_of_bytes(_upload(), uploaded().filename or "the file")
    try:
        return load_kbart(database(), site_id, sources, target, form.encoding, replace=form.replace)
    except HoldingsExistError as error:
        raise ConflictError(str(error)) from error


@routes.page(_BASE, Role.MEMBER)
def file_page(site: str) -> str:
    store = administered(site)
    lost = (SERVICES, HOLDINGS, IDENTITIES, CREDENTIALS)
    return admin_page("file", counts={entity.name: store.count(entity) for entity in lost})


@routes.action(_BASE, Role.MEMBER, again=file_page, upload=True)
def replace_action(site: str) -> Response:
    rows = sum(replace(site).values())
    said = f"The knowledge base is replaced. It has {rows:,} rows."
    if count := showing.lacking_secrets(administered(site)):
        said += f" Enter the secrets of {count:,} of its credentials: their readers get no link."
    return done(said, url_for("resolver.admin.overview", site=site))


@routes.api(
    "GET", _BASE, Role.MEMBER, produces="application/json", schema=transfer.KnowledgeBaseFile
)
def export(site: str) -> Response:
    """Export a site's whole knowledge base, without secrets. For the site's admins."""
    site_id = administered(site).site_id
    pieces = streamed(lambda tx: transfer.export(KnowledgeStore(tx, site_id)))
    return download(pieces, f"knowledge-base-{site}.json", "application/json")


@routes.api("POST", _BASE, Role.MEMBER, upload=True)
def replace(site: str) -> dict[str, int]:
    """Replace a site's whole knowledge base with an exported one. For the site's admins."""
    store, data = administered(site), _upload()
    return change(store, lambda writing: transfer.replace(writing, data))


def _upload() -> bytes:
    data: bytes = uploaded().read((_MAX_MIB << 20) + 1)
    if len(data) > _MAX_MIB << 20:
        raise KnowledgeError(f"The file is over {_MAX_MIB} MiB. Load it with `metaxa resolver`.")
    return data
