"""Lets a module offer names from many others without importing them before they are used.

The module lists its imports once, where type checkers and import-linter read them:

    if TYPE_CHECKING:
        from heavy.module import work as do_work
    else:
        __getattr__ = import_on_first_use(__name__)
"""

import ast
import functools
import importlib
import inspect
import sys
from collections.abc import Callable


def import_on_first_use(module_name: str) -> Callable[[str], object]:
    """Return a module's `__getattr__`, which carries out its import of the name asked for."""

    def find(name: str) -> object:
        if name not in sys.modules[module_name].__all__:
            raise AttributeError(f"module {module_name!r} has no attribute {name!r}")
        home, original_name = _deferred_imports(module_name)[name]
        return getattr(importlib.import_module(home), original_name)

    return find


@functools.cache
def _deferred_imports(module_name: str) -> dict[str, tuple[str, str]]:
    """Return the module and the original name of each import under `if TYPE_CHECKING:`."""
    tree = ast.parse(inspect.getsource(sys.modules[module_name]))
    return {
        alias.asname or alias.name: (statement.module, alias.name)
        for block in tree.body
        if isinstance(block, ast.If)
        for statement in block.body
        if isinstance(statement, ast.ImportFrom) and statement.module
        for alias in statement.names
    }
