// What a notebook is when it opens: the student's own, or else the newest that is published.

const SITE = new URL("..", location.href);
const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";

// Outputs and empty cells are not the student's work.
function typedText(notebook) {
  const sources = notebook.cells.map((cell) => [cell.source].flat().join(""));
  return sources.filter(Boolean).join("\0");
}

// The digest is that of _digest_of_cells in live.py.
async function holdsWork(notebook) {
  if (!crypto.subtle) return true; // it is missing on plain http
  const bytes = new TextEncoder().encode(typedText(notebook));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const hex = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex !== notebook.metadata?.as_published;
}

async function newerVersion(path, notebook) {
  const ours = notebook.metadata?.as_published;
  const response = ours && (await fetch(new URL(`files/${path}`, SITE)));
  const published = response?.ok && (await response.json());
  return published && published.metadata.as_published !== ours ? published : null;
}

// A widget dies with its Python, and would say "Loading widget..." for ever. An explorer has a
// still picture behind it, which says to run the cell.
function removeWidgets(notebook) {
  for (const { data } of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (!data?.[WIDGET_VIEW]) continue;
    delete data[WIDGET_VIEW];
    if (!data["text/html"]) data["text/plain"] = "Run this cell to get the sliders.";
  }
}

function prepareNotebooksAsTheyOpen(app) {
  const contents = app.serviceManager.contents;
  const get = contents.get.bind(contents);
  contents.get = async (path, options) => {
    const file = await get(path, options);
    if (options?.type !== "notebook" || !file.content?.cells) return file;
    removeWidgets(file.content);
    // A saved copy hides the site's own, and merely running a lesson saves one.
    const newer = await newerVersion(path, file.content).catch(() => null); // offline, perhaps
    if (!newer) return file;
    if (!(await holdsWork(file.content))) return { ...file, content: newer };
    notify(app, `${file.name} has a newer version. To get it, rename yours, which has your work.`);
    return file;
  };
  // A notebook opens only after this spare copy is made, which full storage would prevent.
  const createCheckpoint = contents.createCheckpoint.bind(contents);
  contents.createCheckpoint = (path) => createCheckpoint(path).catch(() => ({}));
}

// A plain server lets a browser guess how long to keep a file, and so miss a new release.
function alwaysAskForNewerFiles() {
  const plainFetch = window.fetch;
  window.fetch = (resource, options) => plainFetch(resource, { cache: "no-cache", ...options });
}
