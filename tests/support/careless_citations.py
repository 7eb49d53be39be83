"""Invented works of one research group, cited as carelessly as reference lists cite."""

from random import Random

TEAM = ("Lena Falk", "Tomas Brandt", "Noor Siddiqui")
JOURNAL = ("Machine Reasoning", "Mach. Reasoning", "Machine Reasoning Journal")
MEETING = (
    "Proceedings of the Sixth Annual Workshop on Example Learning Theory",
    "Proc. 6th Workshop on Example Learning Theory",
    "In WELT",
    "Example Learning Theory",
)
SYSTEMS = ("Advances in Adaptive Systems 2", "Adv. Adaptive Systems", "AAS")
# Title, authors, year, names of the channel, volume, pages.
WORKS = (
    ("The cascade pruning learning architecture", TEAM[:2], 1990, SYSTEMS, "2", "524-532"),
    ("The recurrent cascade pruning architecture", TEAM[:1], 1991, SYSTEMS, "3", "190-196"),
    ("Learning noisy threshold functions from queries", TEAM, 1993, MEETING, "", "31-40"),
    ("Learning monotone decision lists from queries", TEAM, 1993, MEETING, "", "112-121"),
    ("The strength of greedy voting", TEAM[1:2], 1990, JOURNAL, "5", "197-227"),
    ("How to weigh fallible expert advice in repeated games", TEAM, 1997, JOURNAL, "12", "47-85"),
)
VERSIONS = (WORKS[-1], (*WORKS[-1][:2], 1993, MEETING, "", "382-391"))
"""An article, and the conference paper that it grew from."""


def citations(seed, counts, works=WORKS):
    """Rows in the columns of the labelled sets. An id is the work's number, a dot and a count."""
    rng = Random(seed)
    return [
        {"id": f"{number}.{copy}", **_cite(rng, *work)}
        for number, (work, count) in enumerate(zip(works, counts, strict=True))
        for copy in range(count)
    ]


def _cite(rng, title, authors, year, channels, volume, pages):
    def chance(share):
        return rng.random() < share

    if chance(0.1):
        title = " ".join(title.split()[:-1])
    if chance(0.25):
        title = _mistype(rng, title)
    style = rng.choice(("{0} {1}", "{0[0]}. {1}", "{1}, {0[0]}."))
    names = [style.format(*name.split()) for name in authors]
    if chance(0.05):
        names[0] = _mistype(rng, names[0])
    if chance(0.15):
        names = [names[0] + rng.choice(("", " et al."))]
    if chance(0.1):
        year += rng.choice((-1, -1, 1, 1, 2))
    if chance(0.04):
        pages = _mistype(rng, pages)
    has_channel = chance(0.75)
    return {
        "title": title,
        "authors": " and ".join(names),
        "year": str(year) if chance(0.85) else "",
        "venue": rng.choice(channels) if has_channel else "",
        "volume": volume if has_channel and chance(0.6) else "",
        "pages": pages if has_channel and chance(0.6) else "",
    }


def _mistype(rng, text):
    place = rng.randrange(1, len(text) - 1)
    before, letter, following, after = text[:place], *text[place : place + 2], text[place + 2 :]
    return before + rng.choice((following, following + letter, letter * 2 + following)) + after
