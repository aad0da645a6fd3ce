// Comments that can be used again: every line that some answer to the question has been given.

export const COMMENT_KEYS = "qrstuvwxyz";

const banks = new Map();

export const linesOf = (comment) => comment.split("\n").map((line) => line.trim()).filter(Boolean);

/** A line keeps its place, and so its key. A new one takes the place of one that nobody has. */
export function reusable(question) {
  const name = `${question.assignment} ${question.name}`;
  const bank = banks.get(name) ?? [];
  const used = new Set(question.answers.flatMap((answer) => linesOf(answer.comment)));
  for (const line of used) {
    if (bank.includes(line)) continue;
    const free = bank.findIndex((old) => !used.has(old));
    bank[free < 0 ? bank.length : free] = line;
  }
  banks.set(name, bank);
  return bank;
}

/** Add the line to the comment, or take it out if it is there. */
export function withLine(answer, line) {
  const lines = linesOf(answer.comment);
  const changed = lines.includes(line) ? lines.filter((each) => each !== line) : [...lines, line];
  return { comment: changed.join("\n") };
}
