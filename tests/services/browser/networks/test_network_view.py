"""Drawing, weighting and exporting in a real browser."""

import io
import re
from itertools import combinations

import networkx
import pytest
from lxml import etree
from playwright.sync_api import expect

from tests.support.chromium import assert_accessible
from tests.support.graphs import document
from tests.support.networks import (
    AINO,
    CHIDI,
    GRIDS,
    LONE,
    MEI,
    MESHES,
    TREES,
    csv_rows,
    library_of,
)
from tests.support.web import served

expect.set_options(timeout=30_000)


@pytest.fixture
def url(database):
    library_of(database)
    with served(database, ["browser"]) as url:
        yield url


def settle(page):
    page.wait_for_selector("#stage[aria-busy=false] #picture[data-state=still]")


def from_scene(page, expression):
    module = "await import(document.querySelector('script[src*=\"view.js\"]').src)"
    return page.evaluate(f"async () => {{ const {{scene}} = {module}; return {expression} }}")


def places(page):
    """Of the nodes on the screen, once they are still."""
    settle(page)
    box = page.locator("#picture").bounding_box()
    nodes = from_scene(page, "scene.nodes.map((node) => [node.id, node.px, node.py])")
    return {name: (box["x"] + x, box["y"] + y) for name, x, y in nodes}


def drag(page, start, dx, dy):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + dx, start[1] + dy, steps=3)
    page.mouse.up()


def saved(page, label):
    with page.expect_download() as download:
        page.get_by_role("button", name=label).click()
    return download.value.path().read_bytes()


def svg_texts(page):
    return [each.text for each in etree.fromstring(saved(page, "Save SVG")).iter("{*}text")]


def test_draw_move_expand_and_save(page, url):
    page.goto(f"{url}/network?id={TREES}&relation=cites")
    before = places(page)
    assert len(before) == 3
    drag(page, before[GRIDS], -40, 30)
    dragged = places(page)[GRIDS]
    assert dragged == pytest.approx((before[GRIDS][0] - 40, before[GRIDS][1] + 30), abs=1)
    drag(page, (dragged[0] - 60, dragged[1] + 60), 25, -10)
    panned = places(page)[GRIDS]
    assert panned == pytest.approx((dragged[0] + 25, dragged[1] - 10), abs=1)

    page.mouse.dblclick(*panned)
    expect(page.locator("#status")).to_contain_text("4 resources, 4 links")
    assert places(page)[GRIDS] == pytest.approx(panned)
    expect(page.locator("#details")).to_contain_text("Sparse grids")
    assert_accessible(page)

    scale = from_scene(page, "scene.camera.scale")
    page.mouse.wheel(0, 300)
    page.wait_for_selector("#picture[data-state=still]")
    page.get_by_label("Zoom out").click()
    assert from_scene(page, "scene.camera.scale") < scale / 1.5

    page.click("#close")
    page.click("#fit")
    settle(page)
    assert {"Virtanen 1998", "document", "only cited", "cites"} <= set(svg_texts(page))
    page.select_option("#labels", "off")
    assert "Virtanen 1998" not in svg_texts(page)
    assert saved(page, "Save PNG").startswith(b"\x89PNG")

    page.select_option("#relation", "coauthor")
    expect(page.locator("#status")).to_contain_text("Nothing here has such links")
    page.goto(f"{url}/network?id={CHIDI}")
    page.select_option("#relation", "coauthor:around")
    expect(page.locator("#status")).to_contain_text("3 resources, 3 links")
    assert AINO in places(page)
    assert "relation=coauthor" in page.url


def test_the_keyboard_does_what_the_mouse_does(page, url):
    page.goto(f"{url}/network?relation=cites")
    settle(page)
    page.fill("#find", "BALANCED")
    page.keyboard.press("Enter")
    expect(page.locator("#chosen-name")).to_have_text("Balanced trees")
    page.keyboard.press("Delete")
    expect(page.locator("#status")).to_contain_text("3 resources, 2 links")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#chosen-name")).to_have_text("Adaptive meshes")
    page.keyboard.press("n")
    expect(page.locator("#chosen-name")).not_to_have_text("Adaptive meshes")
    page.keyboard.press("e")
    expect(page.locator("#status")).to_contain_text("4 resources, 4 links")
    page.keyboard.press("l")
    expect(page.locator("#labels")).to_have_value("off")
    page.keyboard.press("Enter")
    page.wait_for_url("**/resource?*")


