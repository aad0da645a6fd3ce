"""What goes wrong for a student in a browser, for try_site.py. No mishap may lose their work."""

import json
import random
from pathlib import Path

from site_driver import CURRENT, Tab, Visit, require, visiting

from sirlab_instructor.website.live import configure

HOMEWORK = "homework/hw2.ipynb"
NOTE = "prints too much for a browser"
FLOODS = [
    "rows = []\nfor n in range(400):\n    rows.append([n / 7] * 4)\n    print(rows)",
    "for n in range(5000):\n    display(n, clear=True)",
]
ENDLESS = "t = 0\nwhile True:\n    t += 0.1\n    print(t, 2 * t)"
# Storage in which a write takes longer than the pause between saves, and a key comes during one.
TYPE_DURING_A_SLOW_SAVE = f"""() => new Promise(done => {{
    const contents = jupyterapp.serviceManager.contents, save = contents.save;
    const cell = {CURRENT}.model.cells.get(0).sharedModel;
    contents.save = async (...what) => {{
        contents.save = save;
        cell.setSource("typed during a save");
        await new Promise(resolve => setTimeout(resolve, 2500));
        return save.apply(contents, what).finally(done);
    }};
    cell.setSource("typed before a save");
}})"""


def print_too_much(tab: Tab, cell: int) -> None:
    for flood in FLOODS:
        tab.write(cell, flood)
        shown = tab.run(cell)
        require(NOTE in shown and len(shown) < 110_000, f"{flood}\nshowed {len(shown)} characters.")
    tab.write(cell, ENDLESS)
    tab.start(cell)
    outputs = f"JSON.stringify({CURRENT}.model.cells.get({cell}).toJSON().outputs)"
    tab.page.wait_for_function(f"() => /0.1 0.2.*{NOTE}/.test({outputs})", polling=500)
    tab.write(cell, "6 * 7  # typed while the loop ran")
    tab.wait_until_saved()
    path = tab.page.evaluate(f"() => {CURRENT}.context.path")
    require("typed while the loop ran" in tab.stored(path), "A loop stopped the saving.")
    tab.stop()
    require(tab.run(cell) == "42", "Python did not come back after Stop.")


def try_without_python(folder: Path, address: str, homework: Path) -> None:
    """This spoils the site in `folder`. Saving needs no Python, and is tried faster without."""
    configure(folder / "live", {}, {"pyodideUrl": "./missing/pyodide.mjs"})
    with visiting(folder, address) as visit:
        tab = visit.open(HOMEWORK)
        tab.page.get_by_text("Python could not be downloaded").wait_for()
        tab.page.evaluate(TYPE_DURING_A_SLOW_SAVE)
        tab.wait_until_saved()
        require("typed during a save" in tab.stored(HOMEWORK), "The bar said Saved too soon.")
        _upload(tab, homework)
        _type_in_two_tabs(visit, tab)
        _type_in_a_text_file(tab)
        tab.page.emulate_media(color_scheme="dark")
        tab.page.locator("body[data-jp-theme-light=false]").wait_for(state="attached")
    with visiting(folder, address) as visit:
        _fill_the_storage(visit)


def _upload(tab: Tab, homework: Path) -> None:
    with tab.page.expect_file_chooser() as chooser:
        tab.page.get_by_role("button", name="Upload", exact=True).click()
    again = {"name": "hw2 (1).ipynb", "mimeType": "text/plain", "buffer": homework.read_bytes()}
    chooser.value.set_files(again)
    tab.page.wait_for_function(f"() => !{CURRENT}.model.toString().includes('during a save')")
    work = ["".join(cell["source"]) for cell in json.loads(homework.read_bytes())["cells"]]
    require(tab.sources() == work, "The uploaded homework is not on the screen.")
    require("typed during a save" in tab.stored(_other_version(1)), "An upload lost other work.")


def _type_in_two_tabs(visit: Visit, first: Tab) -> None:
    first.wait_until_saved()
    second = visit.open(HOMEWORK)
    require(second.sources() == first.sources(), "The uploaded homework was not saved.")
    # Both type before either can save, as when a tab was frozen.
    first.page.evaluate(
        """() => new Promise(held => navigator.locks.request(new URL("..", location).href,
            () => new Promise(release => held(void (window.release = release)))))"""
    )
    first.write(0, "typed in the first tab")
    second.write(0, "typed in the second tab")
    first.page.evaluate("() => release()")
    first.wait_until_saved()
    second.wait_until_saved()
    kept = first.stored(HOMEWORK) + first.stored(_other_version(2))
    require("the first tab" in kept and "the second tab" in kept, "One tab erased the other.")
    second.page.close()


def _type_in_a_text_file(tab: Tab) -> None:
    tab.command("fileeditor:create-new")
    tab.wait_for("homework/untitled.txt")
    tab.page.evaluate(f"() => {CURRENT}.context.model.sharedModel.setSource('day,ill')")
    tab.wait_until_saved()
    require("day,ill" in tab.stored("homework/untitled.txt"), "A text file was not saved.")


def _other_version(number: int) -> str:
    return HOMEWORK.replace(".ipynb", f" (other version {number}).ipynb")


def _fill_the_storage(visit: Visit) -> None:
    browser = visit.profile.new_cdp_session(visit.profile.pages[0])
    origin = "/".join(visit.address.split("/")[:3])
    browser.send("Storage.overrideQuotaForOrigin", {"origin": origin, "quotaSize": 500_000})
    tab = visit.open(HOMEWORK)
    too_much = random.Random(0).randbytes(1_000_000).hex()  # random, since storage compresses
    tab.page.evaluate(f"text => {CURRENT}.model.setMetadata('padding', text)", too_much)
    tab.write(0, "typed with no room")
    tab.page.get_by_text("storage is full").wait_for()
    require(tab.page.inner_text("#save-state") == "Not saved", "The bar hid a failed save.")
    tab.download(visit.folder)
    downloaded = (visit.folder / Path(HOMEWORK).name).read_text("utf-8")
    require("typed with no room" in downloaded, "The download lacks what could not be saved.")
    tab.page.evaluate(f"() => {CURRENT}.model.deleteMetadata('padding')")
    tab.wait_until_saved()
    require("typed with no room" in tab.stored(HOMEWORK), "Saving did not start again.")
