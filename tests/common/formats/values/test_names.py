import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.values.name_lists import split_names, split_people
from metaxa_formats.values.names import read_name, read_publisher


@pytest.mark.parametrize(
    ("text", "family", "given_names"),
    [
        ("Virtanen, Aino", "Virtanen", "Aino"),
        ("Aino K. Virtanen", "Virtanen", "Aino K."),
        ("Virtanen AK", "Virtanen", "AK"),
        ("Virtanen A. K.", "Virtanen", "A. K."),
        ("Virtanen A", "Virtanen", "A"),
        ("Virtanen JR", "Virtanen", "JR"),
        ("Virtanen, MD", "Virtanen", "MD"),
        ("VIRTANEN JK", "VIRTANEN", "JK"),
        ("VIRTANEN AK", "VIRTANEN", "AK"),
        ("A[ino] K. Virtanen", "Virtanen", "Aino K."),
        ("JUN HE", "HE", "JUN"),
        ("A.K.Virtanen", "Virtanen", "A.K."),
        ("AK Virtanen", "Virtanen", "AK"),
        ("ak virtanen", "virtanen", "ak"),
        ("AINO VIRTANEN", "VIRTANEN", "AINO"),
        ("VIRTANEN Aino", "VIRTANEN", "Aino"),
        ("Aino VIRTANEN", "VIRTANEN", "Aino"),
        ("Wei LI", "LI", "Wei"),
        ("Guang Bin Huang", "Huang", "Guang Bin"),
        ("Di Wu", "Wu", "Di"),
        ("Nguyen The Anh", "Anh", "Nguyen The"),
        ("Eva van der Saar", "van der Saar", "Eva"),
        ("van der Saar, E.", "van der Saar", "E."),
        ("van der Saar E", "van der Saar", "E"),
        ("Saar, E. van der", "van der Saar", "E."),
        ("José Ortega y Gasset", "Ortega y Gasset", "José"),
        ("O'Neill, Mary-Ann", "O'Neill", "Mary-Ann"),
        ("Okafor, Ed", "Okafor", "Ed"),
        ("Ed Okafor", "Okafor", "Ed"),
        ("Prof. Dr. Aino Virtanen", "Virtanen", "Aino"),
        ("Virtanen, Dr. Aino", "Virtanen", "Aino"),
        ("Aino Virtanen, Ph.D.", "Virtanen", "Aino"),
        ("Aino Virtanen, MD", "Virtanen", "Aino"),
        ("Virtanen, Aino, 1821-1902", "Virtanen", "Aino"),
        ("Virtanen, Aino, 1953- , author.", "Virtanen", "Aino"),
        ("Virtanen, Aino, b. 1953", "Virtanen", "Aino"),
        ("Virtanen, Aino (1821-1902)", "Virtanen", "Aino"),
        ("Virtanen, Aino, editor", "Virtanen", "Aino"),
        ("Virtanen, Aino, PROJECT_DIRECTOR", "Virtanen", "Aino"),
        ("Virtanen, A. (ed.)", "Virtanen", "A."),
        ("Virtanen, A. et al.", "Virtanen", "A."),
        ("Virtanen, A. K. (Aino Kaisa)", "Virtanen", "Aino Kaisa"),
        ("Virtanen, (Aino)", "Virtanen", "Aino"),
        ("Virtanen, Aino.", "Virtanen", "Aino"),
        ("Aino Virtanen*1", "Virtanen", "Aino"),
        ("Aino Virtanen <aino@example.org>", "Virtanen", "Aino"),
        ("Press, William H.", "Press", "William H."),
        ("Bureau, G.", "Bureau", "G."),
        ("ИВАНОВ П.Л.", "ИВАНОВ", "П.Л."),
        ("Иванова Анна Петровна", "Иванова", "Анна Петровна"),
        ("Анна Петровна Иванова", "Иванова", "Анна Петровна"),
        ("Michael I. Rabinovich", "Rabinovich", "Michael I."),
        ("王小明", "王", "小明"),
        ("山田 太郎", "山田", "太郎"),
        ("김민수", "김", "민수"),
        ("محمد حسن", "حسن", "محمد"),
    ],
)
def test_a_person_keeps_the_name_as_given_and_gets_its_parts(text, family, given_names):
    statement, name = read_name(text)
    assert (statement, name.kind, name.stated) == (text, "person", False)
    assert (name.family, name.given) == (family, given_names)


@pytest.mark.parametrize(
    "text", ["Okafor, Chidi, Jr.", "Okafor, Jr., Chidi", "Chidi Okafor Jr.", "Chidi Okafor, Jr."]
)
def test_a_suffix_is_found_wherever_it_stands(text):
    name = read_name(text)[1]
    assert (name.family, name.given, name.suffix) == ("Okafor", "Chidi", "Jr.")


def test_a_homonym_number_an_orcid_and_an_affiliation_are_read_from_the_name():
    assert read_name("Wei Wang 0001")[1].homonym == "0001"
    name = read_name("Carberry, Josiah (0000-0002-1825-0097) (Example University)")[1]
    assert (name.orcid, name.affiliations) == ("0000-0002-1825-0097", ("Example University",))


@pytest.mark.parametrize(
    "text",
    [
        *("Microsoft, Inc.", "World Bank", "Academic Press", "D0 Collaboration", "Hart & Lund"),
        *("Université de Montréal", "Max-Planck-Gesellschaft", "Bureau of Reclamation", "東京大学"),
        *("UNIVERSITY OF EXAMPLES", "Edwin A. Lund (Firm)", "Московский университет"),
    ],
)
def test_organizations_are_told_from_people(text):
    assert read_name(text)[1].kind == "organization"


