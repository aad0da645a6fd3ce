"""A course's nbgrader configuration, read by nbgrader itself, and then obeyed or refused."""

import contextlib
import logging
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbgrader import converters, preprocessors, utils
from nbgrader.apps import GenerateAssignmentApp
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Application

# Every other setting of nbgrader's steps is refused, so that one we have never seen is safe too.
HARMLESS = {
    *["code_stub", "text_stub", "permissions"],  # how the students' copy looks
    *["lock_all_cells", "lock_grade_cells", "lock_readonly_cells", "lock_solution_cells"],
    *["enabled", "enforce_metadata", "check_attachment_leakage"],  # we always clear and check
    *["create_assignment", "create_student", "no_database", "force"],  # about nbgrader's own files
    "default_preprocessors",  # nbgrader empties it
}


@dataclass(frozen=True)
class Settings:
    course: Any  # nbgrader's CourseDirectory
    changed: dict[str, tuple[Any, Any]]  # each setting that we do not follow: its value and default
    read_from: list[str]

    def divide(
        self, notebook: Path, files: dict[str, bytes]
    ) -> tuple[dict[str, bytes], tuple[str, ...]]:
        """The files that the tests get, and the names of those that students do not.

        nbgrader applies `ignore` to both, but `include` and `max_file_size` only to students.
        """
        home = notebook.parent.absolute()
        copied = set(map(Path, utils.find_all_files(str(home), self.course.ignore)))
        for_tests = {name: content for name, content in files.items() if home / name in copied}
        released = [x for x in (notebook.name, *for_tests) if not self._withholds(home, Path(x))]
        return for_tests, tuple(x for x in (notebook.name, *files) if x not in released)

    def _withholds(self, home: Path, name: Path) -> bool:
        """Whether `nbgrader release_assignment` would leave out this file, or a folder above it."""
        course = self.course
        ignored = utils.ignore_patterns(course.ignore, course.include, course.max_file_size)
        return any(ignored(home / x.parent, [x.name]) for x in (name, *name.parents[:-1]))

    def require_followed(self, path: Path, source: Any) -> None:
        """Another delimiter matters only on a line that the usual one does not mark too."""
        lines = [line for cell in source.cells for line in cell.source.splitlines()]
        for name, (value, default) in self.changed.items():
            if not name.endswith(("_delimeter", "_delimiter")):
                advice = "Remove that setting, or use nbgrader for this course."
            elif any(value in line and default not in line for line in lines):
                advice = f"Write {default!r} in its place in the notebook."
            else:
                continue
            raise ValueError(
                f"{path} cannot be released or graded here. nbgrader's configuration "
                f"({', '.join(self.read_from)}) sets {name} to {value!r}, which sirlab does not "
                f"follow. {advice}"
            )


def read_settings(notebook: Path) -> Settings:
    """As for nbgrader started in the current folder, with the source's course as its root."""
    app = GenerateAssignmentApp(raise_config_file_errors=True, log_level=logging.CRITICAL)
    # A course's folder is above source/NAME/NAME.ipynb, and the source may be reached by a link.
    above = [*Path(os.path.abspath(notebook)).parents[:3], *notebook.resolve().parents[:3]]
    python_path = sys.path.copy()
    try:
        sys.path.insert(0, os.getcwd())  # a configuration may import the course's own modules
        app.load_config_file()
        for folder in dict.fromkeys([Path(CourseDirectory(parent=app).root).absolute(), *above]):
            sys.path.insert(0, str(folder))
            with contextlib.chdir(folder) if folder.is_dir() else contextlib.nullcontext():
                Application.load_config_file(app, "nbgrader_config", str(folder))
        course = CourseDirectory(parent=app)
        return Settings(course, _changed(app, course), app.loaded_config_files)
    except Exception as error:
        raise ValueError(
            f"nbgrader cannot read its configuration for {notebook}: {error!r}. Mend "
            "nbgrader_config.py, in the course's folder or in one that `jupyter --paths` lists."
        ) from None
    finally:
        sys.path[:] = python_path


def _changed(app: Any, course: Any) -> dict[str, tuple[Any, Any]]:
    """The steps are given nbgrader's own parents, since a setting may be addressed through them."""
    generate = converters.GenerateAssignment(coursedir=course, parent=app)
    autograde = converters.Autograde(coursedir=course, parent=app)
    exporter = generate.exporter_class(parent=generate, config=generate.config)
    steps = [step(parent=exporter) for step in generate.trait_defaults("preprocessors")]
    steps += [generate, exporter, autograde]
    if hasattr(preprocessors, "IgnorePattern"):  # nbgrader 0.9.3 has none
        steps.append(preprocessors.IgnorePattern(parent=exporter))
    asked = [(step, name) for step in steps for name in step.trait_names(config=True)]
    return {
        f"{type(step).__name__}.{name}": (getattr(step, name), step.trait_defaults(name))
        for step, name in [*asked, (course, "notebook_id")]
        if name not in HARMLESS and getattr(step, name) != step.trait_defaults(name)
    }
