// Changing answers, and undoing that. Keys pressed in one run make one edit.

import { FIELDS, pick, placeOf } from "./marks.js";
import { save } from "./saving.js";
import { answers } from "./team.js";

const edits = []; // each lists its steps: a place, a field, and its values before and after
let open = null; // the edit that further changes belong to

export const endEdit = () => (open = null);
export const isEditing = () => open !== null;
export const canUndo = () => edits.length > 0;

export function edit(answer, values) {
  const field = "comment" in values ? "comment" : "mark";
  // A mark for an earlier version is only shown here, and saving it would confirm it.
  const isOnlyShown = field === "mark" && answer.outdated;
  const before = isOnlyShown ? { mark: null, ticks: "" } : pick(answer, FIELDS[field]);
  if (!open) edits.push((open = []));
  open.push({ place: placeOf(answer), field, before, after: values });
  apply(answer, field, values);
}

function apply(answer, field, values) {
  Object.assign(answer, values);
  if (field === "mark") answer.outdated = false;
  save(answer, field);
}

/** Returns the first answer of the last edit, and whether all of that edit could be undone. */
export function undo() {
  endEdit();
  const steps = edits.pop();
  let isWhole = true;
  for (const { place, field, before, after } of [...steps].reverse()) {
    const answer = answers.get(place);
    const isStillOurs = answer && `${answer[field]}`.trim() === `${after[field]}`.trim();
    if (isStillOurs) apply(answer, field, before);
    else isWhole = false;
  }
  return { answer: answers.get(steps[0].place), isWhole };
}
