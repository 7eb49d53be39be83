"""The only module of the transformer that code outside it may import.

It offers its service.
Each name is imported when it is first used, so a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_transformer.service import service
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = ["service"]
