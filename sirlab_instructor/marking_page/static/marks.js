// The rules for changing one answer's mark. An answer's `mark` is the instructor's own, or null.

export const BOX_KEYS = "abcdefgh";

// A mark is saved with its ticks, and a comment by itself.
export const FIELDS = { mark: ["mark", "ticks"], comment: ["comment"] };

export const pick = (from, names) => Object.fromEntries(names.map((name) => [name, from[name]]));
export const placeOf = (answer) => `${answer.key} ${answer.question}`;
export const standing = (answer) => answer.mark ?? answer.automatic;
export const isWaiting = (answer) => standing(answer) === null || answer.outdated;
export const waitingIn = (question) => question.answers.filter(isWaiting).length;

function worth(question, ticks) {
  const ticked = question.boxes.filter((_, i) => ticks.includes(BOX_KEYS[i]));
  const sum = ticked.reduce((total, box) => total + box.points, 0);
  return Math.min(question.points, Number(sum.toFixed(6)));
}

export function withTick(question, answer, letter) {
  const had = answer.ticks;
  const ticks = had.includes(letter) ? had.replace(letter, "") : [...had, letter].sort().join("");
  return { ticks, mark: worth(question, ticks) };
}

/** Full marks tick every box. Boxes that are worth more than the mark lose their ticks. */
export function withMark(question, answer, mark) {
  if (mark === question.points) return { mark, ticks: BOX_KEYS.slice(0, question.boxes.length) };
  return { mark, ticks: mark && worth(question, answer.ticks) <= mark ? answer.ticks : "" };
}

/** The number typed, or NaN if this question cannot have it as a mark. */
export function readMark(question, text) {
  const mark = Number(`0${text.trim().replace(",", ".")}`);
  return /^\s*[\d.,]+\s*$/.test(text) && mark <= question.points ? mark : NaN;
}
