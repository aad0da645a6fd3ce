// One question across the class. A key changes the answer named on the screen at that moment,
// and never waits for the server.

import { COMMENT_KEYS, linesOf, reusable, withLine } from "./comments.js";
import { announce, byId, element, redraw } from "./dom.js";
import { canUndo, edit, endEdit, undo } from "./edits.js";
import { BOX_KEYS, isWaiting, pick, placeOf, standing, waitingIn, withMark, withTick } from "./marks.js";
import { isWithAnother, visit, wasTakenFirst } from "./team.js";
import { clearWork, fetchAhead, showWork } from "./work.js";

export let question, answer;
export let isWhole = false;
let markOnArrival;
let isTouched = false; // this marker has changed the answer since it was shown
let hasFinished = false; // the instructor has been told that nothing here is unmarked

export const tell = (text) => (byId("notice").textContent = text);
const isFree = (each) => isWaiting(each) && !isWithAnother(each);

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
  const wanted = all.find((each) => each.key === key);
  if (wanted || !all.some(isFree)) showAnswer(wanted ?? all[0]);
  else showUnlessTaken(all.find(isFree));
}

function tickBox(box, i) {
  const onchange = () => tick(BOX_KEYS[i]);
  const input = element("input", { type: "checkbox", onchange });
  const text = element("span", { innerHTML: box.html });
  return element("label", {}, element("kbd", {}, BOX_KEYS[i]), input, text, element("b", {}, box.points));
}

function showAnswer(chosen) {
  showName(chosen);
  showWhole(false);
  visit(placeOf(chosen)).catch(() => {}); // main.js tells of a server that does not answer
}

/** The work appears only once no other marker is known to have come to it first. */
async function showUnlessTaken(chosen) {
  showName(chosen);
  clearWork();
  await visit(placeOf(chosen)).catch(() => {});
  if (answer !== chosen) return;
  const isTaken = !isTouched && (wasTakenFirst(chosen) || !isWaiting(chosen));
  if (isTaken && nextFree()) showUnlessTaken(nextFree());
  else showWhole(false);
}

function showName(chosen) {
  answer = chosen;
  [markOnArrival, isTouched, hasFinished] = [answer.mark, false, false];
  byId("mark").dataset.place = byId("comment").dataset.place = placeOf(answer);
  announce("shown");
  byId("student").textContent = answer.student || "(no student)";
  byId("file").textContent = byId("file").title = answer.file;
  tell("");
  byId("work").focus();
  showMark();
  const next = nextFree();
  if (next) fetchAhead(question, next);
}

export function showWhole(wanted) {
  isWhole = wanted;
  byId("whole").lastChild.textContent = isWhole ? " This answer" : " Whole notebook";
  showWork(question, answer, isWhole);
}

export function showMark() {
  if (document.activeElement !== byId("mark")) byId("mark").value = answer.mark ?? "";
  byId("mark").placeholder = answer.automatic ?? "";
  byId("boxes").querySelectorAll("input").forEach((box, i) => {
    box.checked = answer.ticks.includes(BOX_KEYS[i]);
  });
  byId("flags").textContent = flags().join("\n");
  if (document.activeElement !== byId("comment")) showComments();
  const alike = identical().length;
  byId("identical").hidden = !alike || answer.mark === null || answer.outdated;
  byId("identical").textContent = `Give this mark and comment to ${alike} identical answer${alike > 1 ? "s" : ""}`;
  byId("undo").disabled = !canUndo();
  const total = question.answers.length;
  byId("progress").textContent = `${total - waitingIn(question)} of ${total} have a mark`;
  redraw(byId("class"), question.answers.map(square), question);
  announce("progress");
}

