// The class as this window knows it, kept in step with the other markers' windows.

import { announce } from "./dom.js";
import { pick, placeOf } from "./marks.js";
import { inTurn, post } from "./requests.js";
import { adopt } from "./saving.js";

const WINDOW = crypto.randomUUID();
export let answers = new Map(); // by place
let others = {}; // each other window's place, and whether it arrived before this one
let latest = 0; // the number of the last change that is known here

export const isWithAnother = (answer) => placeOf(answer) in others;
export const wasTakenFirst = (answer) => others[placeOf(answer)] === true;

/** Give each answer its question's name, and a copy of what the server holds for it. */
export function prepare(wholeClass) {
  for (const question of wholeClass.questions) {
    for (const answer of question.answers) {
      answer.question = question.name;
      answer.saved = pick(answer, ["mark", "ticks", "comment"]);
    }
  }
  return wholeClass;
}

export function follow(wholeClass) {
  const all = wholeClass.questions.flatMap((question) => question.answers);
  answers = new Map(all.map((answer) => [placeOf(answer), answer]));
  latest = wholeClass.latest;
}

/** Say where this window is, and take in what the others have done. Returns the files' version. */
export function visit(place) {
  return inTurn(async () => {
    const reply = await post("visit", { window: WINDOW, place, since: latest });
    const hasNews = reply.changes.length || JSON.stringify(others) !== JSON.stringify(reply.others);
    others = reply.others;
    for (const change of reply.changes) {
      if (answers.has(change.place)) adopt(answers.get(change.place), change.decision);
      latest = change.number;
    }
    if (hasNews) announce("marks");
    return reply.files_version;
  });
}

addEventListener("pagehide", () =>
  post("visit", { window: WINDOW, place: "", since: latest }, { keepalive: true }).catch(() => {}),
);
