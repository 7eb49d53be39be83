import base64
import os

import pytest

from metaxa_core.errors import MetaxaError
from metaxa_core.schema.shared import outbox
from metaxa_core.sources.listing import list_sources
from metaxa_core.sources.specs import Credentials, SourceSpec
from metaxa_harvester import protocols
from metaxa_harvester.sources.probing import probe
from metaxa_harvester.sources.registering import register
from tests.support.harvesting import bibtex, counts, titles_of
from tests.support.oai_repository import edited, oai_error
from tests.support.web_server import Response

URL = "https://Repository.example/oai"


def written(path, records=range(3)):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(bibtex(records))
    return path


def test_one_location_is_one_source_however_it_is_spelt(harvesting, tmp_path):
    path = written(tmp_path / "my refs.bib")
    spellings = [path, os.path.relpath(path), path.as_uri(), f"{tmp_path}/data/../my refs.bib"]
    found = [harvesting.register(each) for each in spellings]
    assert [(each.name, each.is_new) for each in found] == [("my refs", True)] + [
        ("my refs", False)
    ] * 3


def test_a_default_name_that_is_taken_gives_way_to_another(harvesting, tmp_path):
    paths = [written(tmp_path / each) for each in ("a/refs.bib", "b/refs.bib", "refs.bib.gz")]
    names = [harvesting.register(path).name for path in (*paths, paths[1])]
    assert names == ["refs", "refs-2", "refs-3", "refs-2"]


def test_each_set_and_prefix_of_a_repository_is_a_source(harvesting):
    asked = [{}, {"set": "theses"}, {"prefix": "mods"}, {"prefix": "oai_dc"}, {"set": "theses"}]
    names = [harvesting.register(URL, **options).name for options in asked]
    assert [name.removeprefix("repository.example") for name in names] == [
        *("", "-theses", "-mods", "", "-theses")
    ]


def test_a_name_that_is_given_moves_its_source(harvesting, tmp_path):
    harvesting.add(written(tmp_path / "v1.bib"), name="papers")
    run = harvesting.add(written(tmp_path / "v2.bib", range(1, 4)), name="papers")
    assert counts(run) == ("complete", {"stored": 1, "unchanged": 2, "deleted": 1})
    assert harvesting.titles() == titles_of(range(1, 4))


def test_registering_tells_the_graph(database):
    database.run(lambda tx: register(tx, SourceSpec(location=URL, graph="theses")))
    (message,) = database.run(lambda tx: tx.execute(outbox.select()).all())
    assert (message.topic, b"theses" in message.body) == ("source.added", True)


@pytest.mark.parametrize(
    ("location", "options", "cause"),
    [
        ("", {}, "must be a path"),
        ("no-such-file.bib", {}, "no file or folder"),
        ("a\0b", {}, "valid characters"),
        ("ftp://repository.example/x", {}, "No protocol"),
        ("http://", {}, "no valid host"),
        ("http://repository.example:port/", {}, "no valid host"),
        (URL, {"name": "x" * 191}, "1 to 190"),
        (URL, {"name": "a\x1b[2J"}, "printable"),
        (URL, {"format": "nonsense"}, "no format named"),
        (URL, {"encoding": "nonsense"}, "nonsense"),
        (URL, {"own": {"colour": "red"}}, "no option 'colour'"),
        (URL, {"own": {"from": "last week"}}, "must look like"),
        ("x.bib", {"upload": "0" * 40}, "Upload it again"),
    ],
)
def test_a_faulty_source_is_refused_with_its_cause(harvesting, location, options, cause):
    with pytest.raises(MetaxaError, match=cause):
        harvesting.register(location, **options)
    assert harvesting.database.run(list_sources) == []


@pytest.mark.parametrize(
    ("credentials", "header", "value"),
    [
        (None, "Authorization", "Basic " + base64.b64encode("ann:sésame@1".encode()).decode()),
        (Credentials(token="sesame"), "Authorization", "Bearer sesame"),
        (Credentials(token="sesame", header="X-Key"), "X-Key", "sesame"),
    ],
)
def test_secrets_are_sent_and_never_stored_in_the_clear(
    harvesting, repository, settings, credentials, header, value
):
    respond = repository.respond
    repository.respond = lambda asked: (
        respond(asked) if asked.headers[header] == value else Response(status=401)
    )
    assert "--user or --token" in harvesting.add(repository.url).error
    if credentials:
        run = harvesting.add(repository.url, credentials=credentials.sealed(settings))
    else:
        run = harvesting.add(repository.url.replace("//", "//ann:s%C3%A9same%401@"))
    assert counts(run) == ("complete", {"stored": 12})
    assert harvesting.add(repository.url).state == "complete"
    assert harvesting.source().location == repository.url
    stored = b"".join(
        path.read_bytes() for path in settings.data.glob("metaxa.sqlite*") if path.is_file()
    )
    assert b"sesame" not in stored
    assert b"same@1" not in stored
    assert b"same%401" not in stored


