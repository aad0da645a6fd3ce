"""Lesson 11's programs: the eight with a bug by name, and all nine by letter."""

from sirlab_course.lesson_models.buggy_programs import PROGRAMS, SUSPECTS

__all__ = ["PROGRAMS", "SUSPECTS"]
