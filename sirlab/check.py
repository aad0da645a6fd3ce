"""Feedback on a student's work. Every check returns a Verdict, and says why."""

from sirlab_course.bank.exercises import answer
from sirlab_course.checks.steps.check_step import step
from sirlab_course.checks.tables.check_table import table
from sirlab_course.checks.verdict import Verdict

__all__ = ["Verdict", "answer", "step", "table"]
