// The keyboard. A key that means nothing takes back the whole run of keys that it is part of, so
// that 1/2, -1 or a word typed in the wrong place never leaves a mark behind.

import { COMMENT_KEYS, reusable } from "./comments.js";
import { byId } from "./dom.js";
import { endEdit, isEditing, undo } from "./edits.js";
import { enterMark, goOn, isWhole, leaveField, question, reuse, showMark, showWhole, step, tell, tick, undoLast } from "./marking.js";
import { BOX_KEYS, readMark } from "./marks.js";
import { enlarge } from "./viewer.js";

const PAUSE = 1500; // milliseconds without a key, after which a new run begins
let run = ""; // the keys so far
let isRefused = false;
let lastTime = 0;

function newRun() {
  [run, isRefused] = ["", false];
  endEdit();
}

function refuse(text) {
  if (isEditing()) undo();
  isRefused = true;
  showMark();
  tell(`"${text}" was not taken, and nothing has changed. Give a mark from 0 to ${question.points}, or press m to write a comment.`);
}

function typeMark(text) {
  const mark = readMark(question, text);
  if (Number.isNaN(mark)) refuse(text);
  else enterMark(mark);
}

function typeCharacter(key) {
  run += key;
  const line = reusable(question)[COMMENT_KEYS.indexOf(key)];
  if (isRefused) refuse(run);
  else if (/[\d.,]/.test(key)) typeMark(run.match(/[\d.,]+$/)[0]);
  else if (question.boxes[BOX_KEYS.indexOf(key)]) tick(key);
  else if (line) reuse(line);
  else if (key === "m") byId("comment").focus();
  else if (key === "n") showWhole(!isWhole);
  else if (key === "p") enlarge(byId("work").querySelector("img") ?? byId("scans").querySelector("img"));
  else refuse(run);
}

/** Each of these ends a run. Enter does not go on past a notice that has not been read. */
const COMMANDS = {
  enter: (wasRefused) => (wasRefused ? leaveField() : goOn()),
  escape: leaveField,
  arrowright: () => step(1),
  arrowleft: () => step(-1),
  backspace: (wasRefused) => wasRefused || enterMark(null),
  delete: () => enterMark(null),
};

addEventListener("keydown", (event) => {
  const [key, isInField] = [event.key.toLowerCase(), event.target.matches("#mark, #comment")];
  if (byId("marking").hidden || event.altKey || event.target.matches("select")) return;
  if (event.ctrlKey || event.metaKey) {
    if (key === "z" && !event.shiftKey && !isInField) undoLast();
    return;
  }
  if (isInField && (event.shiftKey || event.isComposing || !["enter", "escape"].includes(key))) return;
  if (["enter", " "].includes(key) && event.target.matches("button, a, summary, [type=checkbox]")) return;
  if (!(key in COMMANDS || key.length === 1)) return;
  if (!isInField && event.timeStamp - lastTime > PAUSE) newRun();
  if (key === " " && !run) return; // it scrolls
  event.preventDefault();
  lastTime = event.timeStamp;
  // A key that is held down must not mark, or run through the class.
  if (event.repeat && !key.startsWith("arrow")) return;
  if (key.length === 1) return typeCharacter(key);
  const wasRefused = isRefused;
  newRun();
  COMMANDS[key](wasRefused);
  newRun();
});

addEventListener("pointerdown", newRun);
addEventListener("shown", newRun);
// After a click, Enter must go on to the next answer, and not press the same button again.
addEventListener("click", (event) => {
  if (event.detail && event.target.closest("button") && !byId("viewer").open) byId("work").focus();
});
byId("mark").oninput = ({ target }) => {
  isRefused = false;
  if (target.value.trim()) typeMark(target.value);
  else enterMark(null);
};
