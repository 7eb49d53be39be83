"""Real records, harvested by other people's clients and by a second installation.

They take a few files of each kind. With METAXA_TEST_WHOLE_CORPUS=1 they take all.
"""

import os
import subprocess
from contextlib import suppress

import pytest
import requests
from sickle import Sickle

from metaxa_core.db.database import Database
from metaxa_core.records import statements
from metaxa_core.settings import Settings
from metaxa_core.sources.raw import list_records
from metaxa_formats import reading
from metaxa_formats.errors import InputError
from metaxa_formats.input import inputs
from metaxa_formats.writers.dublin_core import is_valid
from metaxa_formats.xml.oai import read_response
from metaxa_formats.xml.payload import payload
from metaxa_publisher.publishing import naming
from tests.support.harvesting import Harvesting, until
from tests.support.oai_schemas import validator
from tests.support.pipeline import transform
from tests.support.publishing import Answer, Publishing, deleted, titled
from tests.support.web import served

WHOLE = bool(os.environ.get("METAXA_TEST_WHOLE_CORPUS"))
NO_RECORDS = ("schemas", "openurl", "MANIFEST.tsv")
pytestmark = pytest.mark.timeout(3600)


def raws_in(folder):
    files = inputs.files_of(folder)
    small = [file for file in files if file.stat().st_size < 150_000]
    found = {}
    for file in files if WHOLE else small[:: max(1, len(small) // 12)]:
        with suppress(InputError):
            raws = [raw for _, raw in reading.split(inputs.inputs_of(file))]
            found |= {raw.id: raw for raw in raws[: None if WHOLE else 8]}
    return list(found.values())


@pytest.fixture(scope="module")
def published(corpus, tmp_path_factory):
    """The address, the database, and each source's id and raw records by its name."""
    settings = Settings(data=tmp_path_factory.mktemp("first"), oai_page_size=500 if WHOLE else 100)
    with Database(settings) as database:
        folders = sorted(each for each in corpus.iterdir() if each.name not in NO_RECORDS)
        raws = {folder.name: raws_in(folder) for folder in folders}
        sources = {name: (transform(database, name, each), each) for name, each in raws.items()}
        with served(database, ["publisher"]) as url:
            yield f"{url}/oai", database, sources


def contents(database, source_id, stem=""):
    """Each identifier's record less its id, or None for a deletion."""
    local = naming.local_part if stem else str
    with database.transaction() as tx:
        listed = list_records(tx, source_id, 0, 10**9)
        found = {stem + local(each.id): None for each in listed if each.state == "deleted"}
        for _, record in statements.live_records(tx, source_id):
            # The paths of a person's own files are not published.
            stated = {term: values for term, values in record.statements.items() if term != "file"}
            found[stem + local(record.id)] = (stated, record.names, record.channel_kinds)
    return found


def everything(database, ids):
    return {
        identifier: content
        for name, source_id in ids.items()
        for identifier, content in contents(
            database, source_id, f"oai:metaxa.local:{name}:"
        ).items()
    }


def expected(published):
    _, database, sources = published
    return everything(database, {name: source_id for name, (source_id, _) in sources.items()})


def pages(url, **arguments):
    while arguments:
        page = Answer(requests.get(url, {"verb": "ListRecords", **arguments}).content)
        yield page
        arguments = page.token and {"resumptionToken": page.token}


def test_sickle_and_oai_pmh_get_every_record(published, tool):
    url, wanted = published[0], expected(published)
    records = Sickle(url).ListRecords(metadataPrefix="oai_dc")
    listed = [(each.header.identifier, each.deleted) for each in records]
    assert sorted(listed) == sorted((key, content is None) for key, content in wanted.items())
    command = [tool("oai_pmh", "libhttp-oai-perl"), "--metadataPrefix", "oai_dc", url]
    assert subprocess.run(command, capture_output=True, check=True).stdout.count(b"\f") == len(
        wanted
    )


@pytest.mark.parametrize("prefix", ["oai_dc", "statements", "dblp", "marcxchange"])
def test_the_responses_are_valid(published, prefix, corpus, tool, tmp_path):
    found = list(pages(published[0], metadataPrefix=prefix))
    assert found[0].error is None
    validator(corpus, tool, tmp_path)(page.body for page in found)


def test_original_formats_and_simple_dublin_core_read_back_to_the_same_statements(published):
    url, wanted = published[0], expected(published)
    simple = {
        f"oai:metaxa.local:{name}:{naming.local_part(raw.id)}"
        for name, (_, raws) in published[2].items()
        for raw in raws
        if raw.format == "dc" and not (raw.deleted or raw.problem) and is_valid(payload(raw).xml)
    }
    assert simple
    prefixes = {each.metadataPrefix for each in Sickle(url).ListMetadataFormats()}
    assert prefixes >= {"dc", "marc21", "marcxchange", "mods", "datacite", "dblp", "oai_citeseer"}
    for prefix in prefixes - {"ese", "statements"}:
        for page in pages(url, metadataPrefix=prefix):
            for raw in read_response(page.body).records:
                if not raw.deleted and (prefix != "oai_dc" or raw.id in simple):
                    assert reading.parse(raw).statements == wanted[raw.id][0], (prefix, raw.id)


def test_a_second_installation_ends_with_the_same_statements_and_deletions(published, database):
    second = Harvesting(database)
    second.register(published[0], prefix="statements")
    run_id = second.start()
    with second.workers():
        until(lambda: not second.run(run_id).in_progress, seconds=1800)
    run = second.run(run_id)
    assert (run.state, run.rejected) == ("complete", 0)
    assert contents(database, second.source_id) == expected(published)


@pytest.mark.parametrize("prefix", ["oai_dc", "statements"])
def test_a_second_installation_keeps_up_by_fetching_only_changes(database, tmp_path, prefix):
    with (
        Database(Settings(data=tmp_path / "first")) as origin,
        served(origin, ["publisher"]) as url,
    ):
        first, second = Publishing(origin, oai_page_size=2), Harvesting(database)
        ids = {"s": first.add("s", *(titled(key, key) for key in "abcde"))}
        first.ask()
        first.wait(7 * 24 * 3600)
        assert second.add(f"{url}/oai", prefix=prefix).stored == 5
        first.add("s", titled("a", "A2", "<dc:creator>Aho, A.</dc:creator>"), deleted("b"))
        ids["t"] = first.add("t", titled("a", "Other"))
        run = second.update()
        assert (run.read, run.stored, run.deleted) == (3, 2, 1)
        assert contents(database, second.source_id) == everything(origin, ids)
