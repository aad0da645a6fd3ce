"""What is run inside a notebook's kernel, unseen by the notebook."""

from typing import Any

from IPython.core.getipython import get_ipython

from sirlab_instructor.regression.curves import watch_figures

LEFT_BY_THE_NOTEBOOK: dict[str, object] = {}


def prepare() -> None:
    shell: Any = get_ipython()
    watch_figures(shell)
    # nbval keeps no history, and IPython looks there for the semicolon that hides a cell's value.
    history = shell.history_manager.input_hist_parsed
    shell.events.register(
        "pre_run_cell", lambda x: history.append(shell.transform_cell(x.raw_cell))
    )


def go_back() -> None:
    """Give each variable the value that the whole notebook left, as a reader would find it."""
    shell: Any = get_ipython()
    if not LEFT_BY_THE_NOTEBOOK:
        LEFT_BY_THE_NOTEBOOK.update(shell.user_ns)
    shell.user_ns.update(LEFT_BY_THE_NOTEBOOK)
