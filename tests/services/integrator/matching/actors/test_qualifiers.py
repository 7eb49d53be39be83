import pytest

from metaxa_formats.model import Name
from metaxa_integrator.matching.actors.people.names import could_be_one, person_form


@pytest.mark.parametrize(
    ("given", "a", "b", "one"),
    [
        ("John", "1900-", "1900-1980", True),
        ("John", "1900-", "", True),
        ("John", "b. 1900", "d. 1980", True),
        ("John", "Sir, 1900-1980", "Baron, 1900-", True),
        ("John", "approximately 1900-1980", "1902-1980", True),
        ("John", "1801-1870", "1962-", False),
        ("John", "d. 1870", "1900-1980", False),
        ("John", "(Surgeon)", "(Architect)", False),
        ("", "III, King of Sweden, 1746-1792", "III, König, 1746-", True),
        ("", "II, King of England", "II, King of Spain", False),
        ("", "III, King of Sweden", "V, King of Sweden", False),
    ],
)
def test_what_a_catalogue_adds_tells_namesakes_apart(given, a, b, one):
    forms = [person_form(Name("person", "Smith", given, qualifier=each)) for each in (a, b)]
    assert could_be_one(*forms) is one
