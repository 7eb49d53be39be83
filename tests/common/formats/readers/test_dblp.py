import tracemalloc

from metaxa_formats import reading
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import Name
from metaxa_formats.record_ids import seen_keys
from tests.support.splitting import raws_of, records_of

HEAD = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE dblp SYSTEM "dblp.dtd">\n<dblp>\n'


def read(entry):
    (record,) = records_of(f"{HEAD}{entry}</dblp>".encode("latin-1"))
    return record


def test_an_article_with_entities_markup_and_citations():
    record = read(
        '<article mdate="2020-01-01" key="journals/x/M98">'
        '<author orcid="0000-0002-1825-0097">J&uuml;rgen Müller</author>'
        "<author>Wei Wang 0003</author>"
        "<title>On <i>k</i> <i>means</i> in H<sub>2</sub>O &amp; air.</title><pages>1-9</pages>"
        "<year>1998</year><month>July</month><volume>3</volume><journal>J. Examples</journal>"
        "<number>2</number><ee>https://doi.org/10.1000/X17</ee><url>db/journals/x/x3.html#M98</url>"
        '<cite label="A">conf/y/A91</cite><cite>...</cite></article>'
    )
    assert (record.id, record.notes, record.channel_kinds) == ("journals/x/M98", (), ["journal"])
    assert record.statements == {
        "author": ["Jürgen Müller", "Wei Wang"],
        "title": ["On k means in H2O & air."],
        "pages": ["1-9"],
        "published": ["1998-07"],
        "volume": ["3"],
        "channel": ["J. Examples"],
        "issue": ["2"],
        "doi": ["10.1000/x17"],
        "cites": ["conf/y/A91"],
        "type": ["article"],
    }
    assert record.names["author"] == [
        Name("person", "Müller", "Jürgen", stated=True, orcid="0000-0002-1825-0097"),
        Name("person", "Wang", "Wei", stated=True, homonym="0003"),
    ]


def test_a_paper_names_its_conference_and_its_proceedings():
    record = read(
        '<inproceedings key="conf/y/A91"><title>T</title><booktitle>YCONF</booktitle>'
        "<crossref>conf/y/1991</crossref></inproceedings>"
    )
    assert (record.statements["channel"], record.channel_kinds) == (["YCONF"], ["conference"])
    assert record.statements["relation"] == ["conf/y/1991"]


def test_a_home_page_describes_a_person_with_aliases():
    record = read(
        '<www key="homepages/1/2"><author>Aino Virtanen 0002</author>'
        "<author>Aino Laine 0001</author>"
        '<title>Home Page</title><note type="affiliation">Example University</note>'
        "<url>https://orcid.org/0000-0002-1825-0097</url></www>"
    )
    (name,) = record.names["name"]
    assert (record.describes, record.kind) == ("actor", "person")
    assert (record.statements["name"], record.statements["alias"]) == (
        ["Aino Virtanen"],
        ["Aino Laine"],
    )
    assert (name.homonym, name.orcid) == ("0002", "0000-0002-1825-0097")
    assert name.affiliations == ("Example University",)
    assert "title" not in record.statements


def test_any_other_web_page_is_a_document():
    assert read('<www key="www/x"><title>A site</title></www>').describes == "document"


def test_a_record_with_no_end_tag_does_not_take_the_next_of_another_type():
    raws = raws_of(f'{HEAD}<article key="a"><title>A</title>\n<book key="b"></book></dblp>')
    assert [(raw.id, bool(raw.problem)) for raw in raws] == [("a", True), ("b", False)]


def test_a_dump_is_split_in_flat_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(seen_keys, "KEYS_IN_MEMORY", 100)
    entries = (f'<book key="k{n}"><title>{"x" * 2000}</title></book>\n' for n in range(6000))
    (tmp_path / "dblp.xml").write_text(f"{HEAD}{''.join(entries)}</dblp>")
    read('<book key="loads the readers"/>')
    tracemalloc.start()
    count = sum(1 for _ in reading.split(inputs_of(tmp_path / "dblp.xml")))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 6000
    assert peak < 4_000_000
