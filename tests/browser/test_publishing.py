"""The site as a host would serve it: under a sub-path, with buttons, no solutions."""

import functools
import http.server
import os
import subprocess
import sys
import threading
import zipfile

import pytest

from tools.download import NAME
from tools.launch import on_github, repository
from tools.notebooks import ROOT, SITE, reading_order

SOLUTION = "if the dead were replaced"


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    site = tmp_path_factory.mktemp("host") / "fish-book"
    command = [
        sys.executable,
        "-m",
        "tools.build_site",
        "--no-solutions",
        "--into",
        site,
    ]
    address = os.environ | {"GITHUB_REPOSITORY": "someone/fish-book"}
    subprocess.run(command, cwd=ROOT, env=address, check=True)
    return site


@pytest.fixture(scope="module")
def served(published):
    handler = functools.partial(Quiet, directory=published.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/fish-book/"
        server.shutdown()


def test_nothing_is_missing_under_a_sub_path(browser, served, published):
    page, faults, links = browser.new_page(), [], set()
    page.route(
        lambda url: not url.startswith(served),
        lambda r: (faults.append(r.request.url), r.abort()),
    )
    page.on("response", lambda r: r.status >= 400 and faults.append(r.url))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.goto(served)
    page.wait_for_url("**/book/intro.html")
    for name in [*(f"book/{name}" for name in reading_order()), "slides/rates"]:
        page.goto(f"{served}{name}.html")
        links |= set(page.evaluate("[...document.links].map(a => a.href)"))
    page.close()
    own = {link.partition("#")[0] for link in links if link.startswith("http://127")}
    assert [u for u in own if not (published / u.removeprefix(served)).exists()] == []
    assert faults == [] and (published / ".nojekyll").exists()


def test_an_address_gives_buttons_and_none_gives_none(published):
    page = (published / "book/rates.html").read_text("utf-8")
    assert "github/someone/fish-book/blob/notebooks/book/rates.ipynb" in page
    assert "v2/gh/someone/fish-book/notebooks?urlpath=lab/tree/book/rates.ipynb" in page
    own = (SITE / "book/rates.html").read_text("utf-8")
    assert ("mybinder.org" in own) == ("colab.research" in own) == bool(repository())


@pytest.mark.parametrize(
    ("remote", "name"),
    [
        ("git@github.com:ann/fish.book.git\n", "ann/fish.book"),
        ("https://token@github.com/ann/fish", "ann/fish"),
        ("https://notgithub.com/ann/fish", None),
        ("/srv/fish.git", None),
        ("", None),
    ],
)
def test_the_address_in_a_remote(remote, name):
    assert on_github(remote) == name


def test_no_file_holds_a_solution(published):
    assert SOLUTION in (SITE / "book/rates.html").read_text("utf-8")
    assert "<h2>Solution" in (SITE / "slides/rates.html").read_text("utf-8")
    assert "<h2>Solution" not in (published / "slides/rates.html").read_text("utf-8")
    archive = zipfile.ZipFile(published / f"{NAME}.zip")
    files = [p.read_bytes() for p in published.rglob("*.*") if p.is_file()]
    for content in [*files, *map(archive.read, archive.namelist())]:
        assert SOLUTION.encode() not in content and b'"# Solution' not in content


def test_the_ledger_can_be_filtered(visit):
    page = visit("book/ledger")
    shown = page.locator("table.ledger tbody:visible")
    every = shown.count()
    page.locator(".ledger-filter select").select_option("differs")
    assert set(shown.locator(".verdict").all_inner_texts()) == {"differs"}
    differing = shown.count()
    page.locator(".ledger-filter input").fill("Gemfish")
    assert 0 < shown.count() < differing < every


def test_the_reference_leads_from_task_to_function_to_chapter(visit):
    page = visit("book/reference")
    assert page.locator("article td code:not(a code)").count() == 0
    page.locator("article td a", has_text="catch_curve").first.click()
    entry = page.locator("dl:has(> [id='fishmort.catch_curve'])")
    entry.wait_for()
    page.wait_for_load_state()
    assert entry.locator("a[href='rates.html']").count() == 1
