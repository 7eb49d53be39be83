import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.values.latex import decode_latex
from metaxa_formats.values.text import clean_text, with_subtitle
from metaxa_formats.xml.parsing import parse_xml, text_in

X_SQUARED = "<msup><mi>x</mi><mn>2</mn></msup>"


@pytest.mark.parametrize("decode", [decode_latex, clean_text])
@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"$\frac{1}{2}$, $\tfrac34$, \nicefrac{5}{6}, ${7 \over 8}$", "1/2, 3/4, 5/6, 7/8"),
        (r"$\frac{a+b}{2c}$ of $2\frac{1}{2}$", "(a+b)/(2c) of 2 1/2"),
        (r"$\frac{1}{2}n$ and $1-\frac{1}{e}$", "(1/2)n and 1-1/e"),
        (r"$\sqrt{n+1}$, $\sqrt[3]{x}$, $\sqrt{s}$", "√(n+1), ∛x, √s"),
        (r"$n^{1/3}$, $x_1^2$, $10^{0.5}$, $e^{x^2}$", "n^(1/3), x1², 10^0.5, e^x²"),
        (r"$90^\circ$, $A^*$, $L^\infty$, $f^\prime$", "90°, A*, L^∞, f′"),
        (r"$x \not\in S$ and $\binom{n}{2}$", "x ∉ S and (n choose 2)"),
        (r"\(2^k\), $$10^6$$, \ensuremath{m^2}", "2ᵏ, 10⁶, m²"),
        (r"3\textsuperscript{rd} m\textsuperscript{3}", "3rd m³"),
    ],
)
def test_latex_formulas_keep_their_meaning(decode, latex, text):
    assert decode(latex) == text


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("10<sup>3</sup> per m<sup>−2</sup>, Ca<sup>2+</sup>", "10³ per m⁻², Ca²⁺"),
        ("5<sup>th</sup>, CD4<sup>high</sup>, X<sup>®</sup>", "5th, CD4high, X®"),
        ("10<sup>0.5</sup> and 2<sup><i>n</i></sup>", "10^0.5 and 2ⁿ"),
        (f"A <math>{X_SQUARED}</math> law", "A x² law"),
        (f"<math><mfrac>{X_SQUARED}<mn>3</mn></mfrac><mo>&lt;</mo><mn>1</mn></math>", "x²/3<1"),
        ("<math><msqrt><mi>s</mi></msqrt></math>", "√s"),
        ("Ca<math><msub><mrow/><mn>2</mn></msub></math>RuO", "Ca2RuO"),
        (
            "<math><mmultiscripts><mi>C</mi><mprescripts/><none/><mn>13</mn></mmultiscripts></math>",
            "¹³C",
        ),
        (r"A <tex-math>$\frac{1}{2}$</tex-math> law", "A 1/2 law"),
        (
            "<alternatives><tex-math>x^2</tex-math><math>" + X_SQUARED + "</math></alternatives>",
            "x²",
        ),
    ],
)
def test_markup_reads_the_same_inside_a_value_and_as_elements(markup, text):
    assert clean_text(markup) == text
    assert clean_text(text_in(parse_xml(f"<t>{markup}</t>".encode())[0])) == text


@given(
    st.lists(
        st.sampled_from(
            [
                *(*"${}^_ 1x", r"\frac", r"\sqrt[", r"\not", r"\(", r"\)", "<math>", "</math>"),
                *("<msup>", "</msup>", "<mprescripts/>", "<sup>", "</sup>", "<tex-math>"),
            ]
        )
    ).map("".join)
)
def test_any_mix_of_broken_formulas_gives_printable_text(text):
    assert clean_text(text).isprintable()
    assert decode_latex(text).isprintable()


@pytest.mark.parametrize(
    ("title", "subtitle", "whole"),
    [
        ("Grids", "A review", "Grids: A review"),
        ("Grids :", "A review", "Grids: A review"),
        ("Why grids?", "A review", "Why grids? A review"),
        ("Grids: a review", "A Review", "Grids: a review"),
        ("Grids for a review", "A review", "Grids for a review: A review"),
    ],
)
def test_a_subtitle_is_joined_once(title, subtitle, whole):
    assert with_subtitle(title, subtitle) == whole
