"""Chooses a name's term, such as author or editor, from its MARC relators. MODS uses them too."""

import re
from collections.abc import Iterable

# Relator codes, then relator terms in the usual cataloguing languages, without full stops.
_ROLES = {
    "author": "aut|cre|dis|cmp|author|auth|joint author|joint auth|jt auth|co-author|coauthor"
    "|creator|dissertant|composer|verfasser|verfasserin|verf|auteur|autor|autora|autore|författare"
    "|forfatter|forf|kirjoittaja|автор|авт",
    "editor": "edt|edc|red|editor|editors|ed|eds|edit|joint editor|joint ed|jt ed|co-editor"
    "|editor of compilation|herausgeber|herausgeberin|hrsg|éditeur|editeur|éditeur scientifique"
    "|éditeur intellectuel|redaktor|redaktör|redaktør|redacteur|rédacteur|toimittaja|редактор|ред",
    "publisher": "pbl|publisher|verlag",
    "rights_holder": "cph|copyright holder|copyright claimant|cpc",
    "funder": "fnd|funder",
}
_TERMS = {relator: term for term, relators in _ROLES.items() for relator in relators.split("|")}
# Those who did not make the work, even when a record is entered under their name.
_NEVER_AUTHORS = re.compile(
    r"dst|distributor|aui|aft|aqt|win|wpr|wam|(?:author|writer) (?:of|in) .*|ato|autographer"
    r"|trl|tr|translator|prt|printer|bsl|bookseller|fmo|former owner|own|owner|dnr|donor"
    r"|dte|dedicatee|hnr|honou?ree|rcp|addressee|spn|sponsor|ctb|contributor|oth|other"
    r"|ths|dgs|dgg|dgc|sad|opn|opponent|(?:.* )?(?:advis[eo]r|supervisor)|(?:.* )?committee .*"
    r"|degree grant.*"
)
_SEVERAL = re.compile(r"[,;&]| and ")
_CODE = re.compile("[a-z]{3}")


def role_of(codes: Iterable[str], terms: Iterable[str], *, is_main: bool, unstated: str) -> str:
    """Return the name's term. Codes decide where there are any, and a term must match whole.

    A main entry in a creative role with no term of its own, such as a photographer, is an author.
    """
    relators = [code for each in codes if _CODE.fullmatch(code := _bare(each.rpartition("/")[2]))]
    relators = relators or [
        word for each in terms for part in _SEVERAL.split(each) if (word := _bare(part))
    ]
    if not relators:
        return unstated
    stated = {_TERMS.get(relator) for relator in relators}
    if term := next((term for term in _ROLES if term in stated), ""):
        return term
    is_creator = is_main and not all(map(_NEVER_AUTHORS.fullmatch, relators))
    return "author" if is_creator else "contributor"


def _bare(relator: str) -> str:
    return " ".join(relator.lower().replace(".", " ").strip(" ,:[]()").split())
