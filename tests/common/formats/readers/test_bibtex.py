from itertools import permutations

import pytest

from metaxa_formats.input.inputs import input_of
from tests.support.entries import only, read, read_inputs, rejects_file


def fields(text, kind="article"):
    return only(f"@{kind}{{key,\n{text}\n}}").statements


def test_an_article():
    record = only(r"""
        % Written by hand, mail me@example (home)
        @preamble{"\newcommand{\x}{y}"}
        @STRING{gn = "Grid " # {Notes}}
        @Article{grid98,
          Author = {M{\"a}kel\"{a}, Aino and Chidi Okafor and {Barnes and Noble} and others},
          title = "Sparse {"}grids{"} \& {\em meshes}",  % a remark
          journal = GN # " B", year = 1998, month = jul # "~4",
          volume = {3}, number = 2, pages = {1--9},
          doi = {10.1000/X\_17}, url = {http://example.org/~a/b--c}, keywords = {grids; trees, old},
        }""")
    assert (record.id, record.channel_kinds) == ("grid98", ["journal"])
    assert record.statements == {
        "citation_key": ["grid98"],
        "title": ['Sparse "grids" & meshes'],
        "author": ["Mäkelä, Aino", "Chidi Okafor", "Barnes and Noble"],
        "channel": ["Grid Notes B"],
        "published": ["1998-07-04"],
        "volume": ["3"],
        "issue": ["2"],
        "pages": ["1-9"],
        "keyword": ["grids", "trees, old"],
        "doi": ["10.1000/x_17"],
        "url": ["http://example.org/~a/b--c"],
        "type": ["article"],
    }
    assert record.names["author"][2].kind == "organization"


def test_biblatex():
    assert fields(
        "title={Grids}, subtitle={A survey}, journaltitle={Grid Notes}, date={1998-07-04/1998-08},"
        "author={family=Berg, given=Jan, prefix=van den}, eprint={1208.5678}, eprinttype={arxiv}"
    ) == {
        "citation_key": ["key"],
        "title": ["Grids: A survey"],
        "author": ["van den Berg, Jan"],
        "channel": ["Grid Notes"],
        "published": ["1998-07-04"],
        "arxiv": ["1208.5678"],
        "type": ["article"],
    }


@pytest.mark.parametrize(
    ("written", "parts"),
    [
        ("Steele, Jr., Guy", [("Steele", "Guy")]),
        ("Ana {Ruiz Soto}", [("Ruiz Soto", "Ana")]),
        ("Kim Lee AND\n Pat Roy", [("Lee", "Kim"), ("Roy", "Pat")]),
        ("Kim Lee, Pat Roy, Al Moe", [("Lee", "Kim"), ("Roy", "Pat"), ("Moe", "Al")]),
        ("Kim Lee, Pat G. Roy", [("Lee", "Kim"), ("Roy", "Pat G.")]),
    ],
)
def test_names(written, parts):
    names = only(f"@book{{key, author = {{{written}}}}}").names["author"]
    assert [(name.family, name.given) for name in names] == parts


