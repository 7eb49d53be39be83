import gzip

import pytest

from metaxa_core.errors import MetaxaError
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import showing, transfer
from metaxa_resolver.knowledge.entities import HOLDINGS, TITLES
from tests.support.resolving import KBART, Desk

HEADER, GRIDS, ETUDES, _ = KBART.splitlines()


def held(desk):
    rows = desk.store(lambda store: showing.listing(store, HOLDINGS))
    return [row | {"id": 0} for row in rows]


@pytest.mark.parametrize(
    "saved",
    [
        KBART.encode("utf-8-sig"),
        KBART.encode("utf-16"),
        KBART.encode("cp1252"),
        gzip.compress(KBART.encode(), mtime=0),
        KBART.replace("\n", "\t\r\n\r\n"),
        "Our titles, 2024\n\n" + KBART.replace("\t", ";"),
        KBART.replace(HEADER, HEADER.replace("_", " ").title()),
        KBART.replace("0123-4560\t", "1234560\tN/A").replace("\t20\t", "\t20.0\t"),
        KBART.replace("fulltext", "Full text").replace("P1Y", "p1y"),
        KBART.replace("\t5\t1\t\t", "\t5\t1\tpresent\t").replace("1989-12-31", "31.12.1989"),
        KBART.replace("\t20\t", "\t2.0E+01\t").replace("\t5\t", "\t５\t"),
        KBART.replace("1998-01-01", "35796").replace("1989-12-31", "32873.0"),
    ],
    ids=range(12),
)
def test_a_list_as_people_save_it_gives_the_same_holdings(database, saved):
    desk = Desk(database)
    desk.load()
    clean = held(desk)
    loaded = desk.load(saved)
    assert (loaded.holdings, loaded.replaced, loaded.rejects) == (3, 3, [])
    assert held(desk) == clean


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (GRIDS.replace("P1Y", "a year"), "embargo_info"),
        (GRIDS.replace("1998-01-01", "long ago"), "date_first_issue_online"),
        (ETUDES.replace("1970", "1995"), "ends"),
        (GRIDS.replace("1234-5679", "9.78031E+12"), "spreadsheet"),
        ("\t\t\t1999", "neither a title"),
        ("Total\t\t\t\t6\t1", "total"),
        (GRIDS + "\textra", "cells"),
    ],
)
def test_a_bad_row_is_reported_by_line_and_its_neighbours_load(database, row, cause):
    loaded = Desk(database).load("\n".join([HEADER, GRIDS, row, ETUDES]))
    assert loaded.holdings == 2
    assert [(each.line, cause in each.cause) for each in loaded.rejects] == [(3, True)]


def test_a_bad_identifier_or_address_is_only_a_warning(database):
    row = GRIDS.replace("2345-6787", "12").replace("https://press", "javascript:press")
    loaded = Desk(database).load(f"{HEADER}\n{row}")
    assert (loaded.holdings, [each.line for each in loaded.warnings]) == (1, [2, 2])


def test_a_reimport_replaces_that_service_alone_or_changes_nothing(each_database):
    desk = Desk(each_database)
    desk.load()
    desk.load(f"{HEADER}\n{ETUDES}", service="Other")
    for broken in ("", HEADER, "title\tissn\nx\ty", f"{HEADER}\n\t\t\t1999"):
        with pytest.raises(KnowledgeError):
            desk.load(broken)
    assert len(held(desk)) == 4
    desk.set("titles", "9780306406157", aliases="The Handbook")
    desk.load(f"{HEADER}\n{ETUDES}")
    assert [row["service"] for row in held(desk)] == ["Other", "Press"]
    names = [row["name"] for row in desk.store(lambda store: store.rows(TITLES))]
    assert names == ["Études de mailles", "Meshes, a Handbook"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("annual-reviews", 71),  # and empty lines
        ("cambridge-2015", 468),
        ("oclc-print-holdings", 965),
        ("sciencedirect-ebooks", 262),
    ],
)
def test_a_real_list_loads_with_its_count(database, corpus, name, rows):
    loaded = Desk(database).load((corpus / f"openurl/kbart-{name}.txt").read_bytes())
    assert (loaded.holdings, loaded.rejects) == (rows, [])


