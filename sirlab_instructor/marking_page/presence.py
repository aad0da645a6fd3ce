"""Which answer each open window is at, so that no two markers are sent to the same one.

It is kept in the folder of marks, since each marker may have a server of their own.
"""

import json
import time
from pathlib import Path

from sirlab_instructor.grading.gradebook.archive import FOLDER
from sirlab_instructor.grading.gradebook.folder_lock import folder_lock

FORMAT = 1
GONE_AFTER = 30  # seconds. An open window reports every few.


def others_places(out: Path, window: str, place: str) -> dict[str, bool]:
    """Note this window's place. Returns the others' places, and whether they were there first."""
    path, now = out / FOLDER / f"windows-{FORMAT}.json", time.time()
    with folder_lock(out, "windows"):
        try:
            windows = json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError):  # the windows will soon report again
            windows = {}
        windows = {name: x for name, x in windows.items() if now - x["seen"] < GONE_AFTER}
        if windows.get(window, {}).get("place") != place:
            windows.pop(window, None)  # so that they stay in their order of arrival
        windows[window] = {"place": place, "seen": now}
        path.write_text(json.dumps(windows), "utf-8")
    order = list(windows)
    earlier, later = order[: order.index(window)], order[order.index(window) + 1 :]
    return {windows[name]["place"]: name in earlier for name in later + earlier}
