"""How the names of journals are abbreviated."""

_LINKING = (
    "a an and as at by for from in into is its of on or the to via with "
    "au aux d da das de del della dem den der des di die do du e el en et fur l la le les los "
    "und van voor y zur"
)
LINKING_WORDS = frozenset(_LINKING.split())
"""Abbreviated names leave these words out."""

_LONE_LETTERS = "jnpqrtz"


def abbreviates(short: str, word: str) -> bool:
    """Tell whether `short` is the word, its beginning ("Res") or its contraction ("Natl")."""
    # Other lone letters name a section: Physical Review A is not Physical Review Applied.
    if short.isdigit() or (len(short) == 1 and short not in _LONE_LETTERS):
        return short == word
    if word.startswith(short):
        return True
    if not 3 <= len(short) <= min(5, len(word) - 2) or (short[0], short[-1]) != (word[0], word[-1]):
        return False
    letters = iter(word)
    return all(letter in letters for letter in short)
