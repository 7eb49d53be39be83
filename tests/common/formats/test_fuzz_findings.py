"""Inputs that once took time quadratic in their size. At this size they would time out."""

import pytest

from metaxa_formats.errors import UnknownFormatError
from metaxa_formats.xml import oai
from tests.support.format_examples import OAI_HEAD, OAI_TAIL, dc_record
from tests.support.splitting import raws_of

REPEATS = 60_000


@pytest.mark.parametrize("unit", ["<!--", "<![CDATA["])
def test_sections_opened_over_and_over_inside_a_record(unit):
    raws = raws_of(dc_record("a", unit * REPEATS) + dc_record("b", "B"))
    assert [raw.id for raw in raws] == ["a", "b"]


@pytest.mark.parametrize("unit", ["</record>", "<!DOCTYPE a ["])
def test_markup_repeated_between_records(unit):
    body = OAI_HEAD + dc_record("a", "A") + unit * REPEATS + dc_record("b", "B") + OAI_TAIL
    assert [raw.id for raw in oai.read_response(body.encode()).records] == ["a", "b"]


def test_headers_that_never_end():
    with pytest.raises(UnknownFormatError):
        raws_of("<list>" + "<record><header>" * REPEATS)