function flags() {
  const why = answer.reason ? `: ${answer.reason}` : "";
  const overridden = answer.mark === null ? "" : ". Your mark stands in its place";
  return [
    answer.doubt && `See Files: ${answer.doubt}`,
    isWithAnother(answer) && "Another marker has this answer open.",
    ...answer.attachments.map((name) => `Also sent, and shown below: ${name}`),
    answer.outdated && "This answer has changed since it was marked. Give the mark again.",
    answer.automatic === null && why && `Left to you${why}`,
    answer.automatic !== null && `Automatic mark ${answer.automatic}${why}${overridden}`,
  ].filter(Boolean);
}

function square(each) {
  const state = isWaiting(each) ? "waiting" : each.mark === null ? "" : "by-hand";
  const className = isWithAnother(each) ? `${state} with-another` : state;
  const about = { className, title: each.student, ariaCurrent: each === answer, tabIndex: -1 };
  return element("button", { ...about, onclick: () => showAnswer(each) }, standing(each) ?? "");
}

function showComments() {
  byId("comment").value = answer.comment;
  const own = linesOf(answer.comment);
  const buttons = reusable(question).map((line, i) => {
    const key = i < COMMENT_KEYS.length ? element("kbd", {}, COMMENT_KEYS[i]) : "";
    return element("button", { ariaPressed: own.includes(line), onclick: () => reuse(line) }, key, line);
  });
  redraw(byId("comments"), buttons, question);
}

function change(values) {
  edit(answer, values);
  [isTouched, hasFinished] = [true, false];
  const isReplaced = "mark" in values && markOnArrival !== null && markOnArrival !== answer.mark;
  tell(isReplaced ? `The mark was ${markOnArrival}. Ctrl-Z undoes your change.` : "");
  showMark();
}

export const tick = (letter) => change(withTick(question, answer, letter));
export const reuse = (line) => change(withLine(answer, line));
export const enterMark = (mark) => change(withMark(question, answer, mark));

/** Those that no marker has decided yet. */
function identical() {
  const isOpen = (each) => each !== answer && (each.mark === null || each.outdated);
  return question.answers.filter((each) => each.identical && each.identical === answer.identical && isOpen(each));
}

function markIdentical() {
  const alike = identical();
  endEdit();
  for (const each of alike) {
    edit(each, pick(answer, ["mark", "ticks"]));
    const lines = new Set([...linesOf(each.comment), ...linesOf(answer.comment)]);
    if (answer.comment) edit(each, { comment: [...lines].join("\n") });
  }
  endEdit();
  showMark();
  tell(`Also marked: ${alike.map((each) => each.student).join(", ")}.`);
}

export function undoLast() {
  if (!canUndo()) return;
  const undone = undo();
  if (undone.answer) dispatchEvent(new CustomEvent("go", { detail: undone.answer }));
  tell(undone.isWhole ? "Undone." : "What someone else has changed since was not undone.");
}

function nextFree() {
  const [all, i] = [question.answers, question.answers.indexOf(answer)];
  return [...all.slice(i + 1), ...all.slice(0, i)].find(isFree);
}

export function goOn() {
  leaveField();
  const [next, left] = [nextFree(), waitingIn(question)];
  if (isWaiting(answer) && !wasTakenFirst(answer)) tell("Give this answer a mark, or skip it with →.");
  else if (next) showUnlessTaken(next);
  else if (hasFinished) announce("finished");
  else {
    hasFinished = true;
    const state = left ? "has a mark, or is with another marker" : "has a mark";
    tell(`Every answer to ${question.name} ${state}. Press Enter again to go on.`);
  }
}

export function step(by) {
  const all = question.answers;
  showAnswer(all.at((all.indexOf(answer) + by) % all.length));
}

export function leaveField() {
  byId("work").focus();
  showComments();
}

addEventListener("marks", () => answer && showMark());
byId("mark").onfocus = (event) => event.target.select();
byId("mark").onblur = (event) => (event.target.value = answer.mark ?? "");
byId("comment").oninput = (event) => change({ comment: event.target.value });
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("whole").onclick = () => showWhole(!isWhole);
byId("onward").onclick = goOn;
byId("undo").onclick = undoLast;
byId("identical").onclick = markIdentical;
