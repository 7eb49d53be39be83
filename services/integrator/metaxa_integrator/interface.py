"""The only module of the integrator that code outside it may import.

It offers its service, and the list of its tables.
Each name is imported when it is first used, so a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_integrator.service import service
    from metaxa_integrator.tables import integrator_tables
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = ["integrator_tables", "service"]
