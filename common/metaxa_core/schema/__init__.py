"""The tables, in a module for each owner. A service writes only its own, and the shared ones."""

from sqlalchemy import MetaData

from metaxa_core.discovery import modules_of
from metaxa_core.schema.base import metadata


def whole_schema() -> MetaData:
    modules_of(__name__)
    return metadata
