"""Made-up words and names, drawn with the skew that real ones have."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from random import Random

_ONSETS = "b br c ch cl d dr f fl g gr h j k l m n p pl pr qu r s sh st t th tr v w z"
_VOWELS = "a a a e e e i i o o u ai ea io ou"
_CODAS = "n r l s m t nt st ck ng x d"
_WORD_ENDINGS = "ing ion ic al ive ity ed s er ment"
_LINKING_WORDS = "of for and in the with a on to using by from"
_COMMON_FAMILY_NAMES = (
    "Wang Li Zhang Liu Chen Yang Kim Lee Wu Huang Smith Zhao Zhou Singh Kumar Park Lin Nguyen "
    "Müller García Johnson Brown Silva Sato Jones Suzuki Williams Martin Miller Tanaka Schmidt "
    "Martínez Rossi Ivanov Gupta Khan Cohen Andersson Novák Virtanen O'Brien Kowalski Yılmaz"
)
_COMMON_GIVEN_NAMES = (
    "David Michael Wei John Thomas Maria Peter Daniel Jing Robert Anna James Yan Paul Andreas "
    "Richard Jun Mark Laura José Martin Li Sarah Ali Christian Elena Hiroshi Ming Jan Stefan "
    "François Julia Carlos Susan Amit Jürgen Olga Yuki Ahmed Jean-Pierre Priya Marco Aino Min-Jun"
)


class Zipf:
    """Draws items with a chance that falls as 1 / (rank + offset)."""

    def __init__(self, items: Sequence[str], offset: int) -> None:
        self._items = items
        self._totals = list(accumulate(1 / (rank + offset) for rank in range(len(items))))

    def one(self, rng: Random) -> str:
        return self.many(rng, 1)[0]

    def many(self, rng: Random, count: int) -> list[str]:
        return rng.choices(self._items, cum_weights=self._totals, k=count)


def _coin(purpose: str, count: int, endings: Sequence[str] = ()) -> list[str]:
    """Distinct pronounceable words, the same on every run."""
    rng = Random(purpose)
    onsets, vowels, last = _ONSETS.split(), _VOWELS.split(), ["", *_CODAS.split(), *endings]
    coined: dict[str, None] = {}
    while len(coined) < count:
        syllables = (rng.choice(onsets) + rng.choice(vowels) for _ in range(rng.choice((2, 2, 3))))
        coined["".join(syllables) + rng.choice(last)] = None
    return list(coined)


def _names(common: str, purpose: str, count: int, offset: int) -> Zipf:
    return Zipf(common.split() + [word.title() for word in _coin(purpose, count)], offset)


@cache
def words() -> Zipf:
    return Zipf(_coin("words", 50_000, _WORD_ENDINGS.split()), offset=8)


@cache
def linking_words() -> Zipf:
    return Zipf(_LINKING_WORDS.split(), offset=2)


@cache
def family_names() -> Zipf:
    """The commonest is borne by about one person in a hundred."""
    return _names(_COMMON_FAMILY_NAMES, "family names", 60_000, offset=10)


@cache
def given_names() -> Zipf:
    return _names(_COMMON_GIVEN_NAMES, "given names", 4_000, offset=12)


def phrase(rng: Random, length: int) -> list[str]:
    """`length` content words, with linking words between some of them."""
    first, *others = words().many(rng, length)
    result = [first]
    for link, word in zip(linking_words().many(rng, len(others)), others, strict=True):
        if rng.random() < 0.35:
            result.append(link)
        result.append(word)
    return result