def test_weight_link_save_and_load_from_the_picture(page, url):
    page.goto(f"{url}/network?relation=cites")
    settle(page)
    page.select_option("#meaning", label="New…")
    page.get_by_label("Its name").fill("my view")
    page.get_by_role("button", name="Create").click()
    expect(page.locator("#status")).to_contain_text("Choose a resource")

    page.fill("#find", "sparse")
    page.keyboard.press("Enter")
    page.fill("#meaning-weight", "-2.5")
    page.get_by_role("button", name="Set weight").click()
    expect(page.locator("#meaning-list")).to_contain_text("relevance −2.5")
    page.fill("#meaning-name", "inspired")
    page.get_by_role("button", name="Link to…").click()
    page.mouse.click(*places(page)[MESHES])
    expect(page.locator("#meaning-list")).to_contain_text("inspired −2.5 to Virtanen 2001")
    assert_accessible(page)

    data = saved(page, "Save meanings as Pajek")
    assert list(networkx.read_pajek(io.BytesIO(data)).edges(data="weight")) == [
        (GRIDS, MESHES, -2.5)
    ]
    assert csv_rows(saved(page, "as a matrix"))[1] == [GRIDS, "0", "-2.5", "-2.5"]
    page.get_by_label("Remove relevance").click()
    expect(page.locator("#meaning-list li")).to_have_count(1)

    outside = data.replace(MESHES.encode(), LONE.encode())
    for choice, told in (("Drop their", "outside the view: 1"), ("Bring them", "5 resources")):
        page.get_by_role("button", name="Load…").click()
        page.set_input_files(
            "#file", {"name": "a.net", "mimeType": "text/plain", "buffer": outside}
        )
        page.get_by_label(choice).check()
        page.get_by_role("button", name="Load", exact=True).click()
        expect(page.locator("#status")).to_contain_text(told)

    page.select_option("#meaning", "")
    expect(page.locator("#status")).to_contain_text("5 resources, 4 links")
    page.goto(f"{url}/meanings/my%20view")
    expect(page.locator("tbody tr")).to_have_count(3)
    assert_accessible(page)


def test_export_what_is_drawn(page, url):
    page.goto(f"{url}/network?id={GRIDS}&id={TREES}&relation=cites")
    settle(page)
    page.get_by_role("button", name="Export…").click()
    expect(page.locator(".lede")).to_contain_text("2 chosen resources")
    assert_accessible(page)
    assert list(networkx.read_pajek(io.BytesIO(saved(page, "Download"))).edges()) == [
        (TREES, GRIDS)
    ]
    page.check("[value=bibtex]")
    expect(page.get_by_text("Direct relations")).to_be_hidden()
    assert saved(page, "Download").count(b"\n@") == 1


def test_a_map_is_exported_as_it_is_shown_and_saved_for_paper(page, url):
    page.emulate_media(color_scheme="dark")
    page.request.post(f"{url}/api/v1/graphs/main/meanings", data={"name": "mine"})
    weight = {"subject": AINO, "name": "trust", "weight": 2}
    page.request.post(f"{url}/api/v1/graphs/main/meanings/mine/set", data=weight)
    page.goto(f"{url}/network?relation=cites&meaning=mine")
    settle(page)
    page.select_option("#relation", label="Co-authorship of authors")
    page.select_option("#counting", "fractional")
    page.wait_for_url("**counting=fractional**")
    before = places(page)
    assert_accessible(page)
    page.mouse.click(*before[MEI])
    page.get_by_role("button", name="Hide").click()
    expect(page.locator("#status")).to_contain_text("2 resources, 1 link")
    page.reload()
    settle(page)
    assert from_scene(page, "scene.links.map((link) => link.weight)") == [1.5]

    svg = saved(page, "Save SVG")
    picture = etree.fromstring(svg)
    assert picture[0].get("fill") == "#ffffff"
    assert b"paint-order" not in svg
    texts = {each.text: each for each in picture.iter("{*}text")}
    assert {"Okafor C", "Co-authorship of authors", "fractional counting"} <= texts.keys()
    assert max(map(int, re.findall(r"\d+", texts["Co-authorship of authors"].get("fill")))) < 80

    page.get_by_role("button", name="Export…").click()
    page.check("[value=gexf]")
    assert_accessible(page)
    network = networkx.read_gexf(io.BytesIO(saved(page, "Download")))
    assert [weight for *_, weight in network.edges(data="weight")] == [1.5]
    assert dict(network.nodes(data="weight:trust")) == {AINO: 2, CHIDI: None}


def test_on_a_phone_labels_do_not_pile_up_and_two_fingers_zoom(page, database):
    library_of(
        database, [document(f"w{n}", f"Study{n:03} of things", cites="w0") for n in range(90)]
    )
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme="dark", reduced_motion="reduce")
    with served(database, ["browser"]) as url:
        page.goto(f"{url}/network?whole=true")
        x, y = next(iter(places(page).values()))
        assert_accessible(page)
        boxes = page.evaluate(
            """(svg) => {
              const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
              const texts = [...document.body.appendChild(picture).querySelectorAll("text")];
              const boxes = texts.map((text) => text.getBBox());
              picture.remove();
              return boxes.map((b) => [b.x, b.x + b.width, b.y + 2, b.y + b.height - 2]);
            }""",
            saved(page, "Save SVG").decode(),
        )
        assert len(boxes) > 10
        for a, b in combinations(boxes, 2):
            assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2]

        scale = from_scene(page, "scene.camera.scale")
        session = page.context.new_cdp_session(page)
        for kind, spread in (("touchStart", 20), ("touchMove", 60)):
            fingers = [{"x": x + side * spread, "y": y, "id": side + 1} for side in (-1, 1)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        assert from_scene(page, "scene.camera.scale") == pytest.approx(3 * scale, rel=0.05)
