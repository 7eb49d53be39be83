"""`source.requested` and the pages' requests, whose locations are not trusted."""

import json
import re
import subprocess
import sys
from pathlib import Path

import jsonschema
import msgspec
import pika
import pytest

from metaxa_core.bus import rabbit
from metaxa_core.bus.requests import ask
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.messages import message_types
from metaxa_core.messages.harvester import AddSource, ProbeLocation
from metaxa_core.schema.harvester import sources
from metaxa_core.settings.core import BROKER_URL
from metaxa_core.sources.listing import list_sources
from metaxa_core.sources.specs import SourceSpec
from tests.support.harvesting import Harvesting, bibtex, counts, titles_of, until
from tests.support.web_server import Response, WebServer

SCHEMAS = Path(__file__).parents[3] / "docs" / "reference" / "schemas"
PUBLIC = {topic: kind for topic, kind in message_types().items() if kind.public}


def schema(topic):
    return json.loads((SCHEMAS / f"{topic}.json").read_text())


@pytest.mark.parametrize("topic", PUBLIC)
def test_each_public_event_has_its_published_schema(topic):
    (generated,) = msgspec.json.schema(PUBLIC[topic])["$defs"].values()
    published = schema(topic)
    jsonschema.Draft202012Validator.check_schema(published)
    assert published["properties"].keys() == generated["properties"].keys()
    assert set(published["required"]) - {"version"} == set(generated["required"])


def test_any_client_can_request_a_source_and_follow_it(service_settings, repository, tmp_path):
    settings = service_settings.replace(allowed_hosts="127.0.0.1")
    requests = {
        "good": {"location": repository.url, "name": "example", "set": None, "unknown": 1},
        "private": {"location": repository.url.replace("127.0.0.1", "ann:secret@localhost")},
        "path": {"location": str(tmp_path)},
        "mistyped": {"location": 7},
        "future": {"version": 2, "location": repository.url},
    }
    bodies = {key: json.dumps(value) for key, value in requests.items()} | {"garbled": "{"}
    answers = {}

    def collect(channel, method, properties, body):
        event = json.loads(body)
        answers[properties.correlation_id] = method.routing_key, event

    with Database(settings) as database, rabbit.connected(settings) as channel:
        channel.queue_declare("listener", exclusive=True)
        for topic in ("run.finished", "source.refused"):
            channel.queue_bind("listener", "metaxa", topic)
        channel.basic_consume("listener", collect, auto_ack=True)
        for key, body in bodies.items():
            properties = pika.BasicProperties(correlation_id=key)
            channel.basic_publish("metaxa", "source.requested", body.encode(), properties)
        with Harvesting(database).workers():
            until(lambda: len(answers) == len(bodies))
    for topic, event in answers.values():
        jsonschema.validate(event, schema(topic))
    topic, event = answers.pop("good")
    assert (topic, event["source"], event["state"]) == ("run.finished", "example", "complete")
    assert (event["read"], event["stored"], event["correlation_id"]) == (12, 12, "good")
    assert {topic for topic, _ in answers.values()} == {"source.refused"}
    assert "METAXA_ALLOWED_HOSTS" in answers["private"][1]["reason"]
    assert "secret" not in str(answers["private"])
    assert "METAXA_IMPORT_ROOT" in answers["path"][1]["reason"]
    assert repository.pages == [0, 1, 2]


def test_the_example_in_the_docs_prints_its_answer(service_settings, repository):
    (example,) = re.findall(
        r"```python\n(.*?)```", (SCHEMAS.parents[1] / "sources.md").read_text(), re.S
    )
    example = example.replace("amqp://user:password@broker/%2F", service_settings[BROKER_URL])
    example = example.replace("https://repository.example.org/oai", repository.url)
    assert not re.search(r"@broker|example\.org", example)
    settings = service_settings.replace(allowed_hosts="127.0.0.1")
    with Database(settings) as database, rabbit.connected(settings), Harvesting(database).workers():
        command = [sys.executable, "-W", "error::DeprecationWarning", "-c", example]
        result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, "")
    assert re.match(r"run.finished .*'state': 'complete'.*'stored': 12,", result.stdout)


def test_an_untrusted_path_must_be_under_the_import_root(harvesting_with, tmp_path):
    (tmp_path / "root").mkdir()
    for path in (tmp_path / "root" / "in.bib", tmp_path / "out.bib"):
        path.write_text(bibtex([1]))
    harvesting = harvesting_with(import_root=tmp_path / "root")
    assert counts(harvesting.add("in.bib", trusted=False)) == ("complete", {"stored": 1})
    with pytest.raises(MetaxaError, match="outside METAXA_IMPORT_ROOT"):
        harvesting.register((tmp_path / "out.bib").as_uri(), trusted=False)
    (tmp_path / "root" / "in.bib").unlink()
    (tmp_path / "root" / "in.bib").symlink_to(tmp_path / "out.bib")
    assert "outside METAXA_IMPORT_ROOT" in harvesting.update().error


def test_an_untrusted_source_is_guarded_after_a_redirect(harvesting_with, repository):
    moved = Response(status=302, headers={"Location": repository.url})
    with WebServer(lambda request: moved) as front:
        harvesting = harvesting_with(allowed_hosts=f"127.0.0.1:{front.server_port}")
        run = harvesting.add(f"{front.root}/oai", trusted=False)
    assert (run.state, "METAXA_ALLOWED_HOSTS" in run.error) == ("failed", True)
    assert repository.requests == []


def test_the_pages_cannot_reach_a_private_address_or_take_a_name(harvesting_with, repository):
    harvesting = harvesting_with(allowed_hosts="localhost")
    database = harvesting.database
    harvesting.register(repository.url, name="mine")
    allowed = repository.url.replace("127.0.0.1", "localhost")
    with harvesting.workers():
        for request in (AddSource, ProbeLocation):
            with pytest.raises(MetaxaError, match="METAXA_ALLOWED_HOSTS"):
                ask(database, request(spec=SourceSpec(location=repository.url)))
        with pytest.raises(MetaxaError, match="another location"):
            ask(database, AddSource(spec=SourceSpec(location=allowed, name="mine")))
        assert repository.requests == []
        assert ask(database, ProbeLocation(spec=SourceSpec(location=allowed)))["name"]
    assert [each.location for each in database.run(list_sources)] == [repository.url]


def test_a_worker_leaves_a_path_from_another_machine_alone(service_settings, tmp_path):
    file = tmp_path / "a.bib"
    file.write_text(bibtex(range(3)))
    with Database(service_settings) as database:
        harvesting = Harvesting(database)
        with harvesting.workers():
            harvesting.register(file)
            assert harvesting.finished(harvesting.start()).stored == 3
            file.write_text(bibtex(range(2)))
            database.run(lambda tx: tx.execute(sources.update().values(machine="laptop")))
            assert "is on laptop" in harvesting.finished(harvesting.start()).error
        assert harvesting.titles() == titles_of(range(3))