def test_secrets_do_not_move_to_another_host(harvesting, settings):
    harvesting.register(URL, name="one", credentials=Credentials(token="t").sealed(settings))
    harvesting.register("https://other.example/oai", name="one")
    assert not harvesting.source().has_credentials


def test_a_probe_shows_name_formats_and_sets(settings, repository):
    repository.items["oai:test:0"].set = "theses"
    found = probe(settings, SourceSpec(location=repository.url))
    assert (found.protocol, found.name) == ("oai-pmh", "Test & Trial")
    assert (found.formats, found.sets) == ({"oai_dc": "urn:dc"}, {"theses": "Theses"})


def test_a_probe_shows_what_it_can_when_a_list_fails(settings, repository):
    repository.fail("ListSets", Response(status=500))
    found = probe(settings, SourceSpec(location=repository.url))
    assert (list(found.formats), "HTTP 500" in found.warnings[0]) == (["oai_dc"], True)


@pytest.mark.parametrize(
    "fault", [oai_error("badVerb"), Response(status=404), Response(status=500)]
)
@pytest.mark.parametrize("verbs", [["Identify"], ["Identify", "ListMetadataFormats"]])
def test_a_repository_with_no_identify_can_be_probed(settings, repository, verbs, fault):
    for verb in verbs:
        repository.fail(verb, fault, always=True)
    found = probe(settings, SourceSpec(location=repository.url))
    assert (found.protocol, "does not identify itself" in found.warnings[0]) == ("oai-pmh", True)
    assert list(found.formats) == (["oai_dc"] if len(verbs) == 1 else [])


def test_credentials_are_cleared_only_on_request(metaxa, repository):
    sent = []
    for options in (["--user", "ann:secret"], ["--replace"], ["--no-credentials"]):
        metaxa("add", repository.url, "--name", "mine", "--no-integrate", *options)
        sent.append("Authorization" in repository.requests[-1].headers)
    assert sent == [True, True, False]


def test_a_probe_of_endless_sets_ends(settings, repository):
    repository.items["oai:test:0"].set = "theses"
    endless = edited(b"</ListSets>", b"<resumptionToken>more</resumptionToken></ListSets>")
    repository.fail("ListSets", endless, always=True)
    found = probe(settings, SourceSpec(location=repository.url))
    assert (list(found.sets), found.warnings) == (["theses"], ["It has more sets than are shown."])


def test_a_probe_tells_a_file_s_format(settings, repository, tmp_path):
    repository.respond = lambda request: Response(bibtex([1]).encode())
    for location in (repository.url, str(written(tmp_path / "a.bib"))):
        assert list(probe(settings, SourceSpec(location=location)).formats) == ["bibtex"]


PLUGIN = """
from metaxa_formats.model import RawRecord
from metaxa_harvester.protocol import Batch, Ending, Part, Protocol

def harvest(job):
    yield Batch(parts=[Part("shelf", [RawRecord("k1", "bibtex", b"@misc{k1, title={Title 1}}")])])
    yield Batch(ending=Ending(whole=1 / len(job.options.set) > 0))

SHELF = Protocol(
    name="shelf", title="Shelf", claims=lambda spec: "shelf:" in spec.location, harvest=harvest
)
"""


def test_a_plugin_adds_a_protocol_and_its_faults_end_its_runs(harvesting, tmp_path, monkeypatch):
    (tmp_path / "shelf_plugin.py").write_text(PLUGIN)
    about = tmp_path / "shelf_plugin-1.dist-info"
    about.mkdir()
    (about / "METADATA").write_text("Name: shelf-plugin\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[metaxa.protocols]\nshelf = shelf_plugin:SHELF\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(protocols, "_plugins", protocols._plugins.__wrapped__)
    assert counts(harvesting.add("shelf://home", set="a")) == ("complete", {"stored": 1})
    assert "ZeroDivisionError" in harvesting.add("shelf://home").error
