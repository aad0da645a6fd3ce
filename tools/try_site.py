"""Use a built site in Chromium as a student would, and grade the homework that comes out of it.

python tools/try_site.py SITE          two lessons, one homework, and the mishaps in site_mishaps.py
python tools/try_site.py SITE --all    every notebook too, with its solutions, into screenshots/
"""

import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

import site_mishaps
from lab import NOTEBOOK, SCREENSHOTS
from refresh import EXTRAS, LESSONS, ROOT, SOURCES
from site_driver import CURRENT, Tab, Visit, hosting, require, text_of, visiting
from solved import solved

from sirlab import homework
from sirlab_instructor.website.live import OFFICIAL_PYODIDE

STUDENT = "ab123"
ADDED = "A sentence from the next release."


def run_all(tab: Tab) -> None:
    """No cell may fail, and each slider must bring a new picture."""
    tab.command("notebook:run-all-cells")
    for cell in tab.cells():
        outputs = cell.get("outputs", [])
        if any(x["output_type"] == "error" or x.get("name") == "stderr" for x in outputs):
            require(False, f"{cell['source']}\ngave\n{text_of(cell)}")
        require(cell.get("execution_count", 1), f"This cell did not run:\n{cell['source']}")
        if "Run this cell to get the sliders" in text_of(cell):
            require(tab.slider_redraws(tab.index(cell["source"])), "A slider drew nothing new.")


def try_lesson_02(visit: Visit) -> None:
    tab = visit.open(LESSONS[2].name)
    require(not any(cell.get("outputs") for cell in tab.cells()), "The lesson came with outputs.")
    require("Picture of" in tab.run_down_to(tab.index("plot.describe")), "There is no picture.")
    early = [x for x in ("ipywidgets", "pandas", "scipy", "sympy") if visit.downloaded(x)]
    require(visit.downloaded("numpy") and not early, f"The first picture waited for {early}.")
    run_all(tab)
    require(visit.downloaded("ipywidgets"), "The lesson showed no sliders.")

    spare = tab.index("check.answer")
    for slope, verdict in [("f(t, y)", "Right"), ("f(t + h, y)", "Not yet")]:
        tab.write(spare, f"check.step(lambda f, t, y, h: y + h * {slope}, 'euler')")
        require(tab.run(spare).startswith(verdict), f"A step with {slope} was not told {verdict}.")
    site_mishaps.print_too_much(tab, spare)
    tab.page.locator(f'{NOTEBOOK} a[href*="{LESSONS[3].name}"]').last.click()
    tab.wait_for(LESSONS[3].name)
    tab.page.close()


def do_homework(tab: Tab, source: Path) -> None:
    for index, (cell, model) in enumerate(zip(tab.cells(), solved(source).cells, strict=True)):
        if cell["source"] != model.source:
            tab.write(index, model.source)
    tab.write(tab.index("student_id = "), f'student_id = "{STUDENT}"')
    run_all(tab)
    shown = "\n".join(map(text_of, tab.cells()))
    numbers = repr(homework.problem(source.stem, STUDENT))
    require(numbers in shown, f"The numbers of {source.stem} differ from these:\n{numbers}")
    require(not re.search("Not yet|not attempted", shown), f"A check failed:\n{shown}")


def try_sliders_on_small_screens(tab: Tab) -> None:
    screen = tab.page.viewport_size
    tab.command("application:toggle-left-area")  # as it is when a small screen opens the page
    for width, least in [(375, 140), (800, 280)]:
        tab.page.set_viewport_size({"width": width, "height": 800})
        tab.page.wait_for_function(f"() => {CURRENT}.node.offsetWidth <= {width}")
        tab.page.wait_for_function(f"() => {CURRENT}.node.offsetWidth > {width - 100}")
        require(tab.slider_redraws(tab.index("explore.")), "A slider drew nothing new.")
        track = tab.page.locator(".noUi-target").first.bounding_box()["width"]
        require(track >= least, f"On a screen of {width} px, a slider's track has {track} px.")
    tab.page.set_viewport_size(screen)


def try_a_new_release(visit: Visit, inbox: Path) -> None:
    """Work survives it and a closed tab, while a lesson that was only run is replaced."""
    lesson = visit.open(LESSONS[0].name)
    run_all(lesson)
    try_sliders_on_small_screens(lesson)
    lesson.close_when_saved()
    lesson = visit.open(LESSONS[0].name)
    lesson.scroll_to(lesson.index("explore."))
    lesson.page.get_by_text("Run this cell to get the sliders").first.wait_for()
    lesson.page.close()
    name = name_in_site(SOURCES[1])
    tab = visit.open(name)
    do_homework(tab, SOURCES[1])
    work = tab.sources()
    tab.close_when_saved()

    for changed in (LESSONS[0].name, name):
        _publish_again(visit.folder / "live" / "files" / changed)
    tab = visit.open(name)
    require(tab.sources() == work, "The homework was not kept.")
    tab.page.get_by_text("has a newer version").first.wait_for()
    tab.download(inbox)
    # A JupyterLite that chose another name would leave every student's work behind.
    stores = tab.page.evaluate("async () => (await indexedDB.databases()).map(x => x.name)")
    require(f"JupyterLite Storage - {urlsplit(visit.address).path}live/" in stores, str(stores))
    tab.page.close()
    lesson = visit.open(LESSONS[0].name)
    require(ADDED in lesson.sources(), "A lesson that was only run did not get its new version.")
    lesson.page.close()


