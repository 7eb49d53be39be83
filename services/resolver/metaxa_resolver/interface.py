"""The only module of the resolver that code outside it may import.

It offers its blueprint, knowledge base and plugins' types.
Each name is imported when it is first used, so a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_resolver.errors import LeftOutError
    from metaxa_resolver.knowledge.entities import entities_of, entity_named
    from metaxa_resolver.knowledge.loading import Target as KbartTarget
    from metaxa_resolver.knowledge.loading import load_kbart
    from metaxa_resolver.knowledge.showing import listing as list_entity_rows
    from metaxa_resolver.knowledge.sites import Site, open_site
    from metaxa_resolver.knowledge.store import KnowledgeStore
    from metaxa_resolver.knowledge.transfer import export as export_knowledge_base
    from metaxa_resolver.knowledge.transfer import replace as replace_knowledge_base
    from metaxa_resolver.menu.resolving import Resolver
    from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin
    from metaxa_resolver.web import blueprint
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = [
    "Case",
    "DefaultService",
    "KbartTarget",
    "KnowledgeStore",
    "LeftOutError",
    "Link",
    "Plugin",
    "Resolver",
    "Site",
    "blueprint",
    "entities_of",
    "entity_named",
    "export_knowledge_base",
    "list_entity_rows",
    "load_kbart",
    "open_site",
    "replace_knowledge_base",
]
