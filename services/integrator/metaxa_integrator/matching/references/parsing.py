"""A reference string taken apart into a record, so that it can be compared as one."""

import re

from metaxa_formats.model import Name, Record
from metaxa_formats.values.identifiers import identify
from metaxa_integrator.matching.references.bylines import Author, split_byline
from metaxa_integrator.matching.text.words import LINKING_WORDS

MAX_LENGTH = 1500

_YEAR = r"(?:1[6-9]|20)\d\d"
_IDENTIFIER = re.compile(r"\b10\.\d{4,9}/\S+|\barxiv: ?[a-z.-]{0,20}/?\d[\d.v]{6,12}", re.I)
# A list's label, a URL, and the "[J]" by which Chinese references mark a journal article.
_NOISE = re.compile(r"^\[[^\]]{1,20}\] |^\d{1,3}[.)] |https?://\S*|\bdoi: ?|\[[A-Z]\]")
# Web of Science: "Smith J, 1998, J EX, V12, P34".
_COMPACT = re.compile(
    rf"(?P<author>(?P<family>[^,.]{{1,60}}?)(?: [A-Z]{{1,3}}\.?){{0,3}}), (?P<published>{_YEAR}), "
    r"(?P<source>[^,]++)(?:, V(?P<volume>[\w()-]+))?(?:, [Pp](?P<pages>[A-Za-z]{0,2}\d\w*))?"
    r"(?:, (?:DOI|ARTN)\b.*+)?[\s.,]*"
)
_WORD = re.compile(r"[^\W\d_]+")
_LOWER_CASE = (LINKING_WORDS | {"al", "pp", "pages", "vol", "no"}) - set("adely")
_AFTER_AUTHORS = re.compile(
    r"[\s,;:.]*(?:et\.? al\b)?[\s,;:.]*(?:\(?[Ee]d(?:s|itors?)?\b\.?\)?)?[\s,;:.]*"
    rf"(?:[(\[]?(?P<year>{_YEAR})[a-z]?(?:, \w+(?: \d+)?(?=\)))?[)\].,:]+)?[\s,;:.]*"
)
_QUOTED = re.compile(r"(?:``|[\"“„«‘'`])(.{5,}?)[,.]?(?:''|[\"”“»]|[’'](?!\w))[\s,.]*")
_NO_PART = r"(?![Pp]art |I{1,3}\b|IV\b)"
_TITLE_END = re.compile(
    rf"(?:(?<!\b[A-Z])(?<!\bvs)\.|[?!](?! [a-z]))(?: |$){_NO_PART}| // "
    rf"| (?=\({_YEAR}\))|, (?={_YEAR}\W*$|[Ii]n:? Proc)"
)
_COMMA = re.compile(rf", {_NO_PART}(?=[A-Z\d(]|in[ :])")
# Physicists and chemists cite no title: "A. Smith, Phys. Rev. B 12, 34 (1998)".
_UNTITLED = re.compile(
    r"(?:[A-Z][A-Za-z&]{0,9}\. ?){0,6}(?:[A-Z][A-Za-z&]*,? ){0,2}\d{1,4}\b[ ,(:]"
)
_CHANNEL = re.compile(
    rf"(?:\({_YEAR}\)[., ]*)?(?:[Ii]n:? )?(.*?)"
    rf"(?:[,;(]| \d+(?![\w ])| \d+ \(|\. {_YEAR}|\b(?:[Vv]ol|pp)\b\.|$)"
)
_PAGE = r"[A-Za-z]?\d{1,7}"
_TO_PAGE = r" ?[-–—]{1,2} ?[A-Z]?\d{1,7}(?!\d|st|nd|rd|th)"
# In the order in which they are taken out of the text.
_NUMBERS = {
    # Of bare ranges the last is taken, because a conference's days come before its pages.
    "pages": re.compile(
        rf"(?:\b(?:pp?|pages?|[SС])\.? ?|(?<=[\d)]): ?)({_PAGE}(?:{_TO_PAGE})?)\b"
        rf"|(?<![\w-])({_PAGE}{_TO_PAGE})\b(?!.*\d{_TO_PAGE})"
    ),
    "published": re.compile(rf"\(({_YEAR})[a-z]?\)|\b({_YEAR})[a-z]?\b(?!.*\b{_YEAR}\b)"),
    "issue": re.compile(r"(?:\b[Nn]o|\b[Ii]ssue|№)\.? ?(\d+)|(?<=\d) ?\((\d{1,3})\)"),
    "volume": re.compile(r"\b(?:[Vv]ol(?:ume)?|[Vv]|Bd|Т)\.? ?(\d+)"),
}
_BARE_NUMBER = re.compile(rf"(?<![\w'’/(.-])(?!{_YEAR})(\d{{1,4}})(?= ?(?:[,:;.(]|$))")
_THESIS = re.compile("thesis|dissertation", re.IGNORECASE)


