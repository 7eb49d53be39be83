"""Reads identifiers such as DOIs and ISBNs in any usual spelling, and gives each one spelling."""

import re
from collections.abc import Callable
from functools import lru_cache
from urllib.parse import unquote

from metaxa_formats.values.markup import decode_entities
from metaxa_formats.values.text import fold_space

Identifier = tuple[str, str]
"""A term of the vocabulary and its value."""

_DOI = re.compile(r"10\.\d{4,9}(?:\.\d+)*+/\S+")
# Reference lists hold millions of these, which need no tidying.
_PLAIN = re.compile(
    r"(?P<doi>10\.\d{4,9}/[\w./-]*[A-Za-z0-9])|https://openalex\.org/W\d++", re.ASCII
)
_ARXIV = re.compile(
    r"(?:(\d\d[01]\d\.\d{4,5})|([a-z-]{2,16})(?:\.[a-z]{2})?(/\d{7}))(?:v\d+)?(?:\.pdf)?(?: ?\[.*)?"
)
_HANDLE = re.compile(r"\d[\d.]*+/[^\s?#]+")
_ISBN = re.compile(r"(?<![\dX-])(?:97[89][- ]?)?(?:\d[- ]?){9}[\dX](?![\dX])")
_ISSN = re.compile(r"(?<![\dX])(\d{4})[- ]?(\d{3}[\dX])(?![\dX])")
_BARE_NUMBER = re.compile(r"([\d-]{8,16}[\dXx])(?: ?\([^()]*\))?")
_ORCID = re.compile(r"(?<!\d)(\d{4})[- ]?(\d{4})[- ]?(\d{4})[- ]?(\d{3}[\dX])(?!\d)")
_HYPHENS = str.maketrans("‐‑‒–—−x", "------X")
_URL = re.compile(r"(?:https?|ftps?)://(?:www\.)?([^/?#\s]+)/?", re.IGNORECASE)
_URI = re.compile(r"[a-z][a-z0-9+.-]*://\S+|(?:ark|tag|mailto|purl|swh):\S+", re.IGNORECASE)
_LABEL = re.compile(
    r"(?:urn:|info:(?:eu-repo/semantics/(?:altidentifier|reference)/)?)?"
    r"(doi|arxiv|pmid|pubmed(?: id)?|hdl|handle|(?:[ep]-?)?is[bs]n(?:-?1[03](?=[: ])|-l)?|ur[li])"
    r"(?: ?\([a-z]+\))?(?:[:/= ]+|(?=\d))",
    re.IGNORECASE,
)
_LABEL_TERMS = {
    "doi": "doi",
    "arxiv": "arxiv",
    "pmid": "pmid",
    "pubmed": "pmid",
    "pubmed id": "pmid",
    "hdl": "handle",
    "handle": "handle",
}
# A resolver's host, with the term that it resolves and what stands before the identifier.
_RESOLVERS = {
    "doi.org": ("doi", ("",)),
    "dx.doi.org": ("doi", ("",)),
    "doi.acm.org": ("doi", ("",)),
    "doi.wiley.com": ("doi", ("",)),
    "doi.ieeecomputersociety.org": ("doi", ("",)),
    "hdl.handle.net": ("handle", ("",)),
    "arxiv.org": ("arxiv", ("abs/", "pdf/")),
    "export.arxiv.org": ("arxiv", ("abs/", "pdf/")),
    "pubmed.ncbi.nlm.nih.gov": ("pmid", ("",)),
    "ncbi.nlm.nih.gov": ("pmid", ("pubmed/",)),
    "nbn-resolving.org": ("urn", ("",)),
    "nbn-resolving.de": ("urn", ("",)),
    "urn.fi": ("urn", ("",)),
    "urn.kb.se": ("urn", ("resolve?urn=",)),
}
_PREFIXES = {"arxiv": "arXiv:", "pmid": "pmid:", "isbn": "isbn:", "issn": "issn:", "handle": "hdl:"}
# Reference managers escape an identifier's signs as if it were text to be typeset.
_LATEX_SIGNS = {
    "underscore": "_",
    "less": "<",
    "greater": ">",
    "asciitilde": "~",
    "tildelow": "~",
    "endash": "-",
    "emdash": "--",
    "bar": "|",
    "percent": "%",
    "asciicircum": "^",
}
_LATEX_SIGN = re.compile(
    rf"(\{{)?(?:\\text(?P<name>{'|'.join(_LATEX_SIGNS)})(?:\{{\}}| )?"
    r"|\\(?P<escaped>[_%&#$~])(?:\{\})?|\$(?P<math>[<>])\$|\$\\(?P<tilde>sim)\$)(?(1)\})"
)
_LATEX_LINK = re.compile(r"\\(?:url|doi|path|nolinkurl)\{(.*)\}")
_OPENALEX_HOSTS = ("openalex.org", "api.openalex.org")
_OPENALEX_WORK = re.compile(r"(?:works/)?[Ww](\d+)/?")
# DSpace ships with this prefix, and every repository that never registered its own uses it.
_UNREGISTERED_HANDLE = "123456789/"


