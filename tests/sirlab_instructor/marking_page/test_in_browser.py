"""The marking page as an instructor meets it, in a real browser."""

import threading
from importlib.util import find_spec

import pytest
from lab import QUIET_CHROMIUM, chromium
from small_class import MARKUP, column, graded, served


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
    typed, set_mark = threading.Event(), server.actions.book.set_mark
    monkeypatch.setattr(server.actions.book, "set_mark", lambda *x: typed.wait(30) and set_mark(*x))
    page.keyboard.type("3amSay why\n" + "1.5q\n" + "21")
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


def test_a_slip_is_no_mark(page, server):
    page.keyboard.type("3.5\n")
    assert page.inner_text("#student") == "ann" and saved(page, server, "mark")["ann"] == ""


def test_a_failed_save_is_shown_and_tried_again(page, server, monkeypatch):
    def fail(*_):
        raise OSError("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(server.actions.book, "set_mark", fail)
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
