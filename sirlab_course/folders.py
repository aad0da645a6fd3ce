"""Where the course's content is: inside this package in a wheel, and beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
NOTEBOOKS = (PACKAGE if (PACKAGE / "notebooks").is_dir() else PACKAGE.parent) / "notebooks"
PROBLEMS = NOTEBOOKS / "problems"
# All the code of ours that a student's notebook may run.
STUDENT_CODE = [PACKAGE.parent / "sirlab", PACKAGE, PROBLEMS]
