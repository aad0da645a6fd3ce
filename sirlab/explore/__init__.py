"""Pictures with sliders, one for each lesson. Make the call the last line of a cell."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from sirlab_course.explorers import MODULES, load

if TYPE_CHECKING:
    from sirlab_course.explorers.sliders import Explorer

__all__ = list(MODULES)


def __getattr__(name: str) -> Callable[[], "Explorer"]:
    if name not in __all__:
        raise AttributeError(f"There is no explorer {name!r}. Use one of {', '.join(__all__)}.")
    return getattr(load(name), name)


def __dir__() -> list[str]:
    return __all__
