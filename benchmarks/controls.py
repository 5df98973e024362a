"""How soon an explorer answers its controls, on the site and under a kernel."""

import contextlib
import io
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import matplotlib
from playwright.sync_api import Browser, sync_playwright

from benchmarks.timing import Figure, seconds
from tools.browser import UNFOLD, launch
from tools.lab_server import run_all, serve
from tools.live_explorers import WITH_EXPLORERS, live_explorers
from tools.notebooks import SITE, read

MOVES = 21

# Each move is made as a frame begins; a message posted then arrives once it is painted.
ON_SITE = """async (root, moves) => {
    root.querySelector(".book-picture").scrollIntoView({behavior: "instant"});
    await new Promise((settled) => setTimeout(settled, 500));
    const control = root.querySelector(".explorer-controls :is(input, select)");
    const last = control.max ?? control.length - 1, times = [];
    for (let i = 0; i < moves; i++) {
        await new Promise(requestAnimationFrame);
        const start = performance.now(), painted = new MessageChannel();
        control.value = (i + 1) % (Number(last) + 1);
        control.dispatchEvent(new Event("input", {bubbles: true}));
        painted.port2.postMessage(0);
        await new Promise((done) => (painted.port1.onmessage = done));
        times.push(performance.now() - start);
    }
    return times;
}"""
# What the browser takes with none of our work.
BARE_SLIDER = """<main><p class="book-picture explorer-controls">
<input type="range" max="20"></p></main>"""

IN_LAB = """(root, key) => new Promise((done) => {
    const start = performance.now();
    new MutationObserver(() => done(performance.now() - start)).observe(
        root.querySelector(".book-figure").parentNode, {childList: true});
    const handle = root.querySelector(".noUi-handle");
    handle.dispatchEvent(new KeyboardEvent("keydown", {key}));
})"""


def measure() -> Iterator[Figure]:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        page, times = browser.new_page(), []
        processor = page.context.new_cdp_session(page)
        for path in WITH_EXPLORERS:
            processor.send("Emulation.setCPUThrottlingRate", {"rate": 1})
            page.goto((SITE / f"book/{path.stem}.html").as_uri())
            page.evaluate("window.MathJax?.startup?.promise")
            page.evaluate(UNFOLD)
            processor.send("Emulation.setCPUThrottlingRate", {"rate": 4})
            for root in page.locator(".explorer").all():
                times.append(statistics.median(root.evaluate(ON_SITE, MOVES)))
        yield Figure(
            f"A control on the site, slowed 4×, slowest of {len(times)}",
            max(times),
            "ms",
            16,
        )
        yield Figure("The median of those", statistics.median(times), "ms")
        page.set_content(BARE_SLIDER)
        least = statistics.median(page.locator("main").evaluate(ON_SITE, MOVES))
        yield Figure("A slider alone on an empty page, slowed 4×", least, "ms")
        page.close()
        path, title = _costliest_explorer()
        time = _in_jupyterlab(browser, path, title)
        yield Figure(f"A control in JupyterLab ({title})", time, "ms", 100)


def _costliest_explorer() -> tuple[Path, str]:
    matplotlib.use("agg")
    with contextlib.redirect_stdout(io.StringIO()):
        return max(
            (seconds(partial(each.fragments, each.start), 5), path, each.title)
            for path in WITH_EXPLORERS
            for each in live_explorers(path)
        )[1:]


def _in_jupyterlab(browser: Browser, path: Path, title: str) -> float:
    cell = next(
        i for i, c in enumerate(read(path).cells) if f'title="{title}"' in c.source
    )
    with serve(path) as address:
        page = browser.new_page(viewport={"width": 1400, "height": 1200})
        run_all(page, address)
        page.evaluate(f"jupyterapp.shell.currentWidget.content.scrollToItem({cell})")
        root = page.locator(".explorer", has_text=title)
        root.locator(".noUi-handle").first.wait_for()
        keys = ["ArrowRight", "ArrowLeft"] * MOVES
        return statistics.median(root.evaluate(IN_LAB, key) for key in keys[:MOVES])
