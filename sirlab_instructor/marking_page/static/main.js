// Loads the class, and chooses between its questions and its files.

import { byId, element, setError } from "./dom.js";
import { filesLabel, showFiles } from "./files.js";
import { answer, question, showQuestion } from "./marking.js";
import { waitingIn } from "./marks.js";
import { changeCount, get, isAllSaved, post } from "./requests.js";

const STATUS_EVERY = 3000; // milliseconds
let everything;

const nameOf = (each) => `${each.assignment} ${each.name}`;
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const hasDoubts = () => everything.files.some((file) => file.doubt);

function openQuestion(chosen, key) {
  [byId("marking").hidden, byId("files").hidden] = [false, true];
  showQuestion(chosen, key);
}

function openFiles() {
  [byId("marking").hidden, byId("files").hidden] = [true, false];
  showFiles(everything, load);
  showTabs();
}

function openFirstWaiting(questions) {
  const first = questions.find(waitingIn) ?? questions[0];
  if (first) openQuestion(first);
  else openFiles();
}

function showTabs() {
  const inFiles = !byId("files").hidden;
  const name = (question ?? everything.questions[0])?.assignment;
  const tabs = everything.questions.filter((each) => each.assignment === name).map((each) => {
    const left = waitingIn(each);
    const isOpen = !inFiles && nameOf(each) === nameOf(question);
    const about = { className: left ? "waiting" : "", ariaCurrent: isOpen };
    const onclick = () => openQuestion(each, left ? null : answer?.key);
    return element("button", { ...about, onclick }, left ? `${each.name}: ${left} left` : each.name);
  });
  byId("tabs").replaceChildren(...tabs);
  byId("assignment").value = name;
  Object.assign(byId("files-tab"), {
    textContent: filesLabel(everything.files),
    className: hasDoubts() ? "waiting" : "",
    ariaCurrent: inFiles,
  });
  // So that reloading the page comes back to this place.
  if (!inFiles) sessionStorage.place = JSON.stringify([nameOf(question), answer.key]);
}

/** Fetch the class again, unless that could put an older mark over one given here. */
async function load() {
  const before = changeCount;
  if (!isAllSaved()) return;
  const fresh = await get("class");
  // Drawing the page anew would take the cursor out of a field, and make commands of the letters.
  const isTyping = document.activeElement.matches("#mark, #comment, #owner");
  if (changeCount !== before || isTyping || isSame(fresh, everything)) return;
  if (byId("files").hidden && isSame(fresh.questions, everything?.questions)) {
    everything.files = fresh.files;
    showTabs();
  } else {
    showClass(fresh);
  }
}

function showClass(fresh) {
  const isFirst = !everything;
  everything = fresh;
  const names = new Set(everything.questions.map((each) => each.assignment));
  byId("assignment").replaceChildren(...[...names].map((name) => element("option", {}, name)));
  const [name, key] = JSON.parse(sessionStorage.place ?? "[]");
  const last = everything.questions.find((each) => nameOf(each) === name);
  if (!byId("files").hidden) openFiles();
  else if (last) openQuestion(last, key);
  else if (isFirst && hasDoubts()) openFiles();
  else openFirstWaiting(everything.questions);
}

function refresh() {
  load().then(() => setError("load", ""), (error) => setError("load", error.message));
}

async function checkReports() {
  try {
    const { report_error: why, is_behind: isBehind } = await get("status");
    byId("reports").textContent = isBehind ? "marks.csv will follow" : "";
    setError("status", why && `marks.csv and the feedback are not up to date. ${why}`);
  } catch (error) {
    setError("status", isAllSaved() ? error.message : "");
  }
  setTimeout(checkReports, STATUS_EVERY);
}

function goToNextQuestion() {
  const own = everything.questions.filter((each) => each.assignment === question.assignment);
  const next = [...own.slice(own.indexOf(question)), ...own].find(waitingIn);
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
addEventListener("progress", showTabs);
addEventListener("finished", goToNextQuestion);
addEventListener("focus", refresh); // manual_marks.csv may have been edited meanwhile
// The instructor may be on the way to marks.csv. checkReports tells of any failure.
addEventListener("blur", () => post("report", {}).catch(() => {}));
refresh();
checkReports();
