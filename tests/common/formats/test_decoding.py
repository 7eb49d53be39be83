import pytest

from metaxa_formats.errors import InputError
from metaxa_formats.format import Reading, ReadOptions
from metaxa_formats.input import decoding, limits
from metaxa_formats.input.inputs import input_of

RUSSIAN = "Основы гидравлического расчета инженерных сетей. Её автор живёт в Москве."


def lines_of(data, warnings=None):
    source = input_of(data, "file")
    warn = ([] if warnings is None else warnings).append
    return list(decoding.lines(source, Reading([source], ReadOptions(), warn)))


def test_lines_are_numbered_and_end_only_at_cr_or_lf():
    data = "\ufeffa\r\nb\rc\n\nd\u2028e\x0cf".encode()
    assert lines_of(data) == [(1, "a"), (2, "b"), (3, "c"), (4, ""), (5, "d\u2028e\x0cf")]


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("Müller", "cp1252"),
        ("Der „Fuß“ – 5 €, Søren, Hélène, García", "cp1252"),
        ("Łukasz Wałęsa, Gdańsk, Michał Bąk", "cp1250"),
        ("Dvořák, Jiří: Příliš žluťoučký kůň", "cp1250"),
        ("Kovačič, Žiga; Šuštar", "cp1250"),
        ("Yıldız, Çağrı; Güneş, Ömer", "cp1254"),
        ("Müller, Jürgen; Lefèvre, Hélène; Nuñez", "mac-roman"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8_r"),
        ("情報検索の基礎について、図書館の目録を用いて説明する。", "cp932"),
    ],
)
def test_a_code_page_is_guessed_aloud(text, code_page):
    warnings = []
    assert lines_of(text.encode(code_page), warnings) == [(1, text)]
    assert warnings == [
        f"file: the text is not UTF-8, and was read as {code_page}; "
        "if letters look wrong, state its encoding"
    ]


def test_a_stated_encoding_is_obeyed_in_silence():
    warnings = []
    assert decoding.decode("Čech".encode("cp1250"), "windows-1250", warnings.append) == "Čech"
    assert warnings == []


def test_a_byte_order_mark_beats_a_stated_encoding():
    assert decoding.decode("Čech".encode("utf-16"), "cp1252") == "Čech"


@pytest.mark.parametrize("encoding", ["klingon", "hex", "\x00"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(InputError, match="no encoding named"):
        decoding.decode(b"text", encoding)


@pytest.mark.parametrize(
    ("declared", "actual", "text"),
    [
        ("ISO-8859-2", "iso8859-2", "Čech"),
        ("ISO-8859-1", "cp1252", "“quoted”"),
        ("ISO-8859-1", "utf-8", "Müller"),
        ("UTF-8", "cp1252", "Müller"),
        ("UTF-16", "utf-8", "Müller"),
        ("Shift_JIS", "cp932", "表示"),
        ("ISO-2022-JP", "iso2022_jp", "表示"),
        ("nonsense", "utf-8", "Müller"),
    ],
)
def test_a_declaration_is_followed_unless_the_bytes_refute_it(declared, actual, text):
    document = f'<?xml version="1.0" encoding="{declared}"?><a>{text}</a>'
    assert decoding.decode(document.encode(actual)) == document


def test_stray_bytes_deep_in_utf8_change_nothing_around_them():
    warnings = []
    data = f"{RUSSIAN}\n".encode() * 5000 + b"caf\xe9 " + "Müller".encode()
    lines = lines_of(data, warnings)
    assert {text for _, text in lines} == {RUSSIAN, "café Müller"}
    assert len(warnings) == 1


def test_utf8_amid_western_text_is_kept():
    assert decoding.decode(b"\xe9t\xe9 d\xe9j\xe0 " + "Müller".encode()) == "été déjà Müller"


def test_a_character_may_straddle_two_blocks():
    text = "x" + "図" * decoding.BLOCK_BYTES
    assert lines_of(text.encode()) == [(1, text)]


def test_an_endless_line_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINE_BYTES", limits.MIB)
    with pytest.raises(InputError, match="line longer than the limit"):
        lines_of(b"x" * 2 * limits.MIB)
