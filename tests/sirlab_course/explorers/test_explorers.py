import re
import sys
from itertools import product

import pytest

from sirlab import explore
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider


@pytest.mark.parametrize("name", explore.__all__)
def test_every_corner_of_the_sliders(name):
    explorer = getattr(explore, name)()
    controls, pictures = explorer.sliders.values(), set()
    for corner in product(*[(0, len(control.options) - 1) for control in controls]):
        for control, index in zip(controls, corner):
            control.index = index
        picture, caption = explorer.picture.value.split("<p ")
        assert picture.startswith("<img alt="), caption
        assert not re.search(r"\b(nan|inf)\b|[\d,]{18}", caption)
        pictures.add(picture)
    assert len(pictures) > len(controls)


def test_an_exception_is_shown_and_the_explorer_recovers():
    line = curve(canvas()[0])
    explorer = Explorer("", [line], lambda x: f"is {1 / x}", x=slider("x", [0, 1, 2], 1))
    explorer.sliders["x"].value = 0
    assert "ZeroDivisionError" in explorer.picture.value
    explorer.sliders["x"].value = 2
    assert "is 0.5" in explorer.picture.value


def test_the_sliders_are_offered_as_ipywidgets_offers_them_and_in_colab_alone(monkeypatch):
    explorer = Explorer("", [curve(canvas()[0])], lambda x: "", x=slider("x", [0, 1], 1))
    plain = explorer.widget._repr_mimebundle_()
    view = "application/vnd.jupyter.widget-view+json"
    assert explorer._repr_mimebundle_()[view] == plain[view]
    assert "image/png" in explorer._repr_mimebundle_()
    monkeypatch.setitem(sys.modules, "google.colab", sys)
    assert explorer._repr_mimebundle_().keys() == plain.keys()
