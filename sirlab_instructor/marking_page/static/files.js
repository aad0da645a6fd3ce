// Every file that was handed in, those that need a decision first, each with its whole notebook.

import { byId, element } from "./dom.js";
import { get, post } from "./requests.js";
import { isAllSaved } from "./saving.js";

let everything, chosen, reload;

const urgency = (file) => (file.doubt ? 0 : !file.counts ? 2 : file.trouble ? 1 : 3);
const HEADINGS = ["To decide", "Not graded", "Not counted", "Counted"];

/** Such as "Files: 2 to decide, 1 not graded". */
export function filesLabel(files) {
  const counts = [0, 1].flatMap((rank) => {
    const count = files.filter((file) => urgency(file) === rank).length;
    return count ? [`${count} ${HEADINGS[rank].toLowerCase()}`] : [];
  });
  return counts.length ? `Files: ${counts.join(", ")}` : "Files";
}

export function showFiles(wholeClass, reloadClass) {
  [everything, reload] = [wholeClass, reloadClass];
  const files = [...everything.files].sort((a, b) => urgency(a) - urgency(b));
  const ids = new Set([...everything.roster, ...files.map((file) => file.student)]);
  byId("students").replaceChildren(...[...ids].map((value) => element("option", { value })));
  const missing = everything.missing.map((names) => names.join(" ").trim());
  byId("missing").textContent = missing.length ? `No file from: ${missing.join(", ")}` : "";
  byId("decision").hidden = files.length === 0;
  if (files.length) showFile(files.find((file) => file.key === chosen?.key) ?? files[0]);
}

function showList() {
  const groups = HEADINGS.flatMap((heading, rank) => {
    const files = everything.files.filter((file) => urgency(file) === rank);
    return files.length ? [element("h3", {}, heading), ...files.map(fileButton)] : [];
  });
  byId("file-list").replaceChildren(...groups);
}

function fileButton(file) {
  const about = { className: file.doubt ? "waiting" : "", ariaCurrent: file === chosen };
  const whose = element("small", {}, `${file.assignment} ${file.student}`);
  return element("button", { ...about, onclick: () => showFile(file) }, file.file, whose);
}

async function showFile(file) {
  chosen = file;
  showList();
  byId("file-name").textContent = file.file;
  byId("doubt").textContent = file.doubt;
  byId("file-facts").textContent = `Id typed in it: ${file.typed_id || "none"}\nStatus: ${file.status}`;
  byId("owner").value = file.student;
  const names = ["", ...everything.assignments];
  byId("belongs").replaceChildren(...names.map((name) => element("option", {}, name)));
  byId("belongs").value = file.assignment;
  byId("belongs").parentElement.hidden = !file.is_scan;
  byId("outcome").textContent = "";
  byId("notebook").textContent = "Loading…";
  try {
    const { html } = await get("notebook", { key: file.key });
    if (file === chosen) byId("notebook").innerHTML = html;
  } catch (error) {
    if (file === chosen) byId("notebook").textContent = error.message;
  }
}

async function give(student) {
  const [file, outcome] = [chosen, byId("outcome")];
  outcome.textContent = "Working. The notebook may have to be run again…";
  byId("owner").blur();
  byId("files").inert = true;
  try {
    if (!isAllSaved()) throw new Error("Some marks are not saved yet. Try again when they are.");
    const assignment = file.is_scan ? byId("belongs").value : "";
    const reply = await post("give", { key: file.key, student, assignment });
    await reload();
    showFile(everything.files.find((other) => other.doubt) ?? chosen);
    const given = reply.is_on_roster
      ? `counts for ${student}`
      : `is filed under ${student}, who is not on the roster, so it will be in no upload`;
    outcome.textContent = `${file.file} ${student ? given : "is set aside"}.`;
  } catch (error) {
    outcome.textContent = error.message;
  }
  byId("files").inert = false;
}

function giveToTyped() {
  const student = byId("owner").value.trim();
  if (student) give(student);
  else byId("outcome").textContent = "Type the student's id first.";
}

byId("give").onclick = giveToTyped;
byId("owner").onkeydown = (event) => event.key === "Enter" && !event.repeat && giveToTyped();
byId("aside").onclick = () => give("");
