import pytest

from metaxa_formats.errors import RecordError
from metaxa_formats.xml.parsing import parse_xml, text_in


@pytest.mark.parametrize(
    ("content", "text", "note"),
    [
        ("a\x0bb\x01c", "a bc", "removed control characters"),
        ("a&#11;b&#x0;", "a b", "mended references to forbidden characters"),
        ("&#xD835;&#xDC00;", "𝐀", "mended references to forbidden characters"),
        ("caf&eacute;&nbsp;", "café\xa0", "resolved HTML entities"),
        ("R&D ?a=1&copy=2 &what;", "R&D ?a=1&copy=2 &what;", "escaped a bare &"),
        ("p < 0.05, n<3", "p < 0.05, n<3", "escaped a bare <"),
        ("<aino@example.org>", "<aino@example.org>", "escaped a bare <"),
        ("a[b[1]]>0", "a[b[1]]>0", "escaped a bare ]]>"),
        ("one<br>two", "one two", "replaced an HTML line break"),
        ('<?xml version="1.0"?>x', "x", "removed an XML declaration"),
        ('<b xmlns=" urn:a ">x</b>', "x", "mended white space in a namespace"),
        ("<dc:title>x</dc:title>", "x", "declared a missing namespace prefix"),
    ],
)
def test_each_repair_is_named_and_leaves_the_rest_exact(content, text, note):
    root, notes = parse_xml(f"<a>{content}|&amp;&lt;&#233;<![CDATA[& <]]></a>".encode())
    assert (text_in(root), notes) == (f"{text}|&<é& <", (note,))


def test_well_formed_xml_needs_no_repair_and_keeps_its_spaces():
    root, notes = parse_xml(b"<a><i>one</i> <i>two</i><!-- x --></a>")
    assert (text_in(root), notes) == ("one two", ())


def test_what_no_repair_mends_is_an_error_with_the_files_line():
    with pytest.raises(RecordError, match="at line 41: Opening and ending tag mismatch"):
        parse_xml(b"<a>\n<b></a>", first_line=40)


def test_endless_nesting_is_refused():
    with pytest.raises(RecordError, match="depth"):
        parse_xml(b"<a>" * 300 + b"</a>" * 300)


def test_a_doctype_is_never_acted_on(tmp_path):
    (tmp_path / "secret").write_text("SECRET")
    text = f'<!DOCTYPE a [<!ENTITY s SYSTEM "{(tmp_path / "secret").as_uri()}">]><a>&s;</a>'
    assert text_in(parse_xml(text.encode())[0]) == "&s;"
