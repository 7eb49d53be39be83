"""The files around the code agree with it."""

import re
import subprocess
import sys
import zipfile

import pytest

from scripts.generate import ROOT, generated

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def outside_examples(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    if not (anchor and target.exists()):
        return target.exists()
    headings = re.findall(r"^#+ (.*)", outside_examples(target), re.MULTILINE)
    return anchor in {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def test_the_generated_files_are_current():
    stale = [path.name for path, text in generated().items() if path.read_text("utf-8") != text]
    assert stale == [], "run `python -m scripts.generate`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_links_only_to_files_and_headings_that_exist_and_the_readme_leads_to_it(page):
    prose = re.sub(r"`[^`\n]*`", "", outside_examples(page))
    links = re.findall(r"\]\((?!https?:)([^)]+)", prose)
    assert [link for link in links if not leads_somewhere(page, link)] == []
    assert page == PAGES[0] or f"({page.relative_to(ROOT)})" in PAGES[0].read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_names_only_source_files_that_exist(page):
    parents = [ROOT, ROOT / "app", ROOT / "common", *ROOT.glob("services/*")]
    roots = r"metaxa\w*|app|common|services|tests|scripts|benchmarks|deploy"
    named = re.findall(rf"`((?:{roots})/[\w/.-]*)`", outside_examples(page))
    named = [path for path in named if not re.search("[A-Z]{4}", path)]  # such as REVISION
    assert [path for path in named if not any((each / path).exists() for each in parents)] == []


def test_the_wheel_holds_every_file_of_every_package(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    packages = [*ROOT.glob("app/metaxa"), *ROOT.glob("common/*"), *ROOT.glob("services/*/*")]
    files = {
        path.relative_to(package.parent).as_posix()
        for package in packages
        for path in package.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == files
