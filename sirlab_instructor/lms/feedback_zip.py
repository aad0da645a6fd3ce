"""The zip of feedback pages that Moodle or Canvas hands out to the students."""

import io
import json
import re
import zipfile

from sirlab_instructor.lms.roster import Roster
from sirlab_instructor.lms.senders import MOODLE, sender_of

NOTEBOOK_ADVICE = """\
# Your feedback is below. Do not run this cell: that would clear it.
# If formulas look wrong, choose Trust Notebook among Jupyter's commands."""


def feedback_file(
    roster: Roster, assignment: str, student: str, downloaded: str, page: bytes
) -> tuple[str, bytes] | None:
    """Its name in the zip and its content, or None if no name is sure to reach this student.

    The site delivers by the name alone, so a file that another person sent cannot lend its name.
    """
    sender = sender_of(downloaded)
    if sender and (sender.site != roster.site or roster.student_of(sender) != student):
        sender = None
    page_name = f"{assignment}_feedback.html"
    if roster.export.is_worksheet:
        row = roster.rows_of(student)[0]
        if not sender or sender.key != roster.export.key(row):
            name = re.sub(r"[\W_]+", " ", row[1]).strip() or "Participant"
            return f"{name}_{roster.export.key(row)}_assignsubmission_file_/{page_name}", page
    if not sender:
        return None
    if sender.site == MOODLE:
        return f"{sender.label}/{page_name}", page
    # Canvas renames the feedback to what the student sent, so it must be a file of that type.
    if sender.label.lower().endswith(".ipynb"):
        return sender.label, _as_notebook(page)
    if sender.label.lower().endswith(".zip"):
        return sender.label, zipped({page_name: page})
    return None


def zipped(files: dict[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def _as_notebook(page: bytes) -> bytes:
    # The page's styles would apply to the whole of JupyterLab.
    html = re.sub(r"(?s)<(style|title)>.*?</\1>|<meta[^>]*>", "", page.decode(errors="replace"))
    output = {"output_type": "display_data", "metadata": {}, "data": {"text/html": html}}
    cell: dict[str, object] = {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {},
        "source": NOTEBOOK_ADVICE,
        "outputs": [output],
    }
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = {"nbformat": 4, "nbformat_minor": 4, "metadata": metadata, "cells": [cell]}
    return json.dumps(notebook, indent=1).encode()
