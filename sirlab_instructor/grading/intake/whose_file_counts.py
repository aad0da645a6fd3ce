"""Whose each file is, and which of a student's files counts. Where that is unsure, we ask."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.gradebook.archive import Received
from sirlab_instructor.grading.intake.read_notebook import Submission
from sirlab_instructor.lms.roster import Roster
from sirlab_instructor.lms.senders import BLACKBOARD, Sender, sender_of

SHORTEST_ID = 3  # a shorter one could stand in a file's name by chance
SCAN_ENDINGS = (".pdf", ".jpg", ".jpeg", ".png", ".heic", ".docx")


@dataclass
class Claim:
    received: Received
    submission: Submission
    sender: Sender | None
    sent_by: str = ""  # the id that the file's name leads to
    came_with: str = ""  # the assignment of most files in its batch
    scan_for: str = ""  # the assignment that it belongs to, if it is a scan
    doubt: str = ""  # what the instructor must decide
    may_be_anothers: bool = False  # so the student is not shown it
    left_out: str = ""  # why it does not count
    notes: list[str] = field(default_factory=list)

    @property
    def student(self) -> str:
        given = self.received.given
        return given[-1] if given else self.sent_by or self.submission.student

    @property
    def is_scan(self) -> bool:
        """A student's file that is no notebook. It may hold answers."""
        return bool(self.student) and self.submission.is_scan

    @property
    def assignment(self) -> str:
        return self.scan_for if self.is_scan else self.submission.assignment

    @property
    def person(self) -> Hashable:
        """The same for two files only if we have reason to think that one person sent both."""
        if self.received.given and self.student not in (self.sent_by, self.submission.student):
            return "given", self.received.key  # a slip in the id must not displace another's file
        if self.received.given or self.sent_by:
            return self.student
        if self.sender:
            # A Blackboard username may hold a _, and then its key is only the last part.
            is_blackboard = self.sender.site == BLACKBOARD
            return self.sender.site, self.sender.label if is_blackboard else self.sender.key
        is_usual_name = PurePosixPath(self.received.name).parts == (
            f"{self.submission.assignment}.ipynb",
        )
        return "file", self.received.key if is_usual_name else self.received.name

    @property
    def order(self) -> tuple[int, int, str]:
        """The instructor's choice comes after every file that they could have seen."""
        if self.received.given:
            return self.received.given_at[0], self.received.given_at[1], ""
        return self.received.batch, 0, self.sender.time if self.sender else ""


def claims(
    files: list[tuple[Received, Submission]],
    rosters: dict[str, Roster],
    assignments: Sequence[str] = (),
) -> list[Claim]:
    found = [Claim(received, each, sender_of(received.name)) for received, each in files]
    usernames_are_ids = any(c.submission.student == _username(c) != "" for c in found)
    groups = defaultdict(list)
    batches: dict[int, Counter[str]] = defaultdict(Counter)
    for received, each in files:
        if each.assignment and each.cells:
            batches[received.batch][each.assignment] += 1
    handed_in = list({name for batch in batches.values() for name in batch})
    for claim in found:
        names = batches[claim.received.batch].most_common(1) or [(_only(list(rosters)), 0)]
        claim.came_with = names[0][0]
        claim.scan_for = _scan_for(claim, assignments, batches[claim.received.batch], handed_in)
        own = rosters.get(claim.submission.assignment)
        claim.sent_by = _sent_by(claim, [own, *rosters.values()] if own else [*rosters.values()])
        if not claim.sent_by and usernames_are_ids:
            claim.sent_by = _username(claim)
        if not claim.sent_by and claim.submission.is_scan:
            claim.sent_by = _owner_of_scan(claim, found)
        _compare_ids(claim, own)
        if claim.student and claim.submission.assignment:
            groups[claim.student, claim.submission.assignment].append(claim)
    for group in groups.values():
        _choose(group)
    names_used = Counter(claim.received.name for claim in found if claim.is_scan)
    for claim in found:
        if claim.is_scan and claim.doubt and names_used[claim.received.name] > 1:
            claim.doubt += "; another file of this name has other content, and both are kept"
    return found


def _scan_for(claim: Claim, known: Sequence[str], batch: Counter[str], handed_in: list[str]) -> str:
    """The instructor's choice. Until then it is a guess, and "" if there are no grounds for one."""
    received = claim.received
    if received.assignment or any(received.given):  # format 1 kept no choice of assignment
        return received.assignment or claim.came_with
    named = _named_in(received.name.rpartition("/")[2], known)
    return named or (claim.came_with if batch else _only(handed_in))


