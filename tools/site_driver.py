"""Visit a built site in headless Chromium, as a student would."""

import json
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lab import NOTEBOOK, PATIENCE, QUIET_CHROMIUM, Lab, chromium

from sirlab_instructor.website.hosting import server

SUB_PATH = "a teacher/odes"
CURRENT = "window.jupyterapp?.shell.currentWidget"


def require(condition: object, fault: str) -> None:
    if not condition:
        raise SystemExit(f"FAILED: {fault}")


@dataclass
class Visit:
    """One browser profile, with what it stores and every address that it asks for."""

    profile: Any
    folder: Path
    address: str
    requests: list[str] = field(default_factory=list)

    def open(self, name: str, app: str = "live") -> "Tab":
        tab = Tab(self.profile.new_page(), self.folder, self.address, token="")
        tab.page.on("dialog", lambda dialog: dialog.accept())
        tab.page.goto(f"{self.address}{app}/lab/index.html?path={name}")
        tab.wait_for(name)
        return tab

    def downloaded(self, package: str) -> bool:
        return any(url.rpartition("/")[2].startswith(package) for url in self.requests)


class Tab(Lab):
    def wait_for(self, name: str) -> None:
        self.page.wait_for_function(
            f"name => {CURRENT}?.context?.path == name && {CURRENT}.context.isReady", arg=name
        )

    def switch_to(self, name: str) -> None:
        """Open another notebook on the same Python, emptied. A new one takes longer to start."""
        self.wait_for_session()
        self.page.evaluate(
            f"""async path => {{
                const old = {CURRENT}, kernel = old.sessionContext.session.kernel;
                await kernel.requestExecute({{code: "%reset -f"}}).done;
                old.dispose();
                old.context.dispose(); // sliders talk only to a kernel's first connection
                const options = {{path, kernel: {{id: kernel.id}}}};
                const opened = await jupyterapp.commands.execute("docmanager:open", options);
                await opened.sessionContext.ready;
            }}""",
            name,
        )
        self.wait_for(name)

    def wait_for_session(self) -> None:
        self.page.wait_for_function(f"() => {CURRENT}.sessionContext.isReady")

    def cells(self) -> list[dict[str, Any]]:
        return self.page.evaluate(f"() => {CURRENT}.model.toJSON().cells")

    def sources(self) -> list[str]:
        return [cell["source"] for cell in self.cells()]

    def index(self, text: str) -> int:
        """The first code cell that holds this text."""
        cells = enumerate(self.cells())
        return next(n for n, x in cells if x["cell_type"] == "code" and text in x["source"])

    def write(self, index: int, source: str) -> None:
        self.page.evaluate(
            f"([n, source]) => {CURRENT}.model.cells.get(n).sharedModel.setSource(source)",
            [index, source],
        )

    def insert(self, index: int, source: str) -> None:
        self.page.evaluate(
            f"([n, cell]) => {{ {CURRENT}.model.sharedModel.insertCell(n, cell) }}",
            [index, {"cell_type": "code", "source": source, "metadata": {"trusted": True}}],
        )

    def select(self, index: int) -> None:
        self.page.evaluate(f"n => {{ ({CURRENT}).content.activeCellIndex = n }}", index)

    def scroll_to(self, index: int) -> None:
        self.page.evaluate(f"n => {CURRENT}.content.scrollToItem(n)", index)

    def start(self, index: int) -> None:
        """Run a cell, and do not wait for its end."""
        self.select(index)
        self.page.evaluate("() => { jupyterapp.commands.execute('notebook:run-cell') }")

    def run(self, index: int) -> str:
        self.select(index)
        self.command("notebook:run-cell")
        return text_of(self.cells()[index])

    def run_down_to(self, index: int) -> str:
        self.select(index)
        self.command("notebook:run-all-above")
        return self.run(index)

    def command(self, name: str) -> None:
        """Playwright would wait for ever on a cell that never ends."""
        self.page.evaluate(
            """name => { window.finished = false;
                jupyterapp.commands.execute(name).finally(() => window.finished = true) }""",
            name,
        )
        self.page.wait_for_function("() => window.finished", polling=20)

    def slider_redraws(self, index: int) -> bool:
        self.select(index)
        cell = self.page.locator(f"{NOTEBOOK} .jp-Cell.jp-mod-active")
        cell.scroll_into_view_if_needed()
        handle, picture = cell.locator(".noUi-handle").first, cell.locator(".widget-html img")
        before = picture.get_attribute("src")
        at_start = float(handle.get_attribute("aria-valuenow")) == 0
        handle.press("ArrowRight" if at_start else "ArrowLeft")
        changed = "([cell, before]) => cell.querySelector('.widget-html img')?.src != before"
        self.page.wait_for_function(changed, arg=[cell.element_handle(), before])
        return picture.count() == 1  # an explorer that fails shows words instead

    def stop(self) -> None:
        self.page.get_by_role("button", name="Stop", exact=True).click()
        self.page.locator(".jp-Dialog .jp-mod-accept").click()
        status = f"{CURRENT}.sessionContext.kernelDisplayStatus"
        self.page.wait_for_function(f"() => {status} == 'idle'")

    def download(self, folder: Path) -> None:
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Download", exact=True).click()
        download.value.save_as(folder / download.value.suggested_filename)

    def photograph(self, path: Path) -> None:
        """The screen at the last picture."""
        drawn = [n for n, cell in enumerate(self.cells()) if "Picture of" in text_of(cell)]
        self.scroll_to(max(drawn, default=0))
        self.page.wait_for_timeout(500)
        self.page.screenshot(path=path)

    def stored(self, path: str) -> str:
        """What the browser's storage holds under this name, as JSON."""
        read = "path => jupyterapp.serviceManager.contents.get(path, {content: true})"
        return json.dumps(self.page.evaluate(read, path)["content"])

    def wait_until_saved(self) -> None:
        """Nobody presses Save."""
        self.page.locator("#save-state").get_by_text("Saved", exact=True).wait_for()

    def close_when_saved(self) -> None:
        self.wait_until_saved()
        self.page.close()


def text_of(cell: dict[str, Any]) -> str:
    return "".join(
        output.get("text") or output.get("data", {}).get("text/plain") or output.get("evalue", "")
        for output in cell.get("outputs", [])
    )


@contextmanager
def hosting(site: Path) -> Iterator[tuple[Path, str]]:
    """Serve a copy of the site under a sub-path. Yields the copy and its address."""
    with tempfile.TemporaryDirectory() as root, server(Path(root), port=0) as host:
        copy = shutil.copytree(site, Path(root, SUB_PATH))
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield copy, f"http://127.0.0.1:{host.server_port}/{SUB_PATH.replace(' ', '%20')}/"
        finally:
            host.shutdown()


@contextmanager
def visiting(folder: Path, address: str) -> Iterator[Visit]:
    """A first visit: nothing is stored or cached."""
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home, sync_playwright() as p:
        profile = p.chromium.launch_persistent_context(
            home,
            executable_path=chromium(),
            args=QUIET_CHROMIUM,
            viewport={"width": 1250, "height": 900},
        )
        profile.set_default_timeout(PATIENCE * 1000)
        visit = Visit(profile, folder, address)
        profile.on("request", lambda request: visit.requests.append(request.url))
        try:
            yield visit
        finally:
            profile.close()
