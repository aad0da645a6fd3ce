// Shows a student's work. A reply that comes after the page has moved on is thrown away.

import { byId } from "./dom.js";
import { get } from "./requests.js";

let ahead = {}; // the answer that is likely to be wanted next
let latest;

const address = (question, answer) => ({ key: answer.key, question: question.name });

function fetchAnswer(question, answer) {
  const isAhead = ahead.answer === answer;
  return isAhead ? ahead.reply : get("answer", address(question, answer));
}

export function fetchAhead(question, answer) {
  const reply = get("answer", address(question, answer));
  ahead = { answer, reply };
  reply.catch(() => (ahead = {}));
}

/** At once, so that one student's work never stands under another's name. */
export function clearWork() {
  byId("work").textContent = "Loading…";
  byId("related").textContent = byId("numbers").textContent = byId("scans").textContent = "";
  return (latest = {});
}

export async function showWork(question, answer, isWhole) {
  const turn = clearWork();
  try {
    const notebook = isWhole ? get("notebook", { key: answer.key }) : null;
    const [own, whole] = await Promise.all([fetchAnswer(question, answer), notebook]);
    if (turn !== latest) return;
    byId("work").innerHTML = whole ? whole.html : own.work_html;
    byId("related").innerHTML = own.related_html;
    byId("scans").innerHTML = own.scans_html;
    byId("numbers").textContent = own.numbers;
    byId("work").scrollTop = byId("related").scrollTop = 0;
    if (whole) scrollToQuestion();
  } catch (error) {
    if (turn === latest) byId("work").textContent = error.message;
  }
}

function scrollToQuestion() {
  const title = byId("text").querySelector("h5")?.textContent;
  const headings = [...byId("work").querySelectorAll("summary, .prose:not(details *) h5")];
  headings.find((heading) => heading.textContent === title)?.scrollIntoView();
}
