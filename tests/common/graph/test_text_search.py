import pytest

from metaxa_graph.search import search
from metaxa_graph.text.words import respelt, shelf_of, stored_text
from tests.support.graphs import Library, deletion, document

TITLES = {
    "latin": "Über Łukasiewicz' Logik à la C++",
    "english": "The art of it",
    "greek": "Θεωρία γράφων",
    "russian": "Разреженные сетки и ёмкость",
    "chinese": "稀疏网格方法研究",
    "arabic": "الشَّبَكَات المتفرقة",
    "hindi": "विरल ग्रिड",
    "korean": "희소 격자에서",
    "marks": "1d 1dart 1a 2d 1998ish",
    "long": "Pneumono" + "ultra" * 30,
}
QUERIES = {
    "UBER lukas": ["latin"],
    'c++ "logik" OR*': [],
    'c++ "logik" -(': ["latin"],
    "the of it": ["english"],
    "θεωρια γραφ": ["greek"],
    "разреж емкость": ["russian"],
    "разреженные": ["russian"],
    "网格": ["chinese"],
    "疏": ["chinese"],
    "格网": [],
    "الشبكات": ["arabic"],
    "विरल": ["hindi"],
    "वरल": [],
    "격자": ["korean"],
    TITLES["long"]: ["long"],
    "virtanen 1998 art": ["english"],
    "10.1000/english": ["english"],
    "1dart 1a": ["marks"],
    "1d 2d 1998i": ["marks"],
    "art": ["english"],
    "1avirtanen": [],
    "": [],
    "%": [],
}


def test_both_databases_find_words_in_any_script(each_database):
    library = Library(each_database, "classic")
    common = {"author": "Virtanen, Aino", "published": "1998"}
    library.add("a", *(document(k, v, doi=f"10.1000/{k}", **common) for k, v in TITLES.items()))
    Library(each_database, "classic", "another")
    keys = {title: key for key, title in TITLES.items()}

    def found(query):
        return [keys.get(each.name) for each in library.read(search, query, "document")]

    assert {query: found(query) for query in QUERIES} == QUERIES
    assert library.read(search, "virtanen")[0].type == "actor"

    library.add("a", deletion("greek"), document("english", "Another title"))
    assert (found("θεωρια"), found("art"), found("anoth")) == ([], [], [None])


@pytest.mark.parametrize("shelf", ["1d", "1a", "11d"])
@pytest.mark.parametrize("words", ["grid 1998", "1d 1dx 11d 1a", "网格 ٣ a", "2d"])
def test_stored_words_can_be_respelt_for_either_database(shelf, words):
    for source in (True, False):
        stored = stored_text(shelf, words, source)
        assert shelf_of(stored) == shelf
        for target in (True, False):
            assert respelt(stored, target) == stored_text(shelf, words, target)
