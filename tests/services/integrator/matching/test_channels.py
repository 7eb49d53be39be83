import pytest

from metaxa_formats.model import Record
from tests.support.catalogue import Catalogue


@pytest.fixture
def catalogue(database):
    return Catalogue(database)


def named(catalogue, *names):
    catalogue.put({name: {"venue": name} for name in names})


def are_one(catalogue, a, b):
    channels = catalogue.targets("channel")
    return channels[a] == channels[b]


def shared(a, b, numbers, **fields):
    """Documents that each have a record under either name."""
    return {
        f"{name} {number}": {
            "title": f"Soil moisture survey of district {number}",
            "authors": "Virtanen, A.",
            "year": "1998",
            "venue": name,
            **fields,
        }
        for number in numbers
        for name in (a, b)
    }


@pytest.mark.parametrize(
    "names",
    [
        ("The Journal of Soil & Water", "JOURNAL OF SOIL AND WATER"),
        ("Journal of Numerical Examples", "J. Numer. Ex."),
        ("Proceedings of the National Academy of Examples", "Proc Natl Acad Ex"),
        ("Soil Letters (Online)", "Soil Letters"),
        ("Transactions on Soil Systems (TOSS)", "TOSS"),
        ("International Conference on Mesh Generation", "ICMG '97"),
        ("Proceedings of the 5th Symposium on Meshes, 1997", "6th Symposium on Meshes"),
        ("Вестник примеров", "ВЕСТНИК ПРИМЕРОВ"),
    ],
)
def test_names_of_one_channel(catalogue, names):
    named(catalogue, *names)
    assert are_one(catalogue, *names)


@pytest.mark.parametrize(
    "names",
    [
        ("Soil Review A", "Soil Review B"),
        ("Soil Review A", "Soil Review Applied"),
        ("Soil Review", "Soil Review Letters"),
        ("Soil Review", "Soil Review E"),
        ("Soil (London)", "Soil (Oslo)"),
        ("Mesh Journal", "Mesh Conference"),
        ("Bulletin 1", "Bulletin 17"),
        ("Ecology", "Eco"),
        ("Cardiac Surgery", "Cardiothoracic Surgery"),
        ("Journal of Soil Science", "JSS"),
        ("土壤学报", "水利学报"),
        ("1998", "1999"),
    ],
)
def test_names_of_two_channels(catalogue, names):
    named(catalogue, *names)
    assert not are_one(catalogue, *names)


def test_an_abbreviation_joins_only_while_it_fits_one_name(catalogue):
    named(catalogue, "J. Phys.", "Journal of Physics")
    assert len(catalogue.groups("channel")) == 1
    named(catalogue, "Journal of Physiology")
    assert len(catalogue.groups("channel")) == 3
    catalogue.put({"Journal of Physics": None})
    assert len(catalogue.groups("channel")) == 1


def test_an_ambiguous_abbreviation_goes_to_review(catalogue):
    named(catalogue, "J. Phys.", "Journal of Physics", "Journal of Physiology")
    assert [pair.percent for pair in catalogue.near_misses("channel")] == [80, 80]


def test_an_issn_joins_names_unless_it_is_a_slip_or_a_series(catalogue):
    issn = {"issn": "0378-5955"}
    catalogue.put(
        {name: {"venue": name} | issn for name in ("Bodenkunde", "Soil Science", "Mesh Workshop")}
    )
    catalogue.put({f"water {n}": {"venue": "Water", "issn": "2049-3630"} for n in range(9)})
    catalogue.put({"slip": {"venue": "Water"} | issn})
    assert are_one(catalogue, "Bodenkunde", "Soil Science")
    assert len(catalogue.groups("channel")) == 3


def test_unlike_names_are_learnt_from_shared_documents_and_unlearnt(catalogue):
    a, b = "SIGSOIL Conference", "Symposium on Management of Land"
    catalogue.put(shared(a, b, (1, 2)))
    assert not are_one(catalogue, f"{a} 1", f"{b} 1")
    catalogue.put(shared(a, b, (3,)))
    assert are_one(catalogue, f"{a} 1", f"{b} 1")
    catalogue.put({f"{b} 3": None})
    assert not are_one(catalogue, f"{a} 1", f"{b} 1")


def test_two_documents_suffice_where_volume_and_page_agree(catalogue):
    for number in (1, 2):
        catalogue.put(
            shared("Bodenkunde", "Soil Science", [number], volume="3", pages=f"{number}5")
        )
        assert len(catalogue.groups("channel")) == 3 - number


@pytest.mark.parametrize("server", ["arXiv", "Open Papers Network"])
def test_a_preprint_server_does_not_chain_journals(catalogue, server):
    catalogue.put(shared(server, "Soil Science", range(4)) | shared(server, "Water", range(4, 8)))
    assert len(catalogue.groups()) == 8
    assert len(catalogue.groups("channel")) == 3


def test_one_bad_record_does_not_join_two_journals(catalogue):
    catalogue.put(
        {f"{name} {n}": {"venue": name} for name in ("Soil", "Soil Letters") for n in "ab"}
    )
    catalogue.put(shared("Soil", "Soil Letters", [1], volume="3", pages="15"))
    assert ["Soil 1", "Soil Letters 1"] in catalogue.groups()
    assert len(catalogue.groups("channel")) == 2


def test_a_name_list_joins_the_names_that_it_gives(catalogue):
    named(catalogue, "Bodenkunde", "Soil Science")
    listed = Record(
        "list", {"name": ["Soil"], "alias": ["bodenkunde", "Soil Science"]}, describes="channel"
    )
    catalogue.put({"list": listed})
    assert catalogue.groups("channel") == [["Bodenkunde", "Soil Science", "list"]]
    catalogue.put({"list": None})
    assert len(catalogue.groups("channel")) == 2


def test_curators_merge_and_split_channels_and_undo_it(catalogue):
    named(catalogue, "Bodenkunde", "Soil Science", "Soil Sci.")
    before = catalogue.groups("channel")
    decision = catalogue.merge("Bodenkunde", "Soil Science", term="channel")
    assert len(catalogue.groups("channel")) == 1
    catalogue.undo(decision)
    decision = catalogue.split("Soil Sci.", term="channel")
    assert len(catalogue.groups("channel")) == 3
    catalogue.undo(decision)
    assert catalogue.groups("channel") == before
