import gzip
import re
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_core.bus.worker import drain
from metaxa_core.messages.registry import DescribeSource, SaveAggregator, SaveProvider
from metaxa_core.registry.entries import Aggregator, Details, Provider
from metaxa_core.settings import Settings
from metaxa_formats.model import RawRecord
from metaxa_harvester.service import service as harvester
from metaxa_publisher.oai import lists
from metaxa_publisher.publishing import naming
from tests.support.graphs import document
from tests.support.harvesting import Harvesting
from tests.support.oai_repository import Item, Repository
from tests.support.oai_schemas import validator
from tests.support.publishing import Answer, Publishing, deleted, thing, titled

LIST = "verb=ListRecords&metadataPrefix=oai_dc"
GET = "verb=GetRecord&metadataPrefix=oai_dc&identifier="
MARC = (
    b'<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>'
    b'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">M</subfield></datafield></record>'
)
ERRORS = {
    "": "badVerb",
    "verb=Delete": "badVerb",
    "verb=Identify&verb=Identify": "badVerb",
    "verb=Identify&set=s": "badArgument",
    "verb=Identify&%00<=1": "badArgument",
    "verb=ListRecords": "badArgument",
    "verb=GetRecord&metadataPrefix=oai_dc": "badArgument",
    "verb=ListRecords&metadataPrefix=a%20b": "badArgument",
    f"{LIST}&metadataPrefix=oai_dc": "badArgument",
    f"{LIST}&set=": "badArgument",
    f"{LIST}&resumptionToken=x": "badArgument",
    f"{LIST}&from=yesterday": "badArgument",
    f"{LIST}&from=2023-02-30": "badArgument",
    f"{LIST}&from=2023-01-01T00:00:00": "badArgument",
    f"{LIST}&from=2023-01-01&until=2024-01-01T00:00:00Z": "badArgument",
    f"{LIST}&from=2024-01-02&until=2024-01-01": "badArgument",
    "verb=ListRecords&resumptionToken=%00é<": "badResumptionToken",
    "verb=ListSets&resumptionToken=x": "badResumptionToken",
    "verb=ListIdentifiers&metadataPrefix=lido": "cannotDisseminateFormat",
    f"{GET.replace('oai_dc', 'marc21')}oai:metaxa.local:s:a": "cannotDisseminateFormat",
    f"{GET}oai:metaxa.local:s:nothing": "idDoesNotExist",
    f'{GET}%25"[%00': "idDoesNotExist",
    "verb=ListMetadataFormats&identifier=oai:elsewhere.example:s:a": "idDoesNotExist",
    "verb=ListMetadataFormats&identifier=oai:metaxa.local:s:gone": "noMetadataFormats",
    f"{LIST}&set=none": "noRecordsMatch",
    f"{LIST}&until=0001-01-01": "noRecordsMatch",
    f"{LIST}&from=9999-12-31T23:59:59Z": "noRecordsMatch",
}


@pytest.fixture
def site(database):
    made = Publishing(database, oai_page_size=2)
    made.add("s", titled("a", "A & <a>"), deleted("gone"), RawRecord("m", "marcxml", MARC))
    made.add("Åbo: theses", document("x y/%#&é", "X\uffff", author="Aho, A."), thing("t", "T"))
    return made


def test_each_wrong_request_gets_its_error_code(site):
    answers = {query: Answer(site.client.get(f"/oai?{query}").data) for query in ERRORS}
    assert {query: answer.error for query, answer in answers.items()} == ERRORS
    for answer in answers.values():
        is_echoed = bool(answer.root.find("{*}request").attrib)
        assert is_echoed != (answer.error in ("badVerb", "badArgument"))


def test_every_kind_of_response_is_valid(site, corpus, tool, tmp_path):
    with Repository(1) as upstream:
        upstream.items["1 %["] = Item("Up")
        Harvesting(site.database).add(upstream.url, name="up")
    answers = [site.ask(verb) for verb in ("Identify", "ListSets", "ListMetadataFormats")]
    answers += site.pages("ListIdentifiers")
    for prefix in ("oai_dc", "statements", "marc21", "xml"):
        answers += site.pages(metadataPrefix=prefix)
    for key in site.harvest():
        answers.append(site.ask("GetRecord", identifier=f"oai:metaxa.local:{key}"))
    assert {answer.error for answer in answers} == {None}
    bodies = [answer.body for answer in answers]
    bodies += [site.client.get(f"/oai?{query}").data for query in ERRORS]
    validator(corpus, tool, tmp_path)(bodies)


def test_an_empty_installation_answers(database):
    site = Publishing(database)
    assert site.ask("Identify").texts("deletedRecord") == ["persistent"]
    assert site.ask().error == "noRecordsMatch"
    assert site.ask("ListSets").error == site.ask(set="s").error == "noSetHierarchy"


