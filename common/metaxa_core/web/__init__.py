"""The frame that the browser, the publisher and the resolver share. This is all that they need."""

from metaxa_core.accounts.roles import Role
from metaxa_core.web.context import Visitor, database, reading, url_with, visitor
from metaxa_core.web.errors import ConflictError, ForbiddenError
from metaxa_core.web.inputs import Input, uploaded
from metaxa_core.web.responses import done, download
from metaxa_core.web.routes import Group, Nav, Routes, service_blueprint

__all__ = [
    "ConflictError",
    "ForbiddenError",
    "Group",
    "Input",
    "Nav",
    "Role",
    "Routes",
    "Visitor",
    "database",
    "done",
    "download",
    "reading",
    "service_blueprint",
    "uploaded",
    "url_with",
    "visitor",
]
