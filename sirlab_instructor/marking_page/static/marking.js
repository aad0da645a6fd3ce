// One question across the class. A key changes the answer named on the screen at that moment,
// and never waits for the server.

import { COMMENT_KEYS, linesOf, reusable, withLine } from "./comments.js";
import { byId, element } from "./dom.js";
import { BOX_KEYS, isWaiting, readMark, standing, waitingIn, withMark, withTick } from "./marks.js";
import { save } from "./requests.js";
import { enlarge } from "./viewer.js";
import { fetchAhead, showWork } from "./work.js";

export let question, answer;
let typed = ""; // the digits of a mark, so far
let isWhole = false;
let hasFinished = false; // the instructor has been told that nothing here is unmarked

const announce = (name) => dispatchEvent(new Event(name));
const tell = (text) => (byId("notice").textContent = text);

export function showQuestion(chosen, key) {
  question = chosen;
  byId("text").innerHTML = question.text_html;
  byId("model").innerHTML = question.model_html;
  byId("note").innerHTML = question.note_html;
  byId("question").scrollTop = 0;
  byId("rubric").hidden = question.boxes.length === 0;
  byId("boxes").replaceChildren(...question.boxes.map(tickBox));
  byId("out-of").textContent = `of ${question.points}`;
  const all = question.answers;
  showAnswer(all.find((each) => each.key === key) ?? all.find(isWaiting) ?? all[0]);
}

function tickBox(box, i) {
  const onchange = () => tick(BOX_KEYS[i]);
  const input = element("input", { type: "checkbox", onchange });
  const text = element("span", { innerHTML: box.html });
  return element("label", {}, element("kbd", {}, BOX_KEYS[i]), input, text, element("b", {}, box.points));
}

function showAnswer(chosen) {
  answer = chosen;
  [typed, hasFinished] = ["", false];
  byId("student").textContent = answer.student || "(no student)";
  byId("file").textContent = byId("file").title = answer.file;
  byId("comment").value = answer.comment;
  tell("");
  showWhole(false);
  showMark();
  byId("work").focus();
  const next = nextWaiting();
  if (next) fetchAhead(question, next);
}

function showWhole(wanted) {
  isWhole = wanted;
  byId("whole").lastChild.textContent = isWhole ? " This answer" : " Whole notebook";
  showWork(question, answer, isWhole);
}

function showMark() {
  if (document.activeElement !== byId("mark")) byId("mark").value = answer.mark ?? "";
  byId("mark").placeholder = answer.automatic ?? "";
  byId("boxes").querySelectorAll("input").forEach((box, i) => {
    box.checked = answer.ticks.includes(BOX_KEYS[i]);
  });
  byId("flags").textContent = flags().join("\n");
  if (document.activeElement !== byId("comment")) showComments();
  const total = question.answers.length;
  byId("progress").textContent = `${total - waitingIn(question)} of ${total} have a mark`;
  byId("class").replaceChildren(...question.answers.map(square));
  announce("progress");
}

function flags() {
  const why = answer.reason ? `: ${answer.reason}` : "";
  const overridden = answer.mark === null ? "" : ". Your mark stands in its place";
  return [
    answer.doubt && `See Files: ${answer.doubt}`,
    ...answer.attachments.map((name) => `Also sent, and in your download: ${name}`),
    answer.outdated && "This answer has changed since you marked it. Give the mark again.",
    answer.automatic === null && why && `Left to you${why}`,
    answer.automatic !== null && `Automatic mark ${answer.automatic}${why}${overridden}`,
  ].filter(Boolean);
}

function square(each) {
  const className = isWaiting(each) ? "waiting" : each.mark === null ? "" : "by-hand";
  const about = { className, title: each.student, ariaCurrent: each === answer, tabIndex: -1 };
  return element("button", { ...about, onclick: () => showAnswer(each) }, standing(each) ?? "");
}