def identify(text: str) -> Identifier | None:
    """Return the term and value of the identifier that the whole text is, or None."""
    if plain := _PLAIN.fullmatch(text):
        return ("doi", text.lower()) if plain["doi"] else ("url", text)
    text = _tidy(text)
    if url := _URL.match(text):
        return _from_url(text, url)
    if text.startswith("10.") and " " not in text and (doi := find_doi(text)):
        return "doi", doi
    if label := _LABEL.match(text):
        return _from_label(label[1], text[label.end() :])
    if number := _BARE_NUMBER.fullmatch(text if text.isascii() else text.translate(_HYPHENS)):
        return _from_number(number[1])
    return None if " " in text else _from_scheme(text)


def read_identifiers(label: str, text: str) -> list[Identifier]:
    """Return the identifiers in a value that its format calls `label`, such as `doi` or `eISSN`."""
    term = _term_of(label) if label else ""
    text = _tidy(text) if term else text
    if term in ("isbn", "issn") and "://" not in text:
        numbers = _isbns(text) if term == "isbn" else _issns(text)
        if numbers:
            return [(term, number) for number in numbers]
    elif term in _READERS and (value := _READERS[term](text)):
        return [_global_or_local(term, value)]
    found = identify(text)
    return [found] if found else []


def as_reference(identifier: Identifier) -> str:
    """Spell an identifier so that `identify` reads it again, as a value of `cites` must be."""
    term, value = identifier
    return _PREFIXES.get(term, "") + value


def find_doi(text: str) -> str:
    """Return the first DOI anywhere in the text, bare and in lower case, or ""."""
    found = _DOI.search(unquote(text) if "%" in text else text)
    if not found:
        return ""
    doi = found[0].lower().rstrip(".,;\"'")
    for opening, closing in ("()", "[]", "<>", "{}"):
        if doi[-1] == closing and doi.count(closing) > doi.count(opening):
            doi = doi[:-1].rstrip(".,;")
    return "" if doi.partition("/")[2] == "" else doi


def read_orcid(text: str) -> str:
    """Return the ORCID in the text as `0000-0002-1825-0097`, or "" if its check digit is wrong."""
    from stdnum.iso7064 import mod_11_2

    found = _ORCID.search(text.upper())
    return "-".join(found.groups()) if found and mod_11_2.is_valid("".join(found.groups())) else ""


def _tidy(text: str) -> str:
    if "&" in text:
        text = decode_entities(text)
    if "\\" in text or "$" in text:
        link = _LATEX_LINK.fullmatch(text.strip())
        text = _LATEX_SIGN.sub(_sign, link[1] if link else text)
    text = fold_space(text)
    return text[1:-1] if text[:1] == "<" and text[-1] == ">" else text


def _sign(latex: re.Match[str]) -> str:
    return _LATEX_SIGNS.get(latex["name"]) or latex["escaped"] or latex["math"] or "~"


def _term_of(label: str) -> str:
    label = label.lower()
    return "isbn" if "isbn" in label else "issn" if "issn" in label else _LABEL_TERMS.get(label, "")


