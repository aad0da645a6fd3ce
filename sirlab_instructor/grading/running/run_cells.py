"""Running a notebook's steps in a kernel, and keeping what each put out."""

import re
from collections.abc import Container
from dataclasses import dataclass, field

from nbgrader import utils

from sirlab_instructor.grading.assignments import Assignment
from sirlab_instructor.grading.code_analysis import defined, imported, needed, parse, words
from sirlab_instructor.grading.running import ready_made_solvers, watched_names
from sirlab_instructor.grading.running.cell_orders import Program, Step
from sirlab_instructor.grading.running.limited_kernel import (
    Kernel,
    Limits,
    Outputs,
    Stopped,
    fresh_kernel,
)

MAX_STOPS = 4
HIDDEN = re.compile(r"(^.*BEGIN HIDDEN TESTS(?s:.*?)END HIDDEN TESTS.*$)", re.MULTILINE)
# Errors that say the code never got its chance, rather than that it is wrong.
OBSTACLES = {
    "SyntaxError": "has a syntax error",
    "IndentationError": "has a syntax error",
    "TabError": "has a syntax error",
    "_IncompleteInputError": "has a syntax error",  # an open bracket, from Python 3.13 on
    "StdinNotImplementedError": "waits for input()",
    "MemoryError": "ran out of memory",
    "FileNotFoundError": "needs a file that is not in the notebook",
    "ModuleNotFoundError": "imports a package that is not installed",
    "ImportError": "imports a name that the installed package lacks",
    "UsageError": "has a % command that does not work here",
    "URLError": "needs the internet",
    "FaultyCheck": "meets a faulty check, which is not the student's fault",
}


@dataclass
class Outcome:
    step: Step
    outputs: Outputs = field(default_factory=list)  # as if the cell had been run whole
    visible: Outputs = field(default_factory=list)  # of a test: from before its hidden lines
    replaced: list[str] = field(default_factory=list)  # what a test relies on, and found changed
    shadowed: list[str] = field(default_factory=list)  # Python's names, in a test that failed
    values: dict[str, str] = field(default_factory=dict)  # the numbers that a test was given
    verdicts: list[list[str]] = field(default_factory=list)  # of a test's checks that did not pass

    @property
    def errors(self) -> Outputs:
        return [output for output in self.outputs if output["output_type"] == "error"]


@dataclass
class Run:
    program: Program
    stops: dict[Step, str]  # why each of these could not finish
    outcomes: list[Outcome] = field(default_factory=list)
    numbers: str = ""

    def students(self, places: Container[int]) -> list[Outcome]:
        return [x for x in self.outcomes if x.step.kind == "student" and x.step.place in places]

    def tests(self, place: int) -> list[Outcome]:
        return [x for x in self.outcomes if x.step.kind == "test" and x.step.place == place]

    def obstacles(self) -> dict[Step, str]:
        errors = [(x.step, error["ename"]) for x in self.outcomes for error in x.errors]
        return {step: OBSTACLES[name] for step, name in errors if name in OBSTACLES} | self.stops


def run_program(
    program: Program,
    assignment: Assignment,
    limits: Limits,
    stops: dict[Step, str],
    allowed_solvers: tuple[str, ...] | None = None,
) -> Run:
    """After each stop, start afresh and leave out the code that caused it.

    With `allowed_solvers`, the ready-made solvers that it does not name give wrong results.
    """
    run = Run(program, dict(stops))
    answers = [cell.source for cell in assignment.source.cells if utils.is_solution(cell)]
    theirs = {name for code in answers for name in defined(code)}  # the student's to replace
    while len(run.stops) < MAX_STOPS:
        run.outcomes = []
        with fresh_kernel(limits, assignment.files) as kernel:
            try:
                for step in [step for step in program if step not in run.stops]:
                    if allowed_solvers is not None:
                        kernel.call(
                            ready_made_solvers.disable_solvers,
                            step.kind == "student",
                            allowed_solvers,
                            sorted(theirs),
                        )
                    run.outcomes.append(_run_step(step, kernel))
                    if step.kind == "given":
                        names = sorted((defined(step.code) | imported(step.code)) - theirs)
                        run.numbers = kernel.call(watched_names.remember, names) or run.numbers
                break
            except Stopped as reason:
                run.stops[step] = str(reason)
    return run


def _run_step(step: Step, kernel: Kernel) -> Outcome:
    if step.kind != "test":
        return Outcome(step, kernel.run(step.code))
    names = sorted(needed(step.code))
    outcome = Outcome(
        step, replaced=kernel.call(watched_names.replaced, names, sorted(words(step.code)))
    )
    outcome.values = kernel.call(watched_names.values, names)
    for i, part in enumerate(_parts(step.code)):
        if (tree := parse(part)) and not tree.body:
            continue
        # A whole cell shows only its last value, and stops at its first error.
        outputs = kernel.run(part)
        earlier = [x for x in outcome.outputs if x["output_type"] != "execute_result"]
        outcome.outputs = earlier + outputs
        if i == 0:
            outcome.visible = outputs
        if outcome.errors:
            outcome.shadowed = kernel.call(watched_names.shadowed, names)
            break
    if outcome.errors or "assert" not in step.code:  # It has failed, or may give part of the marks.
        outcome.verdicts = kernel.call(watched_names.failed_checks)
    return outcome


def _parts(test: str) -> list[str]:
    """Its visible and hidden parts by turns, so that nothing hidden can reach the feedback."""
    parts = HIDDEN.split(test)
    is_divisible = not test.lstrip().startswith("%%") and all(
        parse(part) and not re.match(r"(?:[ \t]*(?:#.*)?\n)*[ \t]+[^#\s]", part) for part in parts
    )
    return parts if is_divisible or len(parts) == 1 else ["", test]
