import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.values.latex import decode_latex, encode_latex


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"D{\'\i}az, \'{\i}, \v Sim, \c{c}, Erd\H{o}s, {\"{O}}", "Díaz, í, Šim, ç, Erdős, Ö"),
        (r"Stra\ss e {\L}{\o} \AA{}se", "Straße Łø Åse"),
        (r"\emph{A} {\bf B} \textsc{c} \unknown{d}", "A B c d"),
        (r"\TeX\ and \LaTeX{} too", "TeX and LaTeX too"),
        (r"$\alpha$-helix, CO$_2$, $10^{-3}$, $n \leq 4$", "α-helix, CO2, 10⁻³, n ≤ 4"),
        (r"$ \Omega $ on the 5$^{th}$, 5$ or 6$", "Ω on the 5th, 5$ or 6$"),
        (r"50% of $5 or $6 \& \$7", "50% of $5 or $6 & $7"),
        (r"``A''---b--c, Dr.~No, ~5 mg", "“A”—b–c, Dr. No, ~5 mg"),
        (r"\url{http://a.org/~b} \href{http://a.org}{here}", "http://a.org/~b here"),
        (r"at http://a.org/x~b--c \& more", "at http://a.org/x~b--c & more"),
        (r"{\noopsort{1973b}}1973", "1973"),
        ("ends in \\", "ends in \\"),
    ],
)
def test_latex_is_decoded(latex, text):
    assert decode_latex(latex) == text


@given(st.text("\\{}~^`'\"&%$#_-!?aé "))
def test_encoded_text_decodes_to_itself_and_its_braces_balance(text):
    encoded = encode_latex(text)
    assert decode_latex(encoded) == text
    assert encoded.count("{") == encoded.count("}")
