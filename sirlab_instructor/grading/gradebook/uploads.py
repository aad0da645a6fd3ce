"""Keeping upload/ from ever holding a mark that no longer stands."""

from pathlib import Path

from sirlab.data.safe_writing import write_whole

NOTICE = "OUT_OF_DATE.txt"
WORDS = b"""Marks have changed since marks.csv and the feedback were written, so the files for the
course site have been removed. The marking page writes them all again after a pause, and when you
stop it. If it is not running, run `sirlab homework mark` on this folder, and stop it with Ctrl-C.
"""
OURS = ["*/*_marks.*", "*/*_feedback.zip"]


def withdraw_uploads(out: Path) -> None:
    """Call it before any change, so that a crash cannot come between the two."""
    for folder in (out, out / "upload"):
        if folder.is_dir():
            write_whole(folder / NOTICE, WORDS)
    for path in [path for pattern in OURS for path in (out / "upload").glob(pattern)]:
        path.unlink()


def publish_uploads(prepared: Path, out: Path) -> None:
    withdraw_uploads(out)
    for path in prepared.glob("*/*"):
        target = out / "upload" / path.relative_to(prepared)
        target.parent.mkdir(parents=True, exist_ok=True)
        path.replace(target)
    for folder in (out / "upload", out):
        (folder / NOTICE).unlink(missing_ok=True)
