import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.values.text import clean_text


@pytest.mark.parametrize(
    ("given_text", "text"),
    [
        ("  two\n\tlines\u00a0here ", "two lines here"),
        ("Cafe\u0301", "Café"),
        ("\x1b[32mgreen\x1b[0m", "green"),
        ("soft\u00adware\u200b\x0b", "software"),
        ("R&amp;amp;D &amp;eacute; &#246; &#x3B1;", "R&D é ö α"),
        ("&amp;lt;p&amp;gt;One&amp;lt;/p&amp;gt;&lt;p&gt;Two", "One Two"),
        ("H<sub>2</sub>O in <i>E. coli</i>", "H2O in E. coli"),
        ("<jats:p>One</jats:p><jats:p>Two<br>three</jats:p>", "One Two three"),
        ('<a href="http://example.org/?a=1">link</a><!-- note -->', "link"),
        ("<i>a</i> < b > c", "a < b > c"),
        ("SchrÃ¶der â€“ notes", "Schröder – notes"),
        (r"Schr\"odinger, Erd\H{o}s and Fran\c{c}ois", "Schrödinger, Erdős and François"),
        (
            r"The $\alpha$-shape of $k$ points, \(n\) \emph{times}",
            "The α-shape of k points, n times",
        ),
        (r"{\it Fast} \& 5\% -- or ~7", "Fast & 5% -- or ~7"),
    ],
)
def test_text_is_decoded(given_text, text):
    assert clean_text(given_text) == text


@pytest.mark.parametrize(
    "text",
    [
        *("a < b and c > d", "0<x<1, y>2", "a<b and c>d", "List<T> and <x>", "p<0.05"),
        *("AT&T; R&D", "?a=1&copy=2", "From $5 to $10", "US$5-US$10", "Micro$oft and Ke$ha"),
        *(r"C:\temp\notes", r"Nelson\Nygaard", "{a, b}", "SÃO PAULO", "château", "می\u200cروم"),
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert clean_text(text) == text


@given(st.text())
def test_clean_text_is_one_encodable_line(text):
    cleaned = clean_text(text)
    assert cleaned.encode().decode() == " ".join(cleaned.split())
