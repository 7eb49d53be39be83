import io

import pytest
import sqlalchemy as sa

from metaxa_core.errors import BusyError, MetaxaError
from metaxa_core.messages.transformer import RetransformRequested
from metaxa_core.records import statements
from metaxa_core.schema import transformer as tables
from metaxa_publisher.formats import crosswalks
from metaxa_transformer.parsing import Parser
from tests.support.graphs import Library
from tests.support.publishing import Publishing, bundle, deleted, stylesheet, thing, titled

FUSSY = '<xsl:if test="contains(., \'bad\')"><xsl:message terminate="yes">no</xsl:message></xsl:if>'
TO_DC = '<oai_dc:dc><dc:title><xsl:value-of select="label"/></dc:title></oai_dc:dc>'
SHOUT = '<w xmlns="urn:w"><title><xsl:value-of select="."/>!</title></w>'


@pytest.fixture
def site(database):
    return Publishing(database)


def titles(site, source_id):
    with site.database.transaction() as tx:
        live = statements.live_records(tx, source_id)
        return {record.id: record.statements.get("title") for _, record in live}


def test_a_failing_crosswalk_affects_only_its_record(site):
    site.add("s", titled("a", "A"), titled("b", "bad"), titled("c", "C"))
    registered = site.crosswalk("s", "", "w", bundle(FUSSY + SHOUT))
    assert [bool(sample.error) for sample in registered.samples] == [False, True, False]
    assert (registered.tried, registered.failures, registered.error[:2]) == (3, 1, "b:")
    assert site.harvest(metadataPrefix="w") == {"s:a": "A!", "s:c": "C!"}
    assert site.harvest()["s:b"] == "bad"


@pytest.mark.parametrize("prefix", ["w", "oai_dc"])
def test_no_verb_shows_a_record_as_deleted_where_its_crosswalk_fails(site, prefix):
    site.add("s", titled("a", "A"), titled("b", "bad"))
    site.crosswalk("s", "", prefix, bundle(FUSSY + SHOUT))
    assert site.harvest(metadataPrefix=prefix) == {"s:a": "A!"}
    assert site.harvest(verb="ListIdentifiers", metadataPrefix=prefix) == {"s:a": ""}
    failed = site.ask("GetRecord", metadataPrefix=prefix, identifier="oai:metaxa.local:s:b")
    assert failed.error == "cannotDisseminateFormat"
    assert "the crosswalk failed" in failed.texts("error")[0]
    assert site.harvest(verb="ListIdentifiers", metadataPrefix="ese") == {"s:a": "", "s:b": ""}


def test_a_list_goes_on_past_pages_of_failures_and_none_of_its_pages_is_empty(database):
    site = Publishing(database, oai_page_size=2)
    site.add("s", *(titled(key, "ok" if key in "ahij" else "bad") for key in "abcdefghijklmno"))
    site.crosswalk("s", "", "w", bundle(FUSSY + SHOUT))
    pages = [list(page.titles()) for page in site.pages(metadataPrefix="w")]
    assert pages == [["s:a", "s:h"], ["s:i", "s:j"]]


def test_a_record_that_its_crosswalk_makes_a_reject_of_is_not_deleted(site):
    site.add("s", thing("1", "Grids"), thing("2", "bad"))
    assert set(site.harvest()) == {"s:1", "s:2"}
    site.crosswalk("s", "", "oai_dc", bundle(FUSSY + TO_DC))
    site.settle()
    assert site.harvest() == site.harvest(metadataPrefix="ese") == {"s:1": "Grids"}
    assert site.ask(metadataPrefix="xml").texts("label") == ["Grids", "bad"]


def test_a_graph_keeps_publishing_a_document_until_its_source_deletes_it(each_database):
    site, library = Publishing(each_database), Library(each_database)
    library.add("s", thing("1", "Grids"), thing("2", "bad nets"))
    site.crosswalk("s", "", "oai_dc", bundle(TO_DC))
    site.settle()
    site.publish("graph:main")
    site.settle()
    whole = {"graph/main:Document": "Grids", "graph/main:Document2": "bad nets"}
    assert site.harvest(set="graph") == whole
    site.wait()
    site.crosswalk("s", "", "oai_dc", bundle(FUSSY + TO_DC))
    site.settle()
    assert (library.ids("document"), site.harvest(set="graph")) == (["Document"], whole)
    site.wait()
    library.add("s", deleted("2"))
    site.settle()
    assert site.harvest(set="graph") == whole | {"graph/main:Document2": None}


@pytest.mark.parametrize(
    ("rules", "complaint"), [([], "has no rule"), ([{"field": "dc:title", "path": "x"}], "empty")]
)
def test_a_mapping_that_gives_empty_records_is_refused(site, rules, complaint):
    site.add("s", titled("a", "A"))
    refusal = site.api("PUT", "/publications/s/mapping", 400, json={"rules": rules})
    assert complaint in refusal["error"]
    assert site.harvest() == {"s:a": "A"}