def test_pages_count_up_and_the_last_has_an_empty_token(site):
    tokens = [page.root.find(".//{*}resumptionToken") for page in site.pages()]
    assert [(t.get("cursor"), t.get("completeListSize"), bool(t.text)) for t in tokens] == [
        ("0", "5", True),
        ("2", "5", True),
        ("4", "5", False),
    ]


def test_a_token_can_be_used_again_and_a_damaged_one_cannot(site):
    token = site.ask().token
    assert re.fullmatch(r"[\w-]+", token)
    assert site.ask(resumptionToken=token).body == site.ask(resumptionToken=token).body
    for damaged in (token[:-1], token[1:], token + "A", token.swapcase()):
        assert site.ask(resumptionToken=damaged).error == "badResumptionToken"


def test_large_records_end_a_page_early(site, monkeypatch):
    whole = site.harvest()
    monkeypatch.setattr(lists, "PAGE_BYTES", 1)
    assert (len(list(site.pages())), site.harvest()) == (5, whole)


def test_a_day_covers_its_whole_length(site):
    day = site.ask().date[:10]
    assert len(site.harvest(since=day, until=day)) == 5


def test_a_set_is_named_after_its_source(site):
    sets = site.ask("ListSets")
    assert sets.texts("setSpec") == ["s", "~C3~85bo~3A~20theses"]
    assert sets.texts("setName") == ["s", "Åbo: theses"]
    assert site.harvest(set="s") == {"s:a": "A & <a>", "s:gone": None, "s:m": "M"}
    assert site.harvest(set="Åbo: theses") == site.harvest(set="~C3~85bo~3A~20theses") != {}


def test_a_source_is_also_in_the_sets_of_its_provider_and_aggregator(site):
    source_id = site.named("s").origin_id
    site.ask()
    site.wait()
    date = site.ask().date
    for message in (
        SaveAggregator(aggregator=Aggregator("The Union", code="eu")),
        SaveProvider(provider=Provider("Library", aggregator="The Union")),
        DescribeSource(source_id=source_id, details=Details("Library", output_set="books")),
    ):
        site.database.run(lambda tx, message=message: tx.emit(message))
        drain(site.database, [harvester(site.database.settings)])
    sets = site.ask("ListSets")
    names = dict(zip(sets.texts("setSpec"), sets.texts("setName"), strict=True))
    assert names.items() >= {"eu": "The Union", "eu:Library": "Library", "s": "s"}.items()
    assert site.ask(set="eu").texts("setSpec")[:2] == ["s", "eu:Library:books"]
    assert site.harvest(set="eu:Library", since=date) == site.harvest(set="s") != {}


def test_each_record_is_offered_in_its_own_format_and_the_built_in_ones(site):
    formats = site.ask("ListMetadataFormats", identifier="oai:metaxa.local:s:m")
    assert formats.texts("metadataPrefix") == ["oai_dc", "ese", "statements", "marc21"]
    assert formats.texts("metadataNamespace")[-1] == "http://www.loc.gov/MARC21/slim"
    listed = site.ask(metadataPrefix="marc21")
    assert list(listed.titles()) == ["s:gone", "s:m"]
    assert MARC in listed.body
    assert site.harvest(metadataPrefix="ese") == site.harvest()


def test_a_harvested_record_tells_where_it_came_from_and_keeps_keys_secret(site):
    with Repository(1) as upstream:
        Harvesting(site.database).add(f"{upstream.url}?key=secret", name="up")
    for prefix, altered in (("oai_dc", "false"), ("ese", "true")):
        origin = site.ask(set="up", metadataPrefix=prefix).root.find(".//{*}originDescription")
        assert origin.get("altered") == altered
        assert [child.text for child in origin][:3] == [
            upstream.url,
            "oai:test:0",
            "2024-01-01T00:00:00Z",
        ]


def test_post_and_compression_give_the_same_answer(site):
    plain = site.client.get(f"/oai?{LIST}").data
    form = "application/x-www-form-urlencoded"
    assert site.client.post("/oai", data=LIST, content_type=form).data == plain
    for name, unpack in (("gzip", gzip.decompress), ("deflate", zlib.decompress)):
        response = site.client.get(f"/oai?{LIST}", headers={"Accept-Encoding": name})
        assert (response.content_encoding, unpack(response.data)) == (name, plain)


@given(st.sampled_from(["source", "graph"]), st.text(min_size=1), st.text(min_size=1))
def test_any_names_give_an_identifier_that_reads_back_and_a_legal_set(kind, name, identifier):
    text = naming.stem(Settings(), kind, name) + naming.local_part(identifier)
    assert re.fullmatch(r"oai:metaxa\.local:[a-zA-Z0-9\-_.!~*'();/?:@&=+$,%]+", text)
    assert naming.read_identifier(Settings(), text) == (kind, name, identifier)
    assert re.fullmatch(r"[A-Za-z0-9\-_.!~*'()]+", naming.set_spec(name))