def _owner_of_scan(scan: Claim, others: list[Claim]) -> str:
    """With no roster: the id in its sender's notebook, or an id in its name."""
    typed = [claim for claim in others if claim.submission.student]
    if scan.sender:
        theirs = [x for x in typed if x.sender and x.sender.key == scan.sender.key]
        return _only(list({claim.submission.student for claim in theirs}))
    return _named_in(scan.received.name, [claim.submission.student for claim in typed])


def _named_in(file: str, words: Iterable[str]) -> str:
    """The one of these that stands as a word in the file's name."""
    name = normal_id(file)
    present = {x for x in words if len(x) >= SHORTEST_ID and x.casefold() in name}
    return _only(
        [x for x in present if re.search(rf"(?i)(?<![^\W_]){re.escape(x)}(?![^\W_])", name)]
    )


def _only(names: list[str]) -> str:
    return names[0] if len(names) == 1 else ""


def _username(claim: Claim) -> str:
    """Blackboard's names say who sent a file, with no roster."""
    sender, typed = claim.sender, claim.submission.student
    if not sender or sender.site != BLACKBOARD:
        return ""
    return typed if normal_id(sender.label).endswith(f"_{typed}") else normal_id(sender.key)


def _sent_by(claim: Claim, rosters: list[Roster]) -> str:
    if claim.sender:
        return next(filter(None, (roster.student_of(claim.sender) for roster in rosters)), "")
    return _named_in(claim.received.name, [x for roster in rosters for x in roster.ids])


def _compare_ids(claim: Claim, roster: Roster | None) -> None:
    typed, sender = claim.submission.student, claim.sender
    if claim.received.given:
        claim.left_out = "" if claim.student else "you set it aside"
        if claim.student and claim.student != typed and claim.submission.cells:
            claim.notes.append(f"you gave it to {claim.student}; it has {_an_id(typed)}")
    elif claim.is_scan:
        claim.doubt = "it may hold answers, so open it yourself"
    elif claim.submission.is_scan and claim.received.name.lower().endswith(SCAN_ENDINGS):
        claim.doubt = "it may hold answers, and nothing says whose it is"
    elif not claim.submission.cells:
        return  # there is no work here to misplace
    elif claim.sent_by and claim.sent_by != typed:
        claim.doubt = f"its sender is {claim.sent_by}, but it has {_an_id(typed)}"
    elif not claim.student:
        claim.doubt = "nothing says whose it is"
    elif sender and not claim.sent_by and roster and roster.site == sender.site:
        claim.doubt = f"the roster does not say who its sender, {sender.name or sender.key}, is"
        claim.may_be_anothers = True


def _an_id(typed: str) -> str:
    return f"the id {typed}" if typed else "no id"


def _choose(group: list[Claim]) -> None:
    """Among the files with one id for one assignment, each person's latest counts."""
    latest = []
    for person in dict.fromkeys(claim.person for claim in group):
        theirs = [claim for claim in group if claim.person == person]
        # The site's own times, if every file has one, say more than the order of downloading.
        is_timed = all(claim.order[2] for claim in theirs)
        orders = [claim.order[2:] if is_timed else claim.order for claim in theirs]
        last = theirs[orders.index(max(orders))]
        for claim, order in zip(theirs, orders):
            is_copy = claim is not last and claim.received.digest == last.received.digest
            if order != max(orders) or is_copy:
                claim.left_out, claim.doubt = f"{last.received.name} counts in its place", ""
            else:
                latest.append(claim)
        if any(claim.left_out for claim in theirs):
            last.notes.append(f"chosen from {len(theirs)} files")
            if last.sender and not last.received.given and last.came_with != last.assignment:
                last.doubt = last.doubt or f"it came among the files of {last.came_with}"
    for claim in latest:
        is_sure = claim.person == claim.student
        rivals = [other for other in latest if other is not claim]
        if rivals and not is_sure:
            claim.may_be_anothers = True
        if claim.may_be_anothers and rivals or any(x.person == claim.person for x in rivals):
            duplicate = f"duplicate id: it is in {len(latest)} files"
            claim.doubt = "; ".join(filter(None, [claim.doubt, duplicate]))
