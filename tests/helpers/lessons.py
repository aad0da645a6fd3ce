"""Reading the parts of a lesson, for the tests of the notebooks."""

import re
import subprocess

import pytest
from nbclient import NotebookClient
from refresh import EXTRAS, LESSONS, label

from sirlab_course.start.kernel_spec import this_python

CORE = LESSONS[1:7]
every_notebook = pytest.mark.parametrize("path", LESSONS + EXTRAS, ids=label)
every_lesson = pytest.mark.parametrize("path", LESSONS, ids=label)
full_lessons = pytest.mark.parametrize("path", LESSONS[1:], ids=label)


def tags(cell):
    return cell.metadata.get("tags", [])


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in tags(cell)]


def code_blocks(markdown):
    """Each ```python block, with the ```text block of its output if "It prints:" follows."""
    return re.findall(
        r"```python\n(.*?)\n```(?:\s*It prints:\s*```text\n(.*?)\n```)?", markdown, re.DOTALL
    )


def execute(notebook, folder):
    client = NotebookClient(notebook, km=this_python(), timeout=120, record_timing=False)
    client.execute(cwd=str(folder), cleanup_kc=True, stderr=subprocess.DEVNULL)