@pytest.mark.parametrize(
    "text",
    [
        '@article(a:1, title = {One (1)})\n@article( b , title = "Two",)',
        "@article{a,title={One (1)}}@article{b,title={Two}}",
        "@article{,title={One (1)}}\n@article{title={Two}}",
        "@article{a,title={One (1)}}\n@article{a,title={Two}}",
        "@Comment mine\n@book{a,title={One (1)}}\n%@book{x,title={No}}\nand @book{b,title={Two}}",
        "@comment{x,\n title={No}}\n@book{a b,,title={One (1)},note=,}\n@book\n{b,title={Two}}",
        "@book{a,title={One (1)},note={Cite as\n@misc{x, title={No}}\n}}\n@book{b,title={Two}}",
        "@book{a,title={One (1)},note={a lone \\{}}\n@book{b,\n% a lone {\ntitle={Two}}",
    ],
)
def test_entries_are_found_however_they_are_laid_out(text):
    outcome = read(text, format="bibtex")
    assert (outcome.titles, outcome.rejects) == (["One (1)", "Two"], [])
    assert len({record.id for record in outcome.records}) == 2


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("@book{b,\n title = {Two}\n year = 2000\n}", "comma is missing after the field 'title'"),
        ("@book{b\n title = {Two}\n}", "commas"),
        ("@book{b,\n title = {{Two},\n year = 2000\n}", "'title' runs on"),
        ('@book{b,\n title = "Two,\n year = 2000\n}', "'title' do not balance"),
        ("@book{b,\n title = {Two}},\n year = 2000\n}", "closing brace too many"),
        ("@book{b,\n title = {Two},\n year = 2000\n", "not closed"),
        ("@book{b,\n title = {Tw", "do not balance"),
        ("book{b,\n title = {Two}\n}", "belong to no entry"),
        ("@book b,\n title = {Two}\n}", "belong to no entry"),
        ("@string{b = {Two}", "not closed"),
    ],
)
def test_a_broken_entry_is_rejected_alone(broken, cause):
    outcome = read(f"@book{{a, title={{One}}}}\n{broken}\n@book{{c, title={{Three}}}}\n")
    assert (outcome.titles, outcome.reject_lines) == (["One", "Three"], [2])
    assert cause in outcome.rejects[0][1]


FILES = {
    "a.bib": "@inproceedings{p, title={Grids}, author=lee, crossref={GC98}}",
    "b.bib": "@proceedings{gc98, title=gc#{~1998}, editor={Roy, Pat}, year=1998, doi={10.1000/1}}",
    "c.bib": '@string{gc = grid # " Conference"} @string{lee = "Lee, Kim"} @string{unused = "x"}',
    "d.bib": '@string{grid = "Grid"}',
}


@pytest.mark.parametrize("order", list(permutations(FILES))[::5])
def test_macros_and_parents_are_found_across_files_in_any_order(order):
    outcome = read_inputs([input_of(FILES[name].encode(), name) for name in order])
    [paper] = (record for record in outcome.records if record.id == "p")
    assert (len(outcome.records), paper.channel_kinds) == (2, ["conference"])
    assert paper.statements == {
        "citation_key": ["p"],
        "title": ["Grids"],
        "author": ["Lee, Kim"],
        "editor": ["Roy, Pat"],
        "channel": ["Grid Conference 1998"],
        "published": ["1998"],
        "type": ["inproceedings"],
    }


def test_a_mended_reject_takes_along_just_what_it_borrows():
    saved = rejects_file(read("\n".join(FILES.values()).replace("{Grids},", "{Grids}")))
    assert "unused" not in saved
    record = only(saved.replace("{Grids}", "{Grids},"))
    assert record.statements["channel"] == ["Grid Conference 1998"]


def test_a_macro_means_its_latest_definition():
    text = '@string{t="One"} @book{a,title=t} @string{t=t # " more"} @book{b,title=t}'
    assert read(text).titles == ["One", "One more"]


def test_what_is_missing_is_noted():
    record = only("@article{a, journal = CACM, crossref = {gone}}")
    assert record.statements["channel"] == ["CACM"]
    assert ["'gone'" in record.notes[0], "'CACM'" in record.notes[1]] == [True, True]


def test_a_brace_that_zotero_doubles_is_dropped_with_a_note():
    outcome = read("@book{a,\n publisher = {Grid {{\\&} Mesh},\n year = 1998\n}\n@book{b, year=1}")
    assert (len(outcome.records), outcome.rejects) == (2, [])
    assert outcome.records[0].statements["publisher"] == ["Grid & Mesh"]
    assert "doubled brace" in outcome.records[0].notes[0]


def test_circles_end():
    text = "@book{a,title=x,crossref={b}} @book{b,year=1998,crossref={a}} @string{x=y} @string{y=x}"
    assert [record.statements["published"] for record in read(text).records] == [["1998"]] * 2


def test_macros_cannot_expand_without_bound():
    doubling = "".join(f"@string{{m{n + 1} = m{n} # m{n}}}\n" for n in range(40))
    outcome = read(f'@string{{m0 = "ab"}}\n{doubling}@book{{a, title={{One}}}}')
    assert outcome.titles == ["One"]
    assert "expand to more than" in outcome.rejects[0][1]
