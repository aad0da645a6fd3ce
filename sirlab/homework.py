"""Each student's own homework problems. The id fixes the numbers, alike on every machine."""

from sirlab_course.bank.homework import problem
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question

__all__ = ["Draw", "Problem", "Question", "problem"]
