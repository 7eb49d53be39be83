"""Packages in which adding a module is all that it takes to add its declarations."""

import importlib
import pkgutil
from types import ModuleType


def modules_of(package: str) -> list[ModuleType]:
    """Import every module of a package, in the order of their names."""
    paths = importlib.import_module(package).__path__
    names = sorted(module.name for module in pkgutil.iter_modules(paths))
    return [importlib.import_module(f"{package}.{name}") for name in names]