def test_an_organization_loses_its_role_word():
    assert read_name("Soil Works, Inc. (AUTHOR)")[0] == "Soil Works, Inc."
    assert read_name("Soil Works , ed.", "organization")[0] == "Soil Works"
    assert read_name("(ed.)", "organization")[0] == "(ed.)"


@pytest.mark.parametrize("text", ["Li", "user1727", "http://example.org/people/1"])
def test_some_names_show_no_kind(text):
    assert read_name(text)[1].kind == "unknown"


@pytest.mark.parametrize("text", ["unknown", "N/A", "[s.n.]", "et al.", "others", "???", " ", "-"])
def test_fillers_are_not_names(text):
    assert read_name(text) is None
    assert read_publisher(text) is None


def test_a_stated_kind_overrides_what_the_name_shows():
    assert read_name("Ada Institute", "person")[1].family == "Institute"
    name = read_name("Ada Lund", "organization")[1]
    assert (name.kind, name.stated) == ("organization", True)


@pytest.mark.parametrize(
    ("text", "publisher", "kind"),
    [
        ("Lund , 2003", "Lund", "unknown"),
        ("Morgan Kaufmann", "Morgan Kaufmann", "unknown"),
        ("Cleveland, Ohio :Example Press,1906.", "Example Press", "organization"),
    ],
)
def test_a_publisher_is_taken_out_of_its_imprint_and_is_never_a_person(text, publisher, kind):
    statement, name = read_publisher(text)
    assert (statement, name.kind) == (publisher, kind)


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Lund, Ada and Okafor, C.", "Lund, Ada|Okafor, C."),
        ("Lund, Ada; Okafor, C.;", "Lund, Ada|Okafor, C."),
        ("Hans-J&#246;rg Lund and Ada Lund", "Hans-Jörg Lund|Ada Lund"),
        ("Ada Lund, Chidi Okafor, Aino Virtanen", "Ada Lund|Chidi Okafor|Aino Virtanen"),
        ("Ada Lund, Chidi Okafor and Aino Virtanen", "Ada Lund|Chidi Okafor|Aino Virtanen"),
        ("A. Lund, C. Okafor, Jr., and A. Virtanen", "A. Lund|C. Okafor, Jr.|A. Virtanen"),
        ("A. Lund, C. Okafor", "A. Lund|C. Okafor"),
        ("Lund A, Okafor CJ", "Lund A|Okafor CJ"),
        ("Lund A., Okafor C.J., et al.", "Lund A.|Okafor C.J."),
        ("Peter Lund, Chidi Okafor", "Peter Lund|Chidi Okafor"),
        ("Lund, A., Okafor, C. J., & van Dam, B.", "Lund, A.|Okafor, C. J.|van Dam, B."),
        ("Lund, A., Okafor, C.", "Lund, A.|Okafor, C."),
        ("Lund,A.,Okafor,C.", "Lund, A.|Okafor, C."),
        ("Lund, Ada, Okafor, Chidi", "Lund, Ada|Okafor, Chidi"),
        ("Hu W.Xin Y.", "Hu W.|Xin Y."),
        ("DeFazio R. A.von Dam L. K.O'Neill M.", "DeFazio R. A.|von Dam L. K.|O'Neill M."),
        ("Lund ABOkafor CMcKay D", "Lund AB|Okafor C|McKay D"),
        ("Fan Fang-FangXu QinMcKay Ann", "Fan, Fang-Fang|Xu, Qin|McKay, Ann"),
        ("Lund, A. and Food and Drug Administration", "Lund, A.|Food and Drug Administration"),
        ("Lund, A. (Oslo; Bergen); Okafor, C.", "Lund, A. (Oslo; Bergen)|Okafor, C."),
        ("Lund and Okafor", "Lund|Okafor"),
    ],
)
def test_a_cell_is_split_into_its_names(cell, names):
    assert split_names(cell) == names.split("|")


@pytest.mark.parametrize(
    "cell",
    [
        *("García Márquez, Gabriel José", "van der Saar, Eva M.", "Okafor, Chidi, Jr."),
        *("J.Smith", "Ann McKay", "YongHong Tian", "Mary St.John", "Lund, Ada, 1900-1980, author"),
        *("Centers for Disease Control and Prevention", "Taylor & Francis", "John OBrien"),
        *("National Heart, Lung, and Blood Institute", "Department of Health and Human Services"),
        *("Ann VanderMeer Lund", "Garcia Lopez, J. M.", "Ada B.Lund"),
    ],
)
def test_one_name_is_not_split(cell):
    assert split_names(cell) == [cell]


def test_a_field_for_one_name_is_split_only_into_people():
    assert split_people("Lund, Ada and Okafor, C.") == ["Lund, Ada", "Okafor, C."]
    assert split_people("Cell Biology and Genetics Unit") == ["Cell Biology and Genetics Unit"]


@given(st.lists(st.sampled_from([*"Aab.,; ()&-", " and ", "Dr.", "Jr", "van", "王", "1"])))
def test_no_name_is_empty_whatever_the_cell(pieces):
    actors = filter(None, map(read_name, split_names("".join(pieces))))
    assert all(text for text, _ in actors)


@pytest.mark.parametrize("kind", [None, "person"])
@pytest.mark.parametrize(
    "text", ["And Don Towsley", "and Don Towsley", "& Don Towsley", "Don Towsley and"]
)
def test_a_conjunction_left_over_from_a_list_is_no_part_of_the_name(text, kind):
    assert read_name(text, kind) == read_name("Don Towsley", kind)


@pytest.mark.parametrize("text", ["And, Metin", "Metin And", "And M", "And M. A.", "And Metin"])
def test_a_person_may_be_called_and(text):
    assert read_name(text)[0] == text
