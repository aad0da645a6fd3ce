"""The orders in which a notebook can be run. Marks come only from the instructor's own tests."""

from dataclasses import dataclass
from typing import Literal

from nbgrader import utils

from sirlab_instructor.grading.assignments import CODE_STUB, RAISE, Assignment, Item
from sirlab_instructor.grading.code_analysis import defined, imported, needed, parse, words
from sirlab_instructor.grading.intake.match_cells import Placed, Rebuilt, is_untouched
from sirlab_instructor.grading.intake.read_notebook import Cell
from sirlab_instructor.grading.intake.typed_ids import ID_LINE


@dataclass(frozen=True)
class Step:
    """A cell to run, and the place in the source notebook that it belongs to or follows."""

    kind: Literal["student", "given", "test", "model"]
    place: int
    code: str


Program = list[Step]


@dataclass(frozen=True)
class Programs:
    student: str
    assignment: Assignment
    rebuilt: Rebuilt

    def in_their_order(self, trust_edits: bool = False) -> Program:
        """Restart and Run All. A locked cell keeps what was added, but ours has the last word."""
        program = []
        for each in self._complete_order():
            ours, theirs = self._ours(each.place), self._theirs(each)
            if each.role in ("answer", "added"):
                program += theirs
            elif self._is_test(each.place):
                program += theirs + ours if trust_edits else ours
            else:
                program += ours + theirs if trust_edits else theirs + ours
        return program

    def in_our_order(self) -> Program:
        """The instructor's cells as they were handed out, and each answer above its test."""
        program = []
        for place in range(len(self.assignment.blank.cells)):
            program += self._ours(place)
            for cell in self.rebuilt.answers.get(place, []):
                program += self._theirs(Placed(cell, place, "answer"))
            for cell in self.rebuilt.added.get(place, []):
                program += self._theirs(Placed(cell, place, "added"))
        return program

    def with_every_edit(self, failed: list[Item]) -> Program:
        """With all that was typed into locked cells, and tests again after later definitions.

        Such an edit may be an answer or a way round the test, so only a person can give the marks.
        """
        program = self.in_their_order(trust_edits=True)
        for item in failed:
            (test,) = self._ours(item.cell)
            later = [x for x in program[program.index(test) :] if x.kind == "student"]
            wanted = needed(test.code) | needed(self.answer_code(item))
            if any(wanted & (defined(x.code) | imported(x.code)) for x in later):
                program.append(test)
        return program

    def with_model_answers(self, program: Program, failed: list[Item]) -> Program:
        """After each failed test comes the model answer, if other code might use it."""
        last_tests = {item.answers: item for item in self.assignment.items}.values()
        models: dict[int, Program] = {}
        for item in failed:
            elsewhere = [x.code for x in program if x.place not in (*item.answers, item.cell)]
            if item in last_tests and self.asked_for(item) & words("\n".join(elsewhere)):
                models[item.cell] = [Step("model", *x) for x in self._model(item).items()]
        mended = []
        for step in program:
            mended += [step, *models.get(step.place, [])] if step.kind == "test" else [step]
        return mended

    def only_for(self, program: Program, items: list[Item]) -> Program:
        """As far as the last of these tests, and without the plots that nothing later uses."""
        places = {item.cell for item in items}
        written = {item.cell for item in self.assignment.items if item.written}
        kept: Program = []
        used: set[str] = set()
        for step in reversed(program):
            is_plot = step.place in written and "plt" in words(step.code)
            if is_plot and not used & (defined(step.code) | imported(step.code)):
                continue
            if kept or (step.kind == "test" and step.place in places):
                kept.insert(0, step)
                used |= words(step.code)
        return kept

    def asked_for(self, item: Item) -> set[str]:
        """The names that an answer has to define."""
        cells = self.assignment.source.cells
        others = [c.source for c in cells[item.cell :] if c.cell_type == "code"]
        used = {name for code in others for name in needed(code)}
        return {name for code in self._model(item).values() for name in defined(code)} & used

    def answer_code(self, item: Item) -> str:
        """The student's code for it, without cells that are not Python."""
        cells = [cell for place in item.region for cell in self.rebuilt.work(place)]
        return "\n".join(c.source for c in cells if c.kind == "code" and parse(c.source))

    def _model(self, item: Item) -> dict[int, str]:
        cells = self.assignment.source.cells
        return {i: cells[i].source for i in item.answers if cells[i].cell_type == "code"}

    def _complete_order(self) -> list[Placed]:
        """Their order, with the instructor's cells put back where they were deleted."""
        order = list(self.rebuilt.order)
        for place in range(len(self.assignment.blank.cells)):
            present = [(i, x.place) for i, x in enumerate(order) if x.role != "added"]
            if not self._ours(place) or any(other == place for _, other in present):
                continue
            earlier = [(other, i) for i, other in present if other < place]
            at = max(earlier)[1] + 1 if earlier else 0
            if self._is_test(place):  # It waits for the cells that were added to the answer.
                at = next((i for i, other in present if i >= at and other > place), len(order))
            order.insert(at, Placed(Cell("code", ""), place, "given"))
        return order

    def _is_test(self, place: int) -> bool:
        return utils.is_grade(self.assignment.source.cells[place])

    def _ours(self, place: int) -> Program:
        cell = self.assignment.source.cells[place]
        if cell.cell_type != "code" or utils.is_solution(cell):
            return []
        id_line = f"student_id = {self.student!r}\n"
        code = ID_LINE.sub(lambda _: id_line, cell.source)
        if "student_id" in needed(code) and not code.startswith("%%"):
            code = id_line + code  # The student's own id lines are left out, and %reset may follow.
        return [Step("test" if self._is_test(place) else "given", place, code)]

    def _theirs(self, each: Placed) -> Program:
        cell, blank = each.cell, self.assignment.blank.cells[each.place]
        code, is_code = cell.source, cell.kind == "code"
        if each.role == "answer" and blank.cell_type == "code":
            # An answer whose cell was turned into text by a stray key press is still code.
            is_code |= all(x.kind != "code" for x in self.rebuilt.answers[each.place])
            if code.strip() and is_untouched(cell, blank.source):
                code = self._untouched(blank.source)
        elif each.role == "edited" and blank.cell_type != "code":
            code = "\n".join(x.source for x in self.rebuilt.typed.get(each.place, []))
        if each.role == "given" or not is_code:
            return []
        return [Step("student", each.place, ID_LINE.sub("", code))]

    def _untouched(self, blank: str) -> str:
        """Tests that were written for nbgrader may count on its stub, which raises."""
        return blank if self.assignment.has_self_checks else blank.replace(CODE_STUB, RAISE)
