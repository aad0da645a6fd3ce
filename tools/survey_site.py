"""Open every page of a built book in Chromium, as wide as a phone and as wide as a desktop.

    python tools/survey_site.py SITE

It reports TeX that was not typeset, pages that scroll sideways, and requests that fail or leave
the site.
"""

import sys
from pathlib import Path
from threading import Thread
from typing import Any

from lab import QUIET_CHROMIUM, chromium

from sirlab_instructor.website import hosting, links

WIDTHS = (360, 1280)
TYPESET = """async () => {
    document.querySelectorAll("article details").forEach(folded => folded.open = true);
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
}"""
RAW_TEX = r"""() => {
    const copy = document.querySelector(".bd-article, .bd-search-container").cloneNode(true);
    const unknown = "mjx-merror, mjx-mtext[style*='color: red']";
    const errors = [...copy.querySelectorAll(unknown)].map(e => e.closest("mjx-container"));
    const found = errors.map(formula => formula.textContent);
    copy.querySelectorAll("mjx-container, code, pre, style, script").forEach(e => e.remove());
    return found.concat(copy.textContent.match(/.{0,30}(\$|\\[a-zA-Z(\[]).{0,30}/g) || []);
}"""
# What sticks out of the article, other than inside a box that scrolls.
TOO_WIDE = """() => {
    const article = document.querySelector(".bd-article, .bd-search-container");
    const edge = Math.min(innerWidth, article.getBoundingClientRect().right) + 1;
    const scrolls = e => e != article && (
        ["auto", "scroll"].includes(getComputedStyle(e).overflowX) || scrolls(e.parentElement));
    const wide = [...article.querySelectorAll("*:not(mjx-assistive-mml, mjx-container *)")].filter(
        e => e.getBoundingClientRect().right > edge && !scrolls(e.parentElement));
    const found = wide.slice(0, 3).map(e => `${e.tagName} ${e.textContent.slice(0, 40)}`);
    return document.documentElement.scrollWidth > innerWidth ? ["the page", ...found] : found;
}"""


def survey(site: Path) -> list[str]:
    from playwright.sync_api import sync_playwright

    with hosting.server(site, 0) as server, sync_playwright() as playwright:
        Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET_CHROMIUM)
        address = f"http://127.0.0.1:{server.server_port}/"
        names = [path.relative_to(site).as_posix() for path in links.pages(site)]
        found = [f"{x}: {fault}" for x in names for fault in _faults(browser, address, x)]
        server.shutdown()
    return found if names else [f"{site} has no pages"]


def _faults(browser: Any, address: str, name: str) -> list[str]:
    found = []

    def answered(response: Any) -> None:
        if not (response.ok and response.url.startswith(address)):
            found.append(f"{response.url} answered {response.status}")

    with browser.new_page() as page:
        page.on("response", answered)
        page.on("requestfailed", lambda request: found.append(f"{request.url} failed"))
        page.on("pageerror", lambda error: found.append(f"a script failed: {error}"))
        page.goto(address + name)
        page.evaluate(TYPESET)
        found += [f"not typeset: {tex}" for tex in page.evaluate(RAW_TEX)]
        for width in WIDTHS:
            page.set_viewport_size({"width": width, "height": 800})
            found += [f"wider than {width}: {what}" for what in page.evaluate(TOO_WIDE)]
    return found


if __name__ == "__main__":
    sys.exit("\n".join(survey(Path(sys.argv[1]))) or None)
