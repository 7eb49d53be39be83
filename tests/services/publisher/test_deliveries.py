import hashlib
import json

import pytest
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.events import RunFinished
from metaxa_core.schema.publisher import record_copies
from metaxa_publisher.deliveries import building
from metaxa_publisher.deliveries.states import STATES
from tests.support.harvesting import Harvesting
from tests.support.publishing import Publishing, bundle, upgrade_again

RECEIVER = STATES[2:7]
NEW = "/publications/s/deliveries"


class Site(Publishing):
    def __init__(self, database, folder):
        super().__init__(database)
        self.file, self.harvesting = folder / "s.bib", Harvesting(database)
        self.import_titles(a="A", b="B", c="C")

    def import_titles(self, **titles):
        entries = (f"@book{{{key},\n title = {{{title}}}\n}}\n" for key, title in titles.items())
        self.file.write_text("".join(entries))
        return self.harvesting.add(self.file)

    def deliver(self, **body):
        path = f"/deliveries/{self.api('POST', NEW, 201, json=body)['id']}"
        self.settle()
        return path

    def records(self, path):
        return {each["identifier"]: each for each in self.api("GET", f"{path}/records")["items"]}


@pytest.fixture
def site(database, tmp_path):
    return Site(database, tmp_path)


def test_only_the_next_state_is_allowed_and_history_is_kept(site):
    path = f"/deliveries/{site.api('POST', NEW, 201)['id']}"
    for state in STATES:
        site.api("PUT", f"{path}/state", 409, json={"state": state})
    site.settle()
    for following in (*RECEIVER, None):
        for state in set(STATES) - {following}:
            site.api("PUT", f"{path}/state", 409, json={"state": state})
        site.api("POST", f"{path}/abort", 409)
        if following:
            assert site.api("PUT", f"{path}/state", json={"state": following})["state"] == following
            site.api("DELETE", path, 409)
    assert [entry["state"] for entry in site.api("GET", f"{path}/history")] == list(STATES[:7])


def test_an_unchanged_record_is_shared_and_a_copy_never_changes(
    each_database, tmp_path, monkeypatch
):
    monkeypatch.setattr(building, "SLICE", 2)
    site = Site(each_database, tmp_path)
    first = site.deliver()
    before = site.records(first)
    for copy in before.values():
        assert "\n" in copy["text"]
        assert copy["sha256"] == hashlib.sha256(copy["text"].replace("\n", "").encode()).hexdigest()
    site.import_titles(a="A", b="B2", c="C")
    second = site.deliver()
    after = site.records(second)
    assert [after[key]["id"] == before[key]["id"] for key in "abc"] == [True, False, True]
    assert (site.api("GET", second)["shared"], site.records(first)) == (2, before)

    site.api("DELETE", first, 204)
    assert site.records(second) == after
    assert site.database.run(lambda tx: tx.scalar(sa.func.count(record_copies.c.id))) == 3


def test_the_receiver_sets_the_states_of_records_all_or_none(each_database, tmp_path):
    site = Site(each_database, tmp_path)
    path = site.deliver()
    site.api("PATCH", f"{path}/records", 404, json={"states": {"1": "broken", "9": "idle"}})
    site.api("PATCH", f"{path}/records", 400, json={"states": {"1": "lost"}})
    site.api("PATCH", f"{path}/records", 204, json={"states": {"2": "verified"}})
    assert [c["state"] for c in site.records(path).values()] == ["created", "verified", "created"]
    assert len(site.api("GET", f"{path}/records?state=verified")["items"]) == 1


def test_each_harvest_is_delivered_and_announced_once(site, monkeypatch):
    sent, emit = [], Transaction.emit
    monkeypatch.setattr(Transaction, "emit", lambda tx, m, **o: (sent.append(m), emit(tx, m, **o)))
    site.settle()
    site.api("PUT", NEW, 204, json={"prefix": "oai_dc"})
    run = site.import_titles(a="A", b="B2", c="C")
    repeated = next(message for message in sent if isinstance(message, RunFinished))
    site.database.run(lambda tx: tx.emit(repeated))
    site.settle()
    [delivery] = site.api("GET", "/deliveries")["items"]
    [event] = [message for message in sent if message.topic == "delivery.completed"]
    assert (event.delivery_id, event.source, event.run_id) == (delivery["id"], "s", run.id)
    assert "<dc:title>B2<" in json.dumps(site.records(f"/deliveries/{delivery['id']}"))


def test_a_delivery_never_mixes_two_harvests(site, monkeypatch):
    monkeypatch.setattr(building, "SLICE", 2)
    path = f"/deliveries/{site.api('POST', NEW, 201)['id']}"
    site.database.run(building.build_some)
    site.import_titles(a="A2", b="B", c="C2")
    site.settle()
    assert (site.api("GET", path)["state"], site.records(path)) == ("aborted", {})
    site.api("PUT", f"{path}/state", 409, json={"state": "processing"})


def test_a_failed_harvest_gives_an_aborted_delivery(site):
    site.file.unlink()
    site.harvesting.update()
    assert "ended as failed" in site.api("GET", site.deliver())["error"]


def test_a_record_whose_crosswalk_fails_is_left_out_and_counted(site):
    site.crosswalk("s", "oai_dc", "w", bundle("<xsl:if test=\"dc:title != 'B'\"><w/></xsl:if>"))
    path = site.deliver(prefix="w")
    assert (list(site.records(path)), site.api("GET", path)["failures"]) == (["a", "c"], 1)


def test_the_records_of_a_completed_package_keep_their_states(each_database, tmp_path):
    site = Site(each_database, tmp_path)
    first = site.deliver()
    site.api("PATCH", f"{first}/records", 204, json={"states": {"1": "verified"}})
    for state in RECEIVER:
        site.api("PUT", f"{first}/state", json={"state": state})
    before = site.records(first)
    site.api("PATCH", f"{first}/records", 409, json={"states": {"1": "broken"}})
    later = site.deliver()
    assert site.records(later) == before
    site.api("PATCH", f"{later}/records", 204, json={"states": {"1": "broken", "2": "broken"}})
    assert [copy["state"] for copy in site.records(later).values()][:2] == ["broken", "broken"]
    assert site.records(first) == before
    assert site.api("GET", f"{first}/records?state=broken")["items"] == []


def test_a_delivery_that_is_asked_for_twice_is_made_once(site):
    assert site.api("POST", NEW, 201)["id"] == site.api("POST", NEW, 201)["id"]
    site.settle()
    refused = site.client.submit(f"{NEW}/make")
    assert (refused.status_code, "holds this harvest" in refused.text) == (409, True)
    site.client.submit(f"{NEW}/make", {"again": "true"})
    assert len(site.api("GET", "/deliveries")["items"]) == 2


def test_an_upgrade_fixes_the_states_in_packages_that_were_completed(each_database, tmp_path):
    site = Site(each_database, tmp_path)
    first, later = site.deliver(), site.deliver()
    for state in RECEIVER:
        site.api("PUT", f"{first}/state", json={"state": state})
    upgrade_again(each_database)
    site.api("PATCH", f"{later}/records", 204, json={"states": {"1": "broken"}})
    assert [site.records(path)["a"]["state"] for path in (first, later)] == ["created", "broken"]