def test_an_empty_list_says_so(database):
    with pytest.raises(MetaxaError, match="is empty"):
        Desk(database).load(" \n")


def test_a_real_list_that_is_not_kbart_says_so(database, corpus):
    with pytest.raises(KnowledgeError, match="not a KBART list"):
        Desk(database).load((corpus / "openurl/holdings-muse-2013.txt").read_bytes())


def dated(*ranges):
    rows = [f"Title {n}\t{first}\t{last}" for n, (first, last) in enumerate(ranges)]
    return "\n".join(["publication_title\tdate_first_issue_online\tdate_last_issue_online", *rows])


@pytest.mark.parametrize(
    ("other", "last_date"),
    [
        (("25/03/1995", ""), "2010-11-04"),
        (("03/25/1995", ""), "2010-04-11"),
        (("03/25/1995", "25/03/2000"), "2010-11-04"),
        (("1995", "05/05/2000"), "2010"),
    ],
)
def test_the_order_of_day_and_month_is_the_lists_or_is_warned_of(database, other, last_date):
    desk = Desk(database)
    loaded = desk.load(dated(("1990", "04/11/2010"), other))
    assert held(desk)[0]["last_date"] == last_date
    assert [each.line for each in loaded.warnings] == [2] * (last_date == "2010")


def test_a_typed_date_whose_day_is_unclear_is_refused(database):
    desk = Desk(database)
    desk.load()
    with pytest.raises(KnowledgeError, match="YYYY-MM-DD"):
        desk.add("holdings", title="1234-5679", service="Press", last_date="04/11/2010")


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "#WERT!", "#NAME?", "Err:502", "NaN", "NA"])
def test_a_spreadsheets_error_is_no_value(database, cell):
    desk = Desk(database)
    row = GRIDS.replace("\t5\t1\t", f"\t{cell}\t{cell}\t")
    loaded = desk.load("\n".join([HEADER, row, ETUDES.replace("1989-12-31", cell)]))
    assert (held(desk)[0]["first_volume"], held(desk)[0]["first_issue"]) == ("", "")
    is_error = cell not in ("NaN", "NA")
    assert (len(loaded.warnings), len(loaded.rejects)) == (2 * is_error, is_error)


def test_what_was_entered_by_hand_outlives_new_lists_and_an_export(each_database):
    desk = Desk(each_database)
    desk.load()
    _, etudes, meshes = desk.store(lambda store: store.rows(HOLDINGS))
    desk.set("holdings", etudes["id"], embargo="P6M", free=False)
    desk.set("holdings", meshes["id"], notes="Ask at the desk")
    exported = desk.store(lambda store: b"".join(transfer.export(store)))
    desk.store(lambda store: transfer.replace(store, exported))
    renamed = ETUDES.replace("Études", "Revue").replace("1989", "1999")
    newer = "\n".join([HEADER, GRIDS.replace("P1Y", ""), renamed])
    said = " ".join(each.cause for each in desk.load(newer).warnings)
    assert "P1Y is lifted" in said and "kept (embargo: P6M" in said and "Ask at the desk" in said
    desk.load(newer)
    assert [(row["embargo"], row["free"], row["last_date"]) for row in held(desk)] == [
        ("", False, ""),
        ("P6M", False, "1999-12-31"),
    ]


def test_a_hand_edit_stays_with_its_range_and_never_makes_one_that_ends_first(database):
    desk, later = Desk(database), ETUDES.replace("1970", "1995").replace("1989", "1999")
    desk.load("\n".join([HEADER, ETUDES, later]))
    second = desk.store(lambda store: store.rows(HOLDINGS))[1]
    desk.set("holdings", second["id"], embargo="P1Y", first_date="1997")
    desk.load("\n".join([HEADER, ETUDES, later]))
    assert [(r["first_date"], r["embargo"]) for r in held(desk)] == [("1970", ""), ("1997", "P1Y")]
    loaded = desk.load(f"{HEADER}\n{ETUDES}")
    assert "dates replace" in loaded.warnings[0].cause
    assert [(row["first_date"], row["embargo"]) for row in held(desk)] == [("1970", "P1Y")]
