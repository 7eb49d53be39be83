"""Canonical names and titles, as the `classic` rules define them."""

import re

_DROPPED = re.compile(r"[^a-zA-Z0-9,./\-:~ ]+")
_ORGANIZATION = re.compile(r" (?:INC|LTD|OF |CO\.|CORP|PRESS |UNIV|PUBL)")
_ADDITION = re.compile(r" (?:EDS?|ANON|JR|SR)\.|ET AL(?:II)?\.")
_INITIAL = re.compile(r" [A-Z]\.")
_LETTER = re.compile(r"[A-Z]")
_TITLE_LENGTH = 255


def canonical_form(text: str) -> str:
    """Return a text in upper case, with only the characters that the rules compare."""
    if _is_address(text):
        return text
    form = _DROPPED.sub("", " ".join(text.split())).upper().strip()
    # Of a name in another script only the punctuation is left, which names nobody.
    return form if form.strip(",./-:~ ") else ""


def canonical_title(title: str) -> str:
    """Return a title's canonical form without its words of under four characters."""
    words = canonical_form(title).split()
    return " ".join(word for word in words if len(word) >= 4)[:_TITLE_LENGTH]


def kind_of_name(text: str) -> str:
    """Return `person`, `organization` or `unknown`, as the name's words suggest."""
    if _is_address(text):
        return "unknown"
    form = canonical_form(text)
    if _ORGANIZATION.search(form):
        return "organization"
    return "person" if _ADDITION.search(form) or _INITIAL.search(form) else "unknown"


def canonical_name(text: str, kind: str, family_last: bool = False) -> str:
    """Return a name's canonical form, which for a person is the family name and an initial."""
    form = canonical_form(text)
    if kind != "person" or _is_address(text):
        return form
    form = _ADDITION.sub("", form).strip(", ")
    if "," in form:
        family, _, given = form.partition(",")
    elif family_last:
        given, _, family = form.rpartition(" ")
    else:
        family, _, given = form.partition(" ")
    initial = _LETTER.search(given)
    return f"{family.strip()}, {initial[0]}" if initial else family.strip()


def _is_address(text: str) -> bool:
    return "://" in text or "www." in text
