"""Running one submission in as many ways as it takes to be fair to it. Right work takes one."""

import re
from collections import defaultdict
from dataclasses import replace

from sirlab_instructor.grading.assignments import Assignment, Item
from sirlab_instructor.grading.code_analysis import defined, imported, words
from sirlab_instructor.grading.running.cell_orders import Program, Programs
from sirlab_instructor.grading.running.limited_kernel import Limits
from sirlab_instructor.grading.running.ready_made_solvers import SIGNS
from sirlab_instructor.grading.running.run_cells import Run, run_program
from sirlab_instructor.grading.scoring.score_test import Score, score

EDITS = "it passes only with lines that were typed into a locked cell, or below its test"
READY_MADE = "it relies on a ready-made solver, where the question says to write the method"


class Trials:
    """`scores` has the best that each tested question came to."""

    def __init__(self, programs: Programs, limits: Limits) -> None:
        self.programs, self.limits = programs, limits
        self.assignment: Assignment = programs.assignment
        self.tested = [item for item in self.assignment.items if not item.written]
        self.runs = [run_program(programs.in_their_order(), self.assignment, limits, {})]
        self.scores = {item: score(item, self.assignment, self.runs[0]) for item in self.tested}
        self.helped: list[Item] = []  # by the model answer to an earlier question

    def failed(self) -> list[Item]:
        return [item for item in self.tested if self.scores[item].points < item.points]

    def try_our_order(self) -> None:
        first, program = self.runs[0], self.programs.in_our_order()
        if program != first.program and (self.failed() or any(x.errors for x in first.outcomes)):
            self.runs.append(run := self._run(program))
            for item in self.tested:
                both = self.scores[item], score(item, self.assignment, run)
                self.scores[item] = max(both, key=lambda each: each.rank)

    def try_every_edit(self) -> None:
        failed = self.failed()
        program = self.programs.only_for(self.programs.with_every_edit(failed), failed)
        if program != self.programs.only_for(self.runs[0].program, failed):
            for item, better in self._improved(failed, program).items():
                self.scores[item] = replace(better, doubt=better.doubt or EDITS)

    def try_model_answers(self, attempted: list[Item]) -> None:
        """One slip costs one question."""
        best = max(self.runs, key=self._total)
        wrong = [x for x in self.tested if score(x, self.assignment, best).points < x.points]
        failed_attempts = [item for item in self.failed() if item in attempted]
        program = self.programs.only_for(
            self.programs.with_model_answers(best.program, wrong), failed_attempts
        )
        if any(step.kind == "model" for step in program):
            improved = self._improved(failed_attempts, program)
            self.scores |= improved
            self.helped = list(improved)

    def try_without_solvers(self) -> None:
        """Where the question says to write the method, does the answer lean on a ready-made one?"""
        groups = defaultdict(list)  # the questions that can share a run
        for item in self.tested:
            if item.own_method and self.scores[item].points:
                groups[tuple(self.scores[item].run.program), self._allowed(item)].append(item)
        for (steps, allowed), items in groups.items():
            program = self.programs.only_for(list(steps), items)
            if any(self._may_call_a_solver(x.code) for x in program if x.kind == "student"):
                without_solvers = self._run(program, allowed_solvers=allowed)
                for item in items:
                    real = self.scores[item]
                    if score(item, self.assignment, without_solvers).points < real.points:
                        self.scores[item] = replace(real, doubt=READY_MADE)

    def _allowed(self, item: Item) -> tuple[str, ...]:
        """A solver that the model answer names is allowed, unless that is the answer's own name."""
        model = "\n".join(self.assignment.source.cells[place].source for place in item.answers)
        return (
            tuple(sorted(words(model) - defined(model))) if self._may_call_a_solver(model) else ()
        )

    def _may_call_a_solver(self, code: str) -> bool:
        lines = [x for cell in self.assignment.code for x in cell.splitlines() if "import" in x]
        imports = [imported(line.strip()) for line in lines if SIGNS & words(line)]
        return bool(SIGNS.union(*imports) & words(code) or re.search(r"import\s*\*", code))

    def _improved(self, items: list[Item], program: Program) -> dict[Item, Score]:
        run = self._run(program)
        scores = {item: score(item, self.assignment, run) for item in items}
        return {item: new for item, new in scores.items() if new.points > self.scores[item].points}

    def _total(self, run: Run) -> float:
        return sum(score(item, self.assignment, run).points for item in self.tested)

    def _run(self, program: Program, allowed_solvers: tuple[str, ...] | None = None) -> Run:
        return run_program(
            program, self.assignment, self.limits, self.runs[0].stops, allowed_solvers
        )
