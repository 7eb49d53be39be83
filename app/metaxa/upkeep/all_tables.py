"""Collects every service's tables, for backups, grants and the tests of migrations."""

from sqlalchemy import MetaData

from metaxa_core.discovery import modules_of
from metaxa_core.schema.base import metadata
from metaxa_integrator.interface import integrator_tables


def whole_schema() -> MetaData:
    """Return every table. A table is declared when its module is imported."""
    modules_of("metaxa_core.schema")
    integrator_tables()
    return metadata
