from metaxa_core.records import packing
from metaxa_formats.model import Record


def report(number, text="Annual report of the board of fisheries"):
    return Record(f"r{number}", {"title": [f"{text}, part {number}"]})


def test_a_value_tells_whether_it_needs_a_dictionary():
    dictionary = packing.Dictionary(packing.learn(map(report, range(500))))
    for record in (report(7), report(7, "Vuosikertomus ja tilinpäätös " * 5000)):
        alone, helped = packing.pack(record), dictionary.pack(record)
        assert not packing.needs_dictionary(alone)
        assert packing.needs_dictionary(helped)
        assert packing.unpack(alone) == dictionary.unpack(helped) == record


def test_too_little_to_learn_from_gives_no_dictionary():
    assert packing.learn([report(1)]) == b""