def parse_reference(text: str) -> Record:
    """Fields that cannot be told are left out."""
    rest = " ".join(text[:MAX_LENGTH].split())
    identifiers = (identify(found.rstrip(".,;")) for found in _IDENTIFIER.findall(rest))
    fields = dict(filter(None, identifiers))
    rest = _NOISE.sub("", _IDENTIFIER.sub("", rest))
    if compact := _COMPACT.fullmatch(rest):
        authors = [Author(compact["author"], compact["family"])]
        # A book has its title where an article has its journal.
        fields["channel" if compact["volume"] or compact["pages"] else "title"] = compact["source"]
        fields |= {term: compact[term] for term in ("published", "volume", "pages")}
    else:
        authors, rest = split_byline(_recase(rest))
        fields |= _read_rest(rest)
    statements = {term: [value] for term, value in fields.items() if value}
    if not authors:
        return Record(text, statements)
    statements["author"] = [author.name for author in authors]
    return Record(text, statements, {"author": [Name("person", family) for _, family in authors]})


def _recase(text: str) -> str:
    """Names are told by their capitals, which a string in one case lacks."""

    def capitalise(found: re.Match[str]) -> str:
        word = found[0].lower()
        return word if word in _LOWER_CASE else word.upper() if len(word) < 3 else word.title()

    return _WORD.sub(capitalise, text) if text.islower() or text.isupper() else text


def _read_rest(text: str) -> dict[str, str]:
    lead = _AFTER_AUTHORS.match(text)
    assert lead is not None
    title, tail = _split_title(text[lead.end() :], commas="," in lead[0] and not lead["year"])
    fields = _read_tail(tail)
    return fields | {"title": title, "published": lead["year"] or fields["published"]}


def _split_title(text: str, *, commas: bool) -> tuple[str, str]:
    if quoted := _QUOTED.match(text):
        return quoted[1], text[quoted.end() :]
    if (untitled := _UNTITLED.match(text)) and not _WORD.search(text, untitled.end()):
        return "", text
    ends = filter(None, (_TITLE_END.search(text), _COMMA.search(text) if commas else None))
    end = min(ends, key=re.Match.start, default=None)
    return (text[: end.start()], text[end.end() :]) if end else (text, "")


def _read_tail(text: str) -> dict[str, str]:
    """The channel and the numbers."""
    channel = _CHANNEL.match(text)
    name = channel[1].strip(" .:") if channel and _WORD.search(channel[1]) else ""
    fields = {"type": "thesis"} if _THESIS.search(name) else {"channel": name}
    for term, pattern in _NUMBERS.items():
        found = pattern.search(text)
        fields[term] = found[found.lastindex or 0] if found else ""
        text = f"{text[: found.start()]},{text[found.end() :]}" if found else text
    bare = _BARE_NUMBER.findall(text)
    for term in ("volume", "pages"):
        if bare and not fields[term]:
            fields[term] = bare.pop(0)
    return fields
