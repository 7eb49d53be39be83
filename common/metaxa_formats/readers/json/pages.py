"""Finds the list of items in a page of an API's results, such as {"meta": …, "results": [ … ]}."""

import json
import re

PAGE_WINDOW = 1 << 17
"""How many characters may stand before a page's list, and after it."""

_DECODER = json.JSONDecoder(strict=False)
# An object that holds the list at any depth, with no other list before it.
_PLAIN_START = re.compile(
    r'\s*+\{(?:(?!"(?:id|title)")[^\[]){0,2000}?"(?:items|references)"\s*:\s*\['
)
_KEY = re.compile(r'\s*+[{,]\s*+"([^"]*+)"\s*+:\s*+')
_LISTS = ("items", "results")
_OF_AN_ITEM = ("id", "title", "DOI")
_BRACE = re.compile(r'"(?:[^"\\]|\\.)*+"|[{}]')


def start_of_list(text: str, *, is_whole_file: bool) -> int:
    """Return where the items start in a text that begins with a page, or 0 if it does not."""
    position = 0
    while (key := _KEY.match(text, position)) and key[1] not in _OF_AN_ITEM:
        position = key.end()
        if key[1] in _LISTS and text.startswith("[", position):
            return position + 1
        # Crossref's list is inside its message.
        if not (key[1] == "message" and text.startswith("{", position)):
            try:
                position = _DECODER.raw_decode(text, position)[1]
            except (ValueError, RecursionError):
                break
    plain = _PLAIN_START.match(text) if is_whole_file else None
    return plain.end() if plain else 0


def end_of_page(head: str, tail: str) -> int:
    """Return where a page ends in the text after its list, or 0. `head` stood before the list."""
    depth = sum({"{": 1, "}": -1}.get(token, 0) for token in _BRACE.findall(head))
    for token in _BRACE.finditer(tail):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if not depth:
            return token.end()
    return 0
