// Loads the class, and chooses between its questions and its files.

import { byId, element, redraw, setError } from "./dom.js";
import { filesLabel, showFiles } from "./files.js";
import "./keys.js";
import { answer, question, showQuestion } from "./marking.js";
import { placeOf, waitingIn } from "./marks.js";
import { get, inTurn, post } from "./requests.js";
import { changeCount, isAllSaved } from "./saving.js";
import { follow, prepare, visit } from "./team.js";

const POLL_EVERY = 2000; // milliseconds
let everything;

const nameOf = (each) => `${each.assignment} ${each.name}`;
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const hasDoubts = () => everything.files.some((file) => file.doubt);

function showOnly(id) {
  for (const part of document.querySelectorAll("main")) part.hidden = part.id !== id;
}

function openQuestion(chosen, key) {
  showOnly("marking");
  showQuestion(chosen, key);
}

function openFiles() {
  showOnly("files");
  showFiles(everything, load);
  showTabs();
}

async function openReport() {
  showOnly("report");
  showTabs();
  byId("report").textContent = "Loading…";
  try {
    byId("report").innerHTML = (await inTurn(() => get("class_report"))).html;
  } catch (error) {
    byId("report").textContent = error.message;
  }
}

function openFirstWaiting(questions) {
  const first = questions.find(waitingIn) ?? questions[0];
  if (first) openQuestion(first);
  else openFiles();
}

function showTabs() {
  const isMarking = !byId("marking").hidden;
  const name = (question ?? everything.questions[0])?.assignment;
  const tabs = everything.questions.filter((each) => each.assignment === name).map((each) => {
    const left = waitingIn(each);
    const isOpen = isMarking && nameOf(each) === nameOf(question);
    const about = { className: left ? "waiting" : "", ariaCurrent: isOpen };
    const onclick = () => openQuestion(each, left ? null : answer?.key);
    return element("button", { ...about, onclick }, left ? `${each.name}: ${left} left` : each.name);
  });
  redraw(byId("tabs"), tabs, everything);
  byId("assignment").value = name;
  Object.assign(byId("files-tab"), {
    textContent: filesLabel(everything.files),
    className: hasDoubts() ? "waiting" : "",
    ariaCurrent: !byId("files").hidden,
  });
  byId("report-tab").ariaCurrent = !byId("report").hidden;
  // So that reloading the page comes back to this place.
  if (isMarking) sessionStorage.place = JSON.stringify([nameOf(question), answer.key]);
}

/** Fetch the class again, unless that could put an older mark over one given here. */
async function load() {
  const before = changeCount;
  if (!isAllSaved()) return;
  const fresh = prepare(await inTurn(() => get("class")));
  // Drawing the page anew would take the cursor out of a field, and make commands of the letters.
  const isTyping = document.activeElement.matches("#mark, #comment, #owner");
  if (changeCount !== before || isTyping || isSame(fresh, everything)) return;
  if (byId("files").hidden && isSame(fresh.questions, everything?.questions)) {
    Object.assign(everything, { files: fresh.files, files_version: fresh.files_version });
    showTabs();
  } else {
    showClass(fresh);
  }
}

function showClass(fresh) {
  const isFirst = !everything;
  everything = fresh;
  follow(everything);
  const names = new Set(everything.questions.map((each) => each.assignment));
  byId("assignment").replaceChildren(...[...names].map((name) => element("option", {}, name)));
  const [name, key] = JSON.parse(sessionStorage.place ?? "[]");
  const last = everything.questions.find((each) => nameOf(each) === name);
  if (!byId("files").hidden) openFiles();
  else if (!byId("report").hidden) openReport();
  else if (last) openQuestion(last, key);
  else if (isFirst && hasDoubts()) openFiles();
  else openFirstWaiting(everything.questions);
}

function refresh() {
  load().then(() => setError("load", ""), (error) => setError("load", error.message));
}

async function poll() {
  try {
    const version = everything && (await visit(byId("marking").hidden ? "" : placeOf(answer)));
    if (everything && version !== everything.files_version) await load();
    const { report_error: why, is_behind: isBehind } = await get("status");
    byId("reports").textContent = isBehind ? "marks.csv and upload/ will follow" : "";
    setError("status", why && `marks.csv and the feedback are not up to date. ${why}`);
  } catch (error) {
    setError("status", isAllSaved() ? error.message : "");
  }
  setTimeout(poll, POLL_EVERY);
}

function goToNextQuestion() {
  const own = everything.questions.filter((each) => each.assignment === question.assignment);
  const next = [...own.slice(own.indexOf(question) + 1), ...own].find(waitingIn);
  if (next) openQuestion(next);
  else if (hasDoubts()) openFiles();
  else byId("notice").textContent = `All of ${question.assignment} is marked.`;
}

byId("files-tab").onclick = () => {
  openFiles();
  refresh();
};
byId("assignment").onchange = ({ target }) =>
  openFirstWaiting(everything.questions.filter((each) => each.assignment === target.value));
byId("report-tab").onclick = openReport;
addEventListener("go", ({ detail }) =>
  openQuestion(everything.questions.find((each) => each.answers.includes(detail)), detail.key),
);
addEventListener("progress", showTabs);
addEventListener("finished", goToNextQuestion);
addEventListener("focus", refresh); // manual_marks.csv may have been edited meanwhile
// The instructor may be on the way to marks.csv. poll tells of any failure.
addEventListener("blur", () => post("report", {}).catch(() => {}));
refresh();
poll();