def _publish_again(path: Path) -> None:
    notebook = json.loads(path.read_bytes())
    notebook["cells"].append({"cell_type": "markdown", "id": "x", "metadata": {}, "source": ADDED})
    notebook["metadata"]["as_published"] = "another digest"
    path.write_text(json.dumps(notebook), "utf-8")


def grade(inbox: Path) -> None:
    """Every question that is marked by machine must get its full marks."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "sirlab", "homework", "grade", str(inbox), "--out", out]
        subprocess.run([*command, "--timeout", "120"], cwd=ROOT, check=True)
        rows = list(csv.DictReader(Path(out, "marks.csv").read_text("utf-8-sig").splitlines()))
    scores = {row["assignment"]: float(row["score"]) for row in rows if row["student"] == STUDENT}
    handed_in = [source for source in SOURCES if (inbox / source.name).exists()]
    expected = {source.stem: _marks_by_machine(source) for source in handed_in}
    require(scores and scores == expected, f"The marks are {scores}, and not {expected}.")


def _marks_by_machine(source: Path) -> float:
    roles = [x["metadata"].get("nbgrader", {}) for x in json.loads(source.read_bytes())["cells"]]
    return sum(role["points"] for role in roles if role.get("grade") and not role.get("solution"))


def try_with_solutions(tab: Tab) -> None:
    """Each folded solution is run where it stands, and must pass its check."""
    solutions = []
    for index, cell in reversed(list(enumerate(tab.cells()))):
        if "solution" in cell["metadata"].get("tags", []):
            blocks = re.findall(r"```python\n(.*?)\n```", cell["source"], re.DOTALL)
            for code in reversed(blocks):
                tab.insert(index + 1, code)
            solutions += blocks
    run_all(tab)
    for cell in tab.cells():
        failed = cell["source"] in solutions and "Not yet" in text_of(cell)
        require(not failed, f"{cell['source']}\ngave\n{text_of(cell)}")


def try_every_notebook(visit: Visit, inbox: Path) -> None:
    SCREENSHOTS.mkdir(exist_ok=True)
    tab, failed = visit.open(LESSONS[0].name), []
    for path in LESSONS + EXTRAS + SOURCES:
        print(path.name, flush=True)
        if path != LESSONS[0]:
            tab.switch_to(name_in_site(path))
        try:
            if path in SOURCES:
                do_homework(tab, path)
            else:
                try_with_solutions(tab)
        except SystemExit as fault:
            print(fault, flush=True)
            failed.append(path.name)
        tab.download(inbox if path in SOURCES else SCREENSHOTS)
        tab.photograph(SCREENSHOTS / f"live_{path.stem}.png")
    require(not failed, ", ".join(failed))


def name_in_site(path: Path) -> str:
    if path in SOURCES:
        return f"homework/{path.name}"
    return path.relative_to(ROOT / "notebooks").as_posix()


def require_no_outside_request(visit: Visit) -> None:
    allowed = [f"http://{urlsplit(visit.address).netloc}/", "blob:", "data:"]
    if not (visit.folder / "live" / "pyodide").is_dir():
        allowed.append(OFFICIAL_PYODIDE.removesuffix("pyodide.mjs"))
    outside = {url for url in visit.requests if not url.startswith(tuple(allowed))}
    require(not outside, f"These requests left the site: {sorted(outside)}")


def main(site: Path, everything: bool) -> None:
    with hosting(site) as (folder, address), tempfile.TemporaryDirectory() as inbox:
        for path in folder.rglob("*"):  # a browser trusts its cache the longer, the older a file is
            os.utime(path, (time.time() - 1e7,) * 2)
        if everything:
            with visiting(folder, address) as visit:
                try_every_notebook(visit, Path(inbox))
                require_no_outside_request(visit)
        with visiting(folder, address) as visit:
            print("Lesson 02", flush=True)
            try_lesson_02(visit)
            print("Lesson 00, a homework, and a new release", flush=True)
            try_a_new_release(visit, Path(inbox))
            require_no_outside_request(visit)
        print("No Python, two tabs, another computer, and full storage", flush=True)
        site_mishaps.try_without_python(folder, address, Path(inbox, SOURCES[1].name))
        grade(Path(inbox))
    print("The site works.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("site", type=Path, metavar="SITE")
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    if not (options.site / "live" / "lab" / "index.html").is_file():
        parser.error(f"{options.site} is not a built site. Build one with: python run.py site")
    main(options.site, options.all)
