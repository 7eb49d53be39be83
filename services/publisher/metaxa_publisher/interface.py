"""The only module of the publisher that code outside it may import.

It offers its service, blueprint and operations.
Each name is imported when it is first used, so a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use

if TYPE_CHECKING:
    from metaxa_publisher.access_points import define as define_access_point
    from metaxa_publisher.access_points import find as find_by_access_point
    from metaxa_publisher.access_points import index_changes as index_access_points
    from metaxa_publisher.access_points import listing as list_access_points
    from metaxa_publisher.access_points import remove as remove_access_point
    from metaxa_publisher.deliveries.building import deliver_each_harvest
    from metaxa_publisher.deliveries.building import deliver_latest as deliver_latest_harvest
    from metaxa_publisher.deliveries.copies import list_copies as list_delivered_copies
    from metaxa_publisher.deliveries.states import ABORTED as DELIVERY_ABORTED
    from metaxa_publisher.deliveries.states import ON_REQUEST as ABORTED_ON_REQUEST
    from metaxa_publisher.deliveries.states import abort as abort_delivery
    from metaxa_publisher.deliveries.states import advance as advance_delivery
    from metaxa_publisher.deliveries.states import delete as delete_delivery
    from metaxa_publisher.deliveries.states import get_delivery, list_deliveries
    from metaxa_publisher.deliveries.states import history as delivery_history
    from metaxa_publisher.folder_exports.exports import add as add_folder_export
    from metaxa_publisher.folder_exports.exports import listing as list_folder_exports
    from metaxa_publisher.folder_exports.exports import remove as remove_folder_export
    from metaxa_publisher.folder_exports.folders import write_folder
    from metaxa_publisher.formats.crosswalks import Draft as CrosswalkDraft
    from metaxa_publisher.formats.crosswalks import preview as preview_crosswalk
    from metaxa_publisher.formats.crosswalks import register as register_crosswalk
    from metaxa_publisher.formats.crosswalks import remove as remove_crosswalk
    from metaxa_publisher.formats.crosswalks import seen_paths as paths_in_records
    from metaxa_publisher.publishing.journal import lock as lock_publishing
    from metaxa_publisher.publishing.naming import innermost as innermost_sets
    from metaxa_publisher.publishing.publications import Publication, list_publications
    from metaxa_publisher.publishing.withholding import named as find_publication
    from metaxa_publisher.publishing.withholding import set_published
    from metaxa_publisher.service import service
    from metaxa_publisher.summaries import crosswalks_of
    from metaxa_publisher.summaries import summaries as summarize_publications
    from metaxa_publisher.web import blueprint
    from metaxa_publisher.work import PUBLISHING as PUBLISHING_STEPS
    from metaxa_publisher.work import catch_up
else:
    __getattr__ = import_on_first_use(__name__)

__all__ = [
    "ABORTED_ON_REQUEST",
    "DELIVERY_ABORTED",
    "PUBLISHING_STEPS",
    "CrosswalkDraft",
    "Publication",
    "abort_delivery",
    "add_folder_export",
    "advance_delivery",
    "blueprint",
    "catch_up",
    "crosswalks_of",
    "define_access_point",
    "delete_delivery",
    "deliver_each_harvest",
    "deliver_latest_harvest",
    "delivery_history",
    "find_by_access_point",
    "find_publication",
    "get_delivery",
    "index_access_points",
    "innermost_sets",
    "list_access_points",
    "list_delivered_copies",
    "list_deliveries",
    "list_folder_exports",
    "list_publications",
    "lock_publishing",
    "paths_in_records",
    "preview_crosswalk",
    "register_crosswalk",
    "remove_access_point",
    "remove_crosswalk",
    "remove_folder_export",
    "service",
    "set_published",
    "summarize_publications",
    "write_folder",
]
