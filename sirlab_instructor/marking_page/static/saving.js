// A change is kept until the server has it. It carries what this window last saw in its field,
// so that it cannot replace another marker's work unseen.

import { announce, byId, element, setError } from "./dom.js";
import { FIELDS, pick, placeOf } from "./marks.js";
import { inTurn, post } from "./requests.js";

const RETRY = 2000; // milliseconds
const unsaved = new Map(); // the latest change to each field of each answer
let retry;
export let changeCount = 0;

export const isAllSaved = () => unsaved.size === 0;
const nameOf = (answer, field) => `${placeOf(answer)} ${field}`;
const inWords = (value) => (value === null || value === "" ? "nothing" : `${value}`.slice(0, 200));

export function save(answer, field) {
  const name = nameOf(answer, field);
  unsaved.set(name, { answer, field, theirs: unsaved.get(name)?.theirs });
  changeCount++;
  byId("saved").textContent = "Saving…";
  inTurn(sendAll);
}

/** Show what the server holds, except in a field that this marker is changing. */
export function adopt(answer, decision) {
  for (const [field, names] of Object.entries(FIELDS)) {
    const box = byId(field);
    const isTyping = document.activeElement === box && box.dataset.place === placeOf(answer);
    if (unsaved.has(nameOf(answer, field)) || isTyping) continue;
    for (const copy of [answer, answer.saved]) Object.assign(copy, pick(decision, names));
    if (field === "mark") answer.outdated = decision.outdated;
  }
}

async function sendAll() {
  clearTimeout(retry);
  for (const [name, change] of [...unsaved]) if (!change.theirs) await send(name, change);
  showSaved();
  announce("marks");
  if ([...unsaved.values()].some((change) => change.failure && !change.theirs)) {
    retry = setTimeout(() => inTurn(sendAll), RETRY);
  }
}

async function send(name, change) {
  const { answer, field } = change;
  const [fields, seen] = [answer, answer.saved].map((each) => pick(each, FIELDS[field]));
  try {
    const reply = await post("mark", { key: answer.key, question: answer.question, seen, ...fields });
    if (reply.is_clash) {
      unsaved.get(name).theirs = reply.decision;
      return;
    }
    Object.assign(answer.saved, pick(reply.decision, FIELDS[field]));
    if (unsaved.get(name) === change) unsaved.delete(name); // or else it has changed again
    adopt(answer, reply.decision);
  } catch (error) {
    change.failure = error.message;
  }
}

function showSaved() {
  const changes = [...unsaved.values()];
  const failed = changes.filter((change) => change.failure && !change.theirs);
  const clashes = changes.filter((change) => change.theirs);
  const state = failed.length || clashes.length ? "Not saved" : "Saving…";
  byId("saved").textContent = isAllSaved() ? "Saved" : state;
  const labels = failed.map(({ answer, field }) => `${answer.student} ${answer.question}: ${inWords(answer[field])}`);
  setError("save", failed.length ? `Not saved yet: ${labels.join("; ")}\n${failed[0].failure}` : "");
  byId("clashes").replaceChildren(...clashes.map(clashNotice));
}

function clashNotice({ answer, field, theirs }) {
  const settle = (keepsMine) => () => {
    unsaved.delete(nameOf(answer, field));
    Object.assign(answer.saved, pick(theirs, FIELDS[field]));
    if (keepsMine) save(answer, field);
    else adopt(answer, theirs);
    inTurn(sendAll);
  };
  return element(
    "p",
    {},
    `Someone else has changed the ${field} for ${answer.student} ${answer.question}. ` +
      `Theirs: ${inWords(theirs[field])}. Yours, which is not saved: ${inWords(answer[field])}. `,
    element("button", { onclick: settle(false) }, "Keep theirs"),
    element("button", { onclick: settle(true) }, "Use mine"),
  );
}

addEventListener("beforeunload", (event) => isAllSaved() || event.preventDefault());