def _from_url(text: str, url: re.Match[str]) -> Identifier:
    host = url[1].lower()
    # Libraries' proxies append their own host to the resolver's.
    proxied = host.startswith(("doi.org.", "dx.doi.org.", "doi-org.", "dx-doi-org."))
    if resolver := _RESOLVERS.get("doi.org" if proxied else host):
        term, starts = resolver
        path = text[url.end() :]
        if term in ("doi", "handle") and (doi := find_doi(path.partition("?")[0])):
            return "doi", doi
        for start in starts:
            if path.startswith(start) and (value := _READERS[term](path[len(start) :].rstrip("/"))):
                return _global_or_local(term, value)
    if host in _OPENALEX_HOSTS and (work := _OPENALEX_WORK.fullmatch(text, url.end())):
        return "url", f"https://openalex.org/W{work[1]}"
    return ("openurl" if "_ver=Z39.88" in text else "url"), text


def _from_label(label: str, rest: str) -> Identifier | None:
    if _LABEL.match(rest, 0, 12) and len(rest) > 200:  # a label repeated without end
        return None
    found = read_identifiers(label, rest)
    return found[0] if found else None


def _from_number(number: str) -> Identifier | None:
    """Recognise an unlabelled ISBN or ISSN, which only its check digit tells from other numbers."""
    if len(number) == 9 and number[4] == "-":
        return ("issn", number.upper()) if _is_issn(number) else None
    isbn = _isbn13(number)
    return ("isbn", isbn) if isbn else None


def _from_scheme(text: str) -> Identifier | None:
    lowered = text.lower()
    scheme, _, rest = lowered.partition(":")
    if rest and scheme in ("oai", "info"):
        return scheme, scheme + text[len(scheme) :]
    if scheme == "urn" and (urn := _urn(text)):
        return "urn", urn
    if lowered.startswith(("www.", "doi.org/", "dx.doi.org/", "hdl.handle.net/", "arxiv.org/")):
        return identify("http://" + text)
    if "_ver=z39.88" in lowered:
        return "openurl", text
    if "/" in text and "-" in text and (arxiv := _arxiv(text)):
        return "arxiv", arxiv
    return ("uri", text) if rest and _URI.fullmatch(text) else None


def _global_or_local(term: str, value: str) -> Identifier:
    local = term == "handle" and value.startswith(_UNREGISTERED_HANDLE)
    return ("local_id" if local else term), value


def _arxiv(text: str) -> str:
    found = _ARXIV.fullmatch(text.lower())
    return "".join(found.groups("")) if found else ""


def _pmid(text: str) -> str:
    number = text.partition(" ")[0].rstrip(".")
    return number.lstrip("0") if number.isascii() and number.isdigit() else ""


def _handle(text: str) -> str:
    found = _HANDLE.match(text)
    return found[0] if found else ""


def _urn(text: str) -> str:
    """Normalise a URN. Its scheme and namespace may be in any letter case, but not the rest."""
    if text[:8].lower() == "urn:urn:":
        text = text[4:]
    parts = text.split(":", 2)
    if len(parts) < 3 or parts[0].lower() != "urn":
        return ""
    return f"urn:{parts[1].lower()}:{parts[2]}"


def _isbns(text: str) -> list[str]:
    """Return the ISBNs in a labelled value.

    One with a wrong check digit is kept, since books are printed with such.
    """
    numbers = [re.sub("[- ]", "", found) for found in _ISBN.findall(text.translate(_HYPHENS))]
    return [_isbn13(number) or number for number in numbers]


def _issns(text: str) -> list[str]:
    return ["-".join(halves) for halves in _ISSN.findall(text.translate(_HYPHENS))]


@lru_cache(maxsize=4096)
def _isbn13(number: str) -> str:
    from stdnum import isbn

    digits = number.replace("-", "").upper()
    if len(digits) not in (10, 13) or not isbn.is_valid(digits):
        return ""
    return str(isbn.to_isbn13(digits))


@lru_cache(maxsize=4096)
def _is_issn(number: str) -> bool:
    from stdnum import issn

    return bool(issn.is_valid(number))


_READERS: dict[str, Callable[[str], str]] = {
    "doi": find_doi,
    "arxiv": _arxiv,
    "pmid": _pmid,
    "handle": _handle,
    "urn": _urn,
}
