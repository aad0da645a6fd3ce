"""The marking page as an instructor meets it, in a real browser."""

import threading
from importlib.util import find_spec

import pytest
from lab import QUIET_CHROMIUM, chromium
from PIL import Image
from small_class import MARKUP, column, graded, served

from sirlab.cli import main


@pytest.fixture(scope="module")
def out(require, tmp_path_factory):
    require(find_spec("nbgrader"), "nbgrader")
    return graded(tmp_path_factory.mktemp("class"))


@pytest.fixture(scope="module")
def browser(require, out):
    require(find_spec("playwright"), "playwright (pip install -r requirements-dev.txt)")
    require(chromium(), "Chromium (put it on the PATH, or name it in the variable CHROMIUM)")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=QUIET_CHROMIUM)


@pytest.fixture
def server(out, tmp_path):
    with served(out, tmp_path / "out") as server:
        yield server


@pytest.fixture
def page(browser, server):
    """At the first answer to question 2."""
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("request", lambda x: x.url.startswith(server.address) or faults.append(x.url))
    page.goto(server.address)
    page.locator("#tabs button", has_text="q2").click()
    wait_for(page, "#work", "Ann:")
    yield page
    page.close()
    assert faults == []


def wait_for(page, selector, text):
    page.locator(selector, has_text=text).wait_for()


def saved(page, server, name, question="q2"):
    page.locator("#saved").get_by_text("Saved", exact=True).wait_for()
    return column(server.actions.book.out / "manual_marks.csv", name, question=question)


def test_fast_keys_land_on_the_right_students_though_saves_are_slow(page, server, monkeypatch):
    typed, set_mark = threading.Event(), server.actions.book.change
    monkeypatch.setattr(server.actions.book, "change", lambda *x: typed.wait(30) and set_mark(*x))
    page.keyboard.type("3amSay why\n" + "1.5q\n" + "1")
    typed.set()
    assert saved(page, server, "mark") == {"ann": "2", "bob": "1.5", "cat": "1"}
    assert saved(page, server, "comment") == {"ann": "Say why", "bob": "Say why", "cat": ""}
    page.reload()
    wait_for(page, "#work", "Cat:")
    page.locator("#class button").first.click()
    assert [box.is_checked() for box in page.locator("#boxes input").all()] == [False, True]


def test_coming_back_shows_edits_made_elsewhere_but_never_interrupts_a_comment(page, server):
    def come_back():
        with page.expect_response("**/class?") as reply:
            page.evaluate("dispatchEvent(new Event('focus'))")
        reply.value.finished()

    page.keyboard.type("mSee ")
    assert saved(page, server, "comment")["ann"] == "See"
    book = server.actions.book
    book.set_mark(next(x.key for x in book.records() if x.student == "cat"), "q2", 1.5, "", "")
    come_back()
    page.keyboard.type("a book")
    page.keyboard.press("Escape")
    assert saved(page, server, "comment")["ann"] == "See a book"
    come_back()
    wait_for(page, "#class [title=cat]", "1.5")


