import sys

import numpy as np
import pytest

from sirlab_course.checks import endless_loops
from sirlab_course.checks.endless_loops import EndlessLoop, limited


@pytest.fixture(autouse=True)
def no_time_at_all(monkeypatch):
    """As on the slowest of machines."""
    monkeypatch.setattr(endless_loops, "SECONDS", -1)


def counts_nothing():
    i = 0
    while i < 3:
        np.ones(3)


def catches_everything():
    while True:
        try:
            for _ in range(3):
                [x + 1 for x in range(5)]
        except:  # noqa: E722
            pass


def hides_the_stop():
    try:
        counts_nothing()
    except:  # noqa: E722
        return 0


def one_line():
    exec("while True: pass")


@pytest.mark.parametrize("function", [counts_nothing, catches_everything, hides_the_stop, one_line])
def test_an_endless_loop_is_stopped(function):
    with pytest.raises(EndlessLoop, match="still running"):
        limited(function)()


def test_the_message_says_which_function():
    with pytest.raises(EndlessLoop, match=r"Line \d+, in counts_nothing: "):
        limited(hides_the_stop)()


def test_short_loops_and_the_loops_of_libraries_are_never_stopped():
    def work(n):
        total = sum(i for i in range(n))
        return total, np.apply_along_axis(len, 1, np.ones((5000, 2))).sum()

    assert limited(work)(1000) == (499500, 10000)


def test_a_debugger_gets_its_tracer_back():
    def tracer(frame, event, arg):
        return None

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        with pytest.raises(EndlessLoop):
            limited(counts_nothing)()
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(before)
