import os
import subprocess
import sys

import pytest

from metaxa_formats.xslt import sandbox
from metaxa_formats.xslt.bundle import MAX_BYTES, StylesheetError, bundle_of
from metaxa_formats.xslt.sandbox import Limits
from tests.support.publishing import bundle, stylesheet
from tests.support.splitting import zipped
from tests.support.web_server import Response, WebServer

LIMITS = Limits(seconds=0.3, megabytes=256)
BOTH = pytest.mark.parametrize("version", ["1.0", "3.0"])
LOOP = """<xsl:template name="grow"><xsl:param name="n"/><xsl:param name="s"/><xsl:if test="$n">
  <xsl:call-template name="grow"><xsl:with-param name="n" select="$n - 1"/>
    <xsl:with-param name="s" select="concat($s, $s)"/></xsl:call-template>
  <xsl:if test="contains($s, 'y')">!</xsl:if></xsl:if></xsl:template>"""


def run(program, *documents, limits=LIMITS):
    return list(sandbox.run(program, documents or [b"<r/>"], limits))


@pytest.fixture
def places(tmp_path):
    """A file and a page that hold a secret, and the server that must hear of nothing."""
    secret = stylesheet("SECRET", top="<xsl:template name='x'>SECRET</xsl:template>")
    (tmp_path / "secret.xsl").write_bytes(secret)
    with WebServer(lambda _request: Response(secret)) as server:
        path = tmp_path / "secret.xsl"
        yield [str(path), path.as_uri(), f"../../..{path}", f"{server.root}/secret.xsl"]
        assert server.requests == []


@BOTH
def test_includes_and_tables_are_found_inside_the_bundle(version):
    helper = """<xsl:import href="../deep.xsl"/>
      <xsl:template name="a">é<xsl:call-template name="b"/>
      <xsl:value-of select="document('table.xml')/t"/></xsl:template>"""
    files = {
        "x/main.xsl": stylesheet(
            '<o><xsl:call-template name="a"/><xsl:value-of select="."/></o>',
            version,
            '<xsl:include href="http://example.invalid/helper.xsl"/><xsl:output encoding="ascii"/>',
        ),
        "x/lib/helper.xsl": stylesheet("", version, helper).replace(b'match="/*"', b'name="c"'),
        "x/lib/table.xml": '<?xml version="1.0" encoding="ISO-8859-1"?><t>ü</t>'.encode("latin-1"),
        "x/deep.xsl": stylesheet("", version, '<xsl:template name="b">B</xsl:template>'),
    }
    [result] = run(bundle_of([("all.zip", zipped(files))]), "<r>語</r>".encode())
    assert ">éBü語</o>" in result.output.decode(), result.error


@BOTH
def test_no_file_and_no_address_can_be_read(version, places):
    functions = ["document", *(["doc", "unparsed-text", "collection"] if version != "1.0" else [])]
    cases = "".join(
        f'<xsl:if test="self::{name}"><xsl:copy-of select="{name}(string(.))"/></xsl:if>'
        for name in functions
    )
    documents = [f"<{name}>{place}</{name}>".encode() for name in functions for place in places]
    results = run(bundle(f"<o>{cases}</o>", version), *documents)
    assert [each for each in results if each.output or "SECRET" in each.error] == []


@BOTH
def test_nothing_outside_the_bundle_can_be_included(version, places):
    for place in places:
        with pytest.raises(StylesheetError, match="not in the bundle"):
            run(bundle("<o/>", version, f'<xsl:import href="{place}"/>'))


def test_entities_and_computed_includes_read_nothing(places):
    for place in places[1::2]:
        doctype = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{place}">]>'.encode()
        computed = bundle("<o/>", "3.0", f"""<xsl:import href="a.xsl" _href="{{'{place}'}}"/>""")
        computed.files["a.xsl"] = stylesheet("")
        for program in (bundle_of([("a.xsl", doctype + stylesheet("<o>&e;</o>"))]), computed):
            with pytest.raises(StylesheetError):
                run(program)


