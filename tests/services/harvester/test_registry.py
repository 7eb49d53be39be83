import json

import pytest

from metaxa_core.errors import MetaxaError
from metaxa_core.registry import listing
from metaxa_core.registry.entries import Aggregator, Details, Provider
from metaxa_core.registry.file import registry_file
from metaxa_core.sources.specs import Credentials
from metaxa_harvester.registry import editing, scheduling
from metaxa_harvester.registry.importing import import_registry
from metaxa_harvester.sources.removal import remove_source
from tests.support.harvesting import Harvesting

LIBRARY = Provider("Library", "lib", "Hub", "FIN", "Books", "https://lib.example", "Library")


def fill(database):
    harvesting = Harvesting(database)
    secret = Credentials(token="hunter2").sealed(database.settings)
    harvesting.register("https://lib.example/oai", name="theses", set="t", credentials=secret)
    with database.transaction() as tx:
        editing.save_aggregator(tx, Aggregator("Hub", "hub"))
        editing.save_provider(tx, LIBRARY)
        editing.describe_source(
            tx, harvesting.source_id, Details("Library", "th", "", "Finnish", "x")
        )
        scheduling.add_schedule(tx, harvesting.source_id, "weekly", full=True)
    return harvesting.source_id, secret


def test_entries_are_tidied_renamed_and_deleted_without_what_they_hold(each_database):
    source_id, _ = fill(each_database)
    with each_database.transaction() as tx:
        editing.save_aggregator(tx, Aggregator("Portal", "hub"), was="Hub")
        placed = listing.placements(tx)[source_id]
        assert (placed.aggregator.name, placed.output_set) == ("Portal", "x")
        assert (placed.provider.country, placed.provider.type) == ("fi", "library")
        editing.delete_aggregator(tx, "Portal")
        assert [each.aggregator for each in listing.list_providers(tx)] == [""]
        editing.delete_provider(tx, "Library")
        assert listing.details_of(tx) == {source_id: Details("", "th", "", "fi", "x")}


@pytest.mark.parametrize(
    ("provider", "cause"),
    [
        (Provider("Library"), "has that name"),
        (Provider("Other", code="lib"), "has that code"),
        (Provider(" "), "name must have"),
        (Provider("Other", code="a:b"), "A code has"),
        (Provider("Other", aggregator="Nowhere"), "no aggregator 'Nowhere'"),
        (Provider("Other", country="xx"), "ISO 3166"),
        (Provider("Other", home_page="javascript:alert(1)"), "starts with http"),
        (Provider("Other", type="shop"), "one of: museum"),
    ],
)
def test_a_bad_entry_is_refused_with_its_cause(database, provider, cause):
    fill(database)
    with pytest.raises(MetaxaError, match=cause):
        database.run(lambda tx: editing.save_provider(tx, provider))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_file_restores_the_registry_and_holds_no_secret(database, encoding):
    source_id, secret = fill(database)
    exported = database.run(registry_file)
    assert secret.encode() not in exported
    with database.transaction() as tx:
        remove_source(tx, source_id)
        editing.delete_provider(tx, "Library")
    for _ in range(2):
        database.run(lambda tx: import_registry(tx, exported.decode().encode(encoding), True))
        assert database.run(registry_file) == exported


def test_a_file_from_a_page_cannot_name_a_local_path_and_a_fault_imports_nothing(database):
    listed = {"version": 1, "sources": [{"name": "here", "location": __file__}]}
    done = database.run(lambda tx: import_registry(tx, json.dumps(listed).encode(), False))
    assert (done.sources, len(done.skipped)) == (0, 1)

    listed |= {"aggregators": [{"name": "Hub"}], "providers": [{"name": "P", "country": "?"}]}
    with pytest.raises(MetaxaError, match="because of the provider 'P'"):
        database.run(lambda tx: import_registry(tx, json.dumps(listed).encode(), True))
    assert database.run(listing.list_aggregators) == []