def test_a_mapping_is_tried_beyond_the_previewed_records_and_serves_no_empty_one(site):
    rare = titled("z", "Z", "<dc:subject>Rare</dc:subject>")
    site.add("s", *(titled(key, key) for key in "abcd"), rare)
    rules = [{"field": "dc:title", "path": "subject"}]
    assert site.api("PUT", "/publications/s/mapping", json={"rules": rules})["failures"] == 4
    assert site.harvest() == {"s:z": "Rare"}


def test_crosswalks_chain_and_belong_to_their_source(site):
    site.add("s", titled("a", "A"))
    site.add("other", titled("b", "B"))
    site.crosswalk("s", "oai_dc", "w", bundle(SHOUT))
    site.crosswalk("s", "w", "louder", bundle(SHOUT, "2.0"))
    site.crosswalk("s", "louder", "w", bundle("<circle/>"))
    assert site.harvest(metadataPrefix="louder") == {"s:a": "A!!"}
    assert site.ask("ListMetadataFormats").texts("metadataNamespace")[-2:] == ["urn:w", "urn:w"]


@pytest.mark.parametrize("body", ["plain text", "<a/><b/>", ""])
def test_a_crosswalk_that_fails_on_every_record_leaves_the_one_in_use(site, body):
    site.add("s", titled("a", "A"))
    site.crosswalk("s", "", "w", bundle(SHOUT))
    with pytest.raises(MetaxaError, match="fails on every record"):
        site.crosswalk("s", "", "w", bundle(body))
    assert site.harvest(metadataPrefix="w") == {"s:a": "A!"}


@pytest.mark.parametrize(
    ("start", "target", "complaint"),
    [("mods", "w", "not available as 'mods'"), ("", "a b", "cannot be the prefix")],
)
def test_a_wrong_format_is_refused(site, start, target, complaint):
    site.add("s", titled("a", "A"))
    with pytest.raises(MetaxaError, match=complaint):
        site.crosswalk("s", start, target, bundle(SHOUT))


def test_a_crosswalk_to_dublin_core_brings_unknown_xml_into_the_graph(each_database):
    site, library = Publishing(each_database), Library(each_database, "classic")
    library.add("s", thing("1", "Sparse grids"), thing("2", "bad"))
    source_id = site.named("s").origin_id
    assert titles(site, source_id) == {"1": None, "2": None}

    registered = site.crosswalk("s", "", "oai_dc", bundle(FUSSY + TO_DC))
    site.add("s", thing("3", "Dense nets"))
    site.settle()
    assert titles(site, source_id) == {"1": ["Sparse grids"], "3": ["Dense nets"]}
    assert "crosswalk failed" in library.read(
        lambda tx, *_: tx.scalar(sa.select(tables.rejects.c.cause))
    )
    assert site.harvest(metadataPrefix="ese", set="s")["s:1"] == "Sparse grids"
    assert library["s:1"].name == "Sparse grids"

    publication = site.named("s")
    site.database.run(lambda tx: crosswalks.remove(tx, publication, registered.id))
    site.settle()
    assert titles(site, source_id) == dict.fromkeys("123")


def test_what_an_old_crosswalk_gave_is_not_stored_after_a_new_one_is_registered(site):
    source_id = site.add("s", thing("1", "A"))
    with site.database.transaction() as tx:
        parser = Parser(tx, source_id)
        site.crosswalk("s", "xml", "oai_dc", bundle(TO_DC))
        with pytest.raises(BusyError):
            parser.confirm()


def test_retransforming_restores_what_is_lost_and_touches_nothing_else(each_database):
    site = Publishing(each_database)
    site.add("s", titled("a", "A"), titled("b", "B"))
    source_id = site.add("s", titled("a", "A2"), titled("c", "C"))
    with site.database.transaction() as tx:
        tx.execute(tables.statements.update().filter_by(position=3).values(packed=b""))
        tx.emit(RetransformRequested(source_id=source_id))
    site.settle()
    assert titles(site, source_id) == {"a": ["A2"], "b": ["B"], "c": ["C"]}
    head = site.database.run(lambda tx: statements.heads(tx, [source_id]))[source_id]
    assert (head.position, head.live) == (5, 3)


def test_an_upload_is_compiled_previewed_and_removed_through_the_pages(site):
    site.add("s", titled("a", "<script>"))

    def upload(body, **more):
        fields = {"to_prefix": "w", "file": (io.BytesIO(stylesheet(body)), "w.xsl"), **more}
        return site.client.submit("/publications/s/crosswalks/upload", fields)

    refused = upload("<xsl:nonsense/><xsl:value-of/>")
    assert (refused.status_code, "cannot be compiled" in refused.text) == (400, True)
    assert "&amp;lt;script&amp;gt;!" in upload(SHOUT, preview="true").text
    assert site.api("GET", "/publications/s/crosswalks") == []
    assert "in use" in upload(SHOUT).text
    [stored] = site.api("GET", "/publications/s/crosswalks")
    assert (stored["from_prefix"], stored["files"]) == ("oai_dc", ["w.xsl"])
    site.api("DELETE", f"/publications/s/crosswalks/{stored['id']}", 204)
    assert site.ask(metadataPrefix="w").error == "cannotDisseminateFormat"