function showComments() {
  const own = linesOf(answer.comment);
  const buttons = reusable(question).map((line, i) => {
    const key = i < COMMENT_KEYS.length ? element("kbd", {}, COMMENT_KEYS[i]) : "";
    return element("button", { ariaPressed: own.includes(line), onclick: () => reuse(line) }, key, line);
  });
  byId("comments").replaceChildren(...buttons);
}

function change(fields) {
  Object.assign(answer, fields);
  if (answer.mark !== null || "mark" in fields) answer.outdated = false;
  save(question, answer);
  hasFinished = false;
  tell("");
  showMark();
}

function tick(letter) {
  typed = "";
  change(withTick(question, answer, letter));
}

function reuse(line) {
  change(withLine(answer, line));
  byId("comment").value = answer.comment;
}

/** A slip takes the mark away, so that the answer cannot pass for marked with part of a number. */
function enterMark(text) {
  const mark = text.trim() ? readMark(question, text) : null;
  change(withMark(question, answer, Number.isNaN(mark) ? null : mark));
  if (Number.isNaN(mark)) tell(`${text} is no mark here. Give 0 to ${question.points}.`);
  return !Number.isNaN(mark);
}

/** 2 and then 1 is a change of mind, unless 21 is a possible mark. */
function typeDigit(key) {
  const startsAgain = /^\d+$/.test(typed + key) && Number(typed + key) > question.points;
  typed = startsAgain ? key : typed + key;
  if (!enterMark(typed)) typed = "";
}

function removeMark() {
  typed = "";
  enterMark("");
}

function nextWaiting() {
  const [all, i] = [question.answers, question.answers.indexOf(answer)];
  return [...all.slice(i + 1), ...all.slice(0, i)].find(isWaiting);
}

function goOn() {
  leaveField();
  const next = nextWaiting();
  if (isWaiting(answer)) tell("Give this answer a mark, or skip it with →.");
  else if (next) showAnswer(next);
  else if (hasFinished) announce("finished");
  else {
    hasFinished = true;
    tell(`Every answer to ${question.name} has a mark. Press Enter again to go on.`);
  }
}

function step(by) {
  const all = question.answers;
  showAnswer(all.at((all.indexOf(answer) + by) % all.length));
}

function actionFor(key) {
  if (/^[\d.,]$/.test(key)) return () => typeDigit(key);
  if (key.length === 1 && question.boxes[BOX_KEYS.indexOf(key)]) return () => tick(key);
  const line = key.length === 1 && reusable(question)[COMMENT_KEYS.indexOf(key)];
  if (line) return () => reuse(line);
  return {
    enter: goOn,
    arrowright: () => step(1),
    arrowleft: () => step(-1),
    backspace: removeMark,
    delete: removeMark,
    m: () => byId("comment").focus(),
    n: () => showWhole(!isWhole),
    p: () => enlarge(byId("work").querySelector("img")),
  }[key];
}

function actionInField(event) {
  if (event.shiftKey || event.isComposing) return null;
  return { Enter: goOn, Escape: leaveField }[event.key];
}

function leaveField() {
  byId("work").focus();
  showComments();
}

addEventListener("keydown", (event) => {
  if (byId("marking").hidden || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  if (event.target.matches("select") || (key === "enter" && event.target.matches("button"))) return;
  const action = event.target.matches("#mark, #comment") ? actionInField(event) : actionFor(key);
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not mark, or run through the class.
  if (!event.repeat || key.startsWith("arrow")) action();
});

// After a click, Enter must go on to the next answer, and not press the same button again.
addEventListener("click", (event) => {
  if (event.detail && event.target.closest("button") && !byId("viewer").open) byId("work").focus();
});
byId("mark").oninput = (event) => enterMark(event.target.value);
byId("mark").onfocus = (event) => event.target.select();
byId("mark").onblur = (event) => (event.target.value = answer.mark ?? "");
byId("comment").oninput = (event) => change({ comment: event.target.value });
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("whole").onclick = () => showWhole(!isWhole);
byId("onward").onclick = goOn;
