"""All that code outside the transformer may import from it.

That is its service.
Each name is imported when it is first used, so a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_transformer.service import service
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = ["service"]
