import pytest

from metaxa_formats.input.inputs import input_of
from metaxa_formats.reading import Splitter


def cut_short(text):
    source = input_of(text.encode(), "file")
    with Splitter([source]) as splitter:
        list(splitter.split(source))
        return splitter.cut_short


@pytest.mark.parametrize(
    ("start", "rest"),
    [
        ('[{"title": "One"},\n', '{"title": "Two"}]\n'),
        ('[{"title": "One"},\n{"title": "Tw', 'o" "broken"}]\n'),
        ("TY  - JOUR\nTI  - On", "e\nER  -\n"),
        ("PT J\nTI On", "e\nER\n"),
        ("@book{a,\n title = {On", "e}\n}\n"),
    ],
)
def test_a_file_that_stops_early_is_known_to_be_cut_short(start, rest):
    assert (cut_short(start), cut_short(start + rest)) == (["file"], [])
