"""The web frame that the pages of the browser, the publisher and the resolver are built on.

It declares routes, checks their input and their visitors, and provides the base templates.
"""

from metaxa_web.accounts.roles import Role
from metaxa_web.context import Visitor, database, reading, url_with, visitor
from metaxa_web.errors import ConflictError, ForbiddenError
from metaxa_web.inputs import Input, uploaded
from metaxa_web.responses import done, download
from metaxa_web.routes import Group, Nav, Routes, service_blueprint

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
