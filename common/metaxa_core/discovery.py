"""Imports all modules of a package, so that adding a module is enough to add its declarations."""

import importlib
import pkgutil
from types import ModuleType


def modules_of(package: str) -> list[ModuleType]:
    """Import every module of a package and of its sub-packages, in the order of their own names."""
    found = []
    for entry in pkgutil.iter_modules(importlib.import_module(package).__path__):
        name = f"{package}.{entry.name}"
        found += modules_of(name) if entry.ispkg else [importlib.import_module(name)]
    return sorted(found, key=lambda module: module.__name__.rpartition(".")[2])