@BOTH
def test_no_file_can_be_written(version, tmp_path):
    target = (tmp_path / "written.xml").as_uri()
    writer = "xsl:document" if version == "1.0" else "xsl:result-document"
    try:
        error = run(bundle(f'<{writer} href="{target}"><x/></{writer}><o/>', version))[0].error
    except StylesheetError as refusal:
        error = str(refusal)
    assert error
    assert list(tmp_path.iterdir()) == []


def test_the_environment_is_not_to_be_seen(monkeypatch):
    monkeypatch.setenv("METAXA_SECRET_KEY", "SECRET")
    body = """<o><xsl:value-of select="environment-variable('METAXA_SECRET_KEY')"/>.</o>"""
    assert b">.</o>" in run(bundle(body, "3.0"))[0].output


@BOTH
def test_endless_work_costs_only_its_own_record(version):
    nested = "<xsl:for-each select='//*'>" * 6 + "<xsl:if test='@a'>x</xsl:if>"
    program = bundle(f"<o>{nested}{'</xsl:for-each>' * 6}</o>", version)
    results = run(program, b"<r/>", b"<r>" + b"<e/>" * 200 + b"</r>", b"<r/>")
    assert [each.error for each in results] == ["", "it was stopped after 0.3 seconds", ""]


@BOTH
def test_endless_hunger_costs_only_its_own_record(version):
    body = """<o><xsl:call-template name="grow"><xsl:with-param name="n" select="number(.)"/>
      <xsl:with-param name="s" select="name()"/></xsl:call-template></o>"""
    limits = Limits(seconds=60, megabytes=256)
    results = run(bundle(body, version, LOOP), b"<r>29</r>", b"<r>2</r>", limits=limits)
    assert [bool(each.error) for each in results] == [True, False]
    assert "seconds" not in results[0].error


@BOTH
def test_a_mistake_is_found_at_compiling(version):
    with pytest.raises(StylesheetError, match=r"cannot be compiled.*title\["):
        sandbox.check(bundle('<xsl:value-of select="title["/>', version), LIMITS)


def test_without_saxon_the_message_says_how_to_get_it(tmp_path):
    (tmp_path / "saxonche.py").write_text("raise ImportError")
    (tmp_path / "a.xsl").write_bytes(stylesheet("<o/>", "2.0"))
    script = (
        "from metaxa_formats.xslt import bundle, sandbox;"
        "sandbox.check(bundle.bundle_of([('a', open('a.xsl', 'rb').read())]), sandbox.Limits())"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    ended = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True
    )
    assert b"pip install 'metaxa[xslt3]'" in ended.stderr


@pytest.mark.parametrize(
    ("uploads", "complaint"),
    [
        ([("a.zip", zipped({"a": b" " * (MAX_BYTES + 1)}))], "when unpacked"),
        ([("a.zip", zipped({"a": b"x"})[:-30])], "cannot be unpacked"),
        ([("a.xsl", stylesheet("")), ("b.xsl", stylesheet(""))], "Name the main stylesheet"),
        ([("a.xsl", b"<unclosed>"), ("b.xml", b"<b/>")], "a.xsl is not well-formed"),
    ],
)
def test_a_bundle_that_cannot_be_used_is_explained(uploads, complaint):
    with pytest.raises(StylesheetError, match=complaint):
        bundle_of(uploads)


@pytest.mark.parametrize(
    ("refused", "error"), [("kind == RLIMIT_DATA", "ValueError"), ("True", "OSError")]
)
def test_the_limits_that_a_system_refuses_are_done_without(tmp_path, monkeypatch, refused, error):
    (tmp_path / "sitecustomize.py").write_text(
        "import resource\n"
        "from resource import RLIMIT_DATA, setrlimit\n"
        "def fussy(kind, limits):\n"
        f"    if {refused}:\n"
        f"        raise {error}('not allowed')\n"
        "    setrlimit(kind, limits)\n"
        "resource.setrlimit = fussy\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    # Each case has programs of its own, since the processes of earlier ones are kept.
    assert run(f"concat(., '{error}')", b"<r>a</r>")[0].output == f'["a{error}"]'.encode()
    assert f"<{error}".encode() in run(bundle(f"<{error}/>"))[0].output
