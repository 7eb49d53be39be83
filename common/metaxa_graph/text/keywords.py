"""The keys by which keywords and funders are compared, and the acronyms that they state."""

import re
import unicodedata
from functools import lru_cache

_LONGEST = 1000
# A sign after a letter is part of the word: C, C++ and C# differ.
_WORD = re.compile(r"[^\W_]+(?:\++|#)?")
_ACCENT = re.compile("[\u0300-\u036f'’]")
_IN_BRACKETS = re.compile(r"([^()]+?) ?\(([^()]+)\)")
_ACRONYM = re.compile(r"[\w&.-]{2,12}")
_BETWEEN_WORDS = re.compile(r"(?<!\d) | (?!\d)")
# fmt: off
_IRREGULAR = {
    "children": "child", "women": "woman", "men": "man", "mice": "mouse", "teeth": "tooth",
    "feet": "foot", "criteria": "criterion", "curricula": "curriculum", "phenomena": "phenomenon",
    "indices": "index", "matrices": "matrix", "vertices": "vertex", "corpora": "corpus",
    "analyses": "analysis", "hypotheses": "hypothesis", "theses": "thesis", "crises": "crisis",
    "diagnoses": "diagnosis", "prostheses": "prosthesis", "metastases": "metastasis",
    "biases": "bias", "gases": "gas", "lenses": "lens", "viruses": "virus", "buses": "bus",
    "campuses": "campus", "fetuses": "fetus", "stimuli": "stimulus", "fungi": "fungus",
    "nuclei": "nucleus", "spectra": "spectrum", "leaves": "leaf", "caches": "cache",
    "niches": "niche", "headaches": "headache", "movies": "movie", "cookies": "cookie",
    "calories": "calorie", "quizzes": "quiz", "tomatoes": "tomato", "potatoes": "potato",
    "mosquitoes": "mosquito", "volcanoes": "volcano", "metrics": "metric", "topics": "topic",
    "clinics": "clinic", "rubrics": "rubric", "heuristics": "heuristic", "plastics": "plastic",
    "microplastics": "microplastic", "antibiotics": "antibiotic", "probiotics": "probiotic",
    "pandemics": "pandemic", "epidemics": "epidemic", "characteristics": "characteristic",
    "ceramics": "ceramic", "apis": "api", "gpus": "gpu", "cpus": "cpu", "kpis": "kpi",
}
_NO_PLURALS = frozenset((
    "news", "species", "series", "bias", "lens", "diabetes", "humanities", "sars", "mers", "https",
    "goods", "arms", "customs",
))
# fmt: on


@lru_cache(maxsize=1 << 15)
def keyword_key(text: str) -> str:
    """Return what a keyword's spellings share, whatever their case, hyphens, plurals and acronym.

    The key is empty for a text that has no letter or digit.
    """
    if len(text) > _LONGEST:
        return text
    name = stated_acronym(text)[0]
    words = _WORD.findall(_ACCENT.sub("", unicodedata.normalize("NFKD", name).casefold()))
    if words == ["aids"]:
        return "aids"
    if not name.isascii():
        # Other scripts' vowel signs are no letters to a pattern, but tell words apart.
        words += [c for c in name if c > "\u036f" and unicodedata.category(c)[0] == "M"]
    return _BETWEEN_WORDS.sub("", " ".join(map(_singular, words)))


def stated_acronym(text: str) -> tuple[str, str]:
    """Return the full name and the acronym of "machine learning (ML)" or "ML (machine learning)".

    Any other text is returned as it is, with an empty acronym.
    """
    if text.endswith(")") and len(text) <= _LONGEST and (found := _IN_BRACKETS.fullmatch(text)):
        for name, acronym in (found.group(1, 2), found.group(2, 1)):
            if _ACRONYM.fullmatch(acronym) and _stands_for(acronym, name):
                return name, acronym
    return text, ""


def _stands_for(acronym: str, name: str) -> bool:
    letters = [letter for letter in acronym.removesuffix("s").casefold() if letter.isalnum()]
    full = name.casefold().removeprefix("the ")
    rest = iter(full)
    is_short = 1 < len(letters) <= len(full) // 2
    return is_short and full[0] == letters[0] and all(letter in rest for letter in letters)


def _singular(word: str) -> str:
    if word in _IRREGULAR:
        return _IRREGULAR[word]
    if len(word) < 4 or word[-1] != "s" or word in _NO_PLURALS:
        return word
    if word.endswith(("ss", "us", "is", "ics")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("sses", "ches", "shes", "xes")) else word[:-1]