def test_a_failed_save_is_shown_and_tried_again(page, server, monkeypatch):
    def fail(*_):
        raise OSError("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(server.actions.book, "change", fail)
        page.keyboard.type("b\n")
        wait_for(page, "#errors", "Not saved yet: ann q2: 2 The disk is full.")
    page.keyboard.type("0")
    assert saved(page, server, "mark") == {"ann": "2", "bob": "0", "cat": ""}
    assert page.inner_text("#errors") == ""


def test_markup_is_inert_and_a_picture_can_be_enlarged(page):
    assert page.locator("#work math").is_visible()
    page.keyboard.press("ArrowRight")
    wait_for(page, "#work", MARKUP)
    page.click("#work img")
    page.keyboard.press("r")
    assert page.evaluate("[large.width, large.height, window.ran]") == [500, 1000, None]


def test_an_automatic_mark_is_overridden_with_the_code_in_view(page, server):
    page.locator("#tabs button", has_text="q1").click()
    page.keyboard.press("ArrowRight")
    wait_for(page, "#work", "size = 3")
    page.keyboard.type("1")
    assert saved(page, server, "mark", "q1")["bob"] == "1"


def test_a_file_is_given_to_a_student(page):
    page.click("#files-tab")
    wait_for(page, "#notebook", "Dan forgot his id.")
    page.fill("#owner", "dan")
    page.keyboard.press("Enter")
    wait_for(page, "#outcome", "nameless.ipynb counts for dan")
    page.locator("#tabs button", has_text="q2").click()
    page.click("#class [title=dan]")
    wait_for(page, "#work", "Dan forgot his id.")


@pytest.mark.parametrize("keys", ["3.5", "1/2", "10", "-1", "bad start", "2 marks"])
def test_a_slip_changes_nothing_and_is_told_of(page, server, keys):
    page.keyboard.type("a")
    page.keyboard.press("Escape")
    page.keyboard.type(f"{keys}\n")
    assert page.inner_text("#student") == "ann" and "not taken" in page.inner_text("#notice")
    assert (saved(page, server, "mark")["ann"], saved(page, server, "ticks")["ann"]) == ("1", "a")


def test_undo_goes_back_to_the_answer(page, server):
    page.keyboard.type("2\n3\n")
    page.keyboard.press("Control+z")
    assert saved(page, server, "mark") == {"ann": "2", "bob": "", "cat": ""}
    assert page.inner_text("#student") == "bob"
    page.click("#undo")
    assert saved(page, server, "mark")["ann"] == ""


def test_identical_answers_are_marked_together(page, server, out, tmp_path):
    eves = (out.parent / "inbox" / "bob.ipynb").read_text().replace("'bob'", "'eve'")
    (tmp_path / "eve.ipynb").write_text(eves)
    command = ["homework", "grade", tmp_path / "eve.ipynb", "--out", server.actions.book.out]
    assert main([str(word) for word in command]) == 0
    page.locator("#class [title=eve]").wait_for()
    page.locator("#tabs button", has_text="q1").click()
    page.click("#class [title=bob]")
    page.keyboard.type("1mOne too many")
    page.click("#identical")
    assert saved(page, server, "mark", "q1") == {"bob": "1", "eve": "1"}
    assert saved(page, server, "comment", "q1")["eve"] == "One too many"


@pytest.fixture
def second(browser, server, page):
    """Another marker's window, which comes to question 2 after the first."""
    second = browser.new_page()
    second.goto(server.address)
    second.locator("#tabs button", has_text="q2").click()
    wait_for(second, "#work", "Bob:")
    yield second
    second.close()


def test_two_markers_share_a_question(page, second, server):
    second.keyboard.type("1\n")
    wait_for(second, "#work", "Cat:")
    wait_for(page, "#class [title=bob]", "1")
    page.keyboard.type("2\n")
    wait_for(page, "#notice", "with another marker")
    assert saved(page, server, "mark") == {"ann": "2", "bob": "1", "cat": ""}


def test_a_save_changes_its_own_field_and_a_clash_is_shown(page, second, server):
    second.route("**/visit", lambda route: route.abort())  # so that it hears no news
    second.click("#class [title=ann]")
    page.keyboard.type("2")
    saved(page, server, "mark")
    second.keyboard.type("mSay more")
    assert saved(second, server, "comment")["ann"] == "Say more"
    assert saved(second, server, "mark")["ann"] == "2"

    wait_for(page, "#comments", "Say more")
    page.keyboard.press("Escape")
    page.keyboard.type("3")
    saved(page, server, "mark")
    second.keyboard.press("Escape")
    second.keyboard.type("1")
    wait_for(second, "#clashes", "Theirs: 3. Yours, which is not saved: 1.")
    assert second.inner_text("#saved") == "Not saved" and saved(page, server, "mark")["ann"] == "3"
    second.get_by_text("Use mine").click()
    assert saved(second, server, "mark")["ann"] == "1"


def test_a_scan_is_shown_and_the_class_report_opens(page, server, tmp_path):
    (tmp_path / "late").mkdir()
    sheets = [Image.new("RGB", (300, 400), colour) for colour in ("white", "blue")]
    sheets[0].save(tmp_path / "late" / "ann_q2.pdf", save_all=True, append_images=sheets[1:])
    out = server.actions.book.out
    assert main(["homework", "grade", str(tmp_path / "late"), "--out", str(out)]) == 0
    wait_for(page, "#flags", "ann_q2.pdf")
    page.locator("#scans img").nth(1).wait_for()
    sizes = "all => Promise.all(all.map(x => x.decode().then(() => x.naturalHeight)))"
    assert page.locator("#scans img").evaluate_all(sizes) == [2000, 2000]
    page.click("#report-tab")
    wait_for(page, "#report", "Total")
