// Talking to the server. Marks are sent one at a time, in order, and kept until they are saved.

import { byId, setError } from "./dom.js";

const RETRY = 2000; // milliseconds
const STOPPED =
  "The server does not answer. Run sirlab homework mark again, and go on at its new address.";

async function request(address, options) {
  const reply = await fetch(address, options).catch(() => Promise.reject(new Error(STOPPED)));
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

export const get = (name, query = {}) => request(`${name}?${new URLSearchParams(query)}`);
export const post = (name, body) => request(name, { method: "POST", body: JSON.stringify(body) });

const unsaved = new Map(); // for each answer, its latest change
let isSending = false;
let retry;
export let changeCount = 0;

export const isAllSaved = () => unsaved.size === 0;

export function save(question, answer) {
  const { key, mark, comment, ticks } = answer;
  const label = `${answer.student} ${question.name}: ${mark ?? "no mark"} ${comment}`.trim();
  const body = { key, question: question.name, mark, comment, ticks };
  unsaved.set(`${key} ${question.name}`, { label, body });
  changeCount++;
  send();
}

async function send() {
  if (isSending) return;
  isSending = true;
  clearTimeout(retry);
  byId("saved").textContent = "Saving…";
  const tried = new Set();
  let change, failure;
  while ((change = [...unsaved].find(([, each]) => !tried.has(each)))) {
    const [name, sent] = change;
    tried.add(sent);
    try {
      await post("mark", sent.body);
      if (unsaved.get(name) === sent) unsaved.delete(name); // else it has changed again
    } catch (error) {
      failure = error.message;
    }
  }
  isSending = false;
  showSaved(failure);
  if (!isAllSaved()) retry = setTimeout(send, RETRY);
}

function showSaved(failure) {
  byId("saved").textContent = isAllSaved() ? "Saved" : "Not saved";
  const labels = [...unsaved.values()].map((change) => change.label).join("; ");
  setError("save", labels && `Not saved yet: ${labels}\n${failure}`);
}

addEventListener("beforeunload", (event) => isAllSaved() || event.preventDefault());
