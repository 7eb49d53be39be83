"""Small invented graphs for the tests of networks and exports, and ways to read exports back."""

import csv
import io
from contextlib import contextmanager

from metaxa_browser.exports import Options, export
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from tests.support.graphs import Library, document

AINO, CHIDI, MEI = "Virtanen, Aino", "Okafor, Chidi", "Zhou, Mei"
GRIDS, MESHES, TREES = "Vir1998Sparse", "Vir2001Adaptive", "Oka2003Balanced"
LONE, UNSEEN = "Zho2005Lonely", "10.1000/unseen"

AWKWARD_TEXTS = [
    'Say "cheese" twice',
    "Say 'cheese' twice",
    "Back\\slash and more\\",
    "=SUM(A1:A9) explained",
    "+1 for the method",
    "-minus at the start",
    "@home with grids",
    "'=already guarded",
    "*Arcs 3 percent % sign",
    "Fish & <chips> ]]> served",
    "Ends like a number #2",
    "稀疏网格 方法",
    "الشبكات المتناثرة",
]


def papers(**more):
    """Two cite a third, and both also a work that is not collected. A fourth stands alone."""
    return [
        document(
            "grids",
            "Sparse grids",
            author=[AINO, CHIDI],
            published="1998",
            channel="Numerik",
            **more,
        ),
        document(
            "meshes",
            "Adaptive meshes",
            author=[AINO, CHIDI, MEI],
            published="2001",
            cites=["grids", UNSEEN],
            **more,
        ),
        document(
            "trees",
            "Balanced trees",
            author=CHIDI,
            published="2003",
            cites=["grids", UNSEEN],
            **more,
        ),
        document("lone", "Lonely results", author=MEI, published="2005"),
    ]


def awkward_papers():
    """Each text is a title and a channel's name, and so also an id."""
    return [
        document(f"={number}", text, channel=text, author=text, cites=f"={max(number - 1, 0)}")
        for number, text in enumerate(AWKWARD_TEXTS)
    ]


def library_of(database, records=None, rules="classic"):
    library = Library(database, rules)
    library.add("papers", *(records or papers()))
    return library


@contextmanager
def own_library(folder, records=None, rules="classic"):
    """For a fixture that a module's tests share, and only read."""
    with Database(Settings(data=folder)) as database:
        yield library_of(database, records, rules)


def exported(library, format, *relations, only=None, notes=None, **options):
    """`only` holds the visible ids of a selection."""
    rows = [library[each].id for each in only or ()]
    chunks = export(
        library.database,
        format,
        library.name,
        relations,
        Options(**options),
        selection=None if only is None else lambda tx, graph: rows,
        say=([] if notes is None else notes).append,
    )
    return b"".join(chunks)


def csv_rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def weighted_links(library, *relations, **options):
    """As {(subject, object): weight}; an undirected link has its ends in alphabetical order."""
    rows = csv_rows(exported(library, "csv", *relations, **options))[1:]
    undirected = ("coauthor", "cocitation", "coupling", "cooccurrence")
    links = {
        tuple(sorted(row[:2]) if row[2] in undirected else row[:2]): float(row[3]) for row in rows
    }
    assert len(links) == len(rows)
    return links
