// Saving, in place of JupyterLab's. Its saves overlap, ask in dialogs which version to lose, and
// count a key that is pressed during a save as saved.

const SAVE_EVERY = 1000; // milliseconds
const documents = new Map(); // each open document's context: { lastSeen, isSaving, error }
let lastWrite = Promise.resolve();

// One write at a time, in this tab and across tabs. Plain http has no locks.
function inTurn(write) {
  const locked = () => navigator.locks?.request(SITE.href, write) ?? write();
  return (lastWrite = lastWrite.then(locked, locked));
}

function ifMissing(error) {
  if (error.response?.status !== 404) throw error;
}

async function exists(app, path) {
  return Boolean(await app.serviceManager.contents.get(path, { content: false }).catch(ifMissing));
}

function writeNotebook(app, path, content) {
  return app.serviceManager.contents.save(path, { type: "notebook", format: "json", content });
}

// The stored notebook, if it holds work that is none of these texts.
async function otherWork(app, path, texts) {
  const options = { content: true, format: "json" };
  const stored = (await app.serviceManager.contents.get(path, options).catch(ifMissing))?.content;
  const isOther = stored?.cells && !texts.includes(typedText(stored));
  return isOther && (await holdsWork(stored)) ? stored : null;
}

async function keepBeside(app, path, notebook, reason) {
  const name = (number) => path.replace(/(\.ipynb)?$/, ` (other version ${number}).ipynb`);
  let number = 1;
  while (await exists(app, name(number))) number++;
  await writeNotebook(app, name(number), notebook);
  notify(app, `${reason} It is kept as "${name(number)}".`);
}

// Another tab's work is shown here if nothing was typed here, and is otherwise kept as a copy.
async function saveNotebook(app, context, state) {
  const { model, path } = context;
  const other = await otherWork(app, path, [state.lastSeen, typedText(model.toJSON())]);
  if (other && typedText(model.toJSON()) === state.lastSeen) {
    removeWidgets(other);
    model.fromJSON(other);
  } else if (other) {
    await keepBeside(app, path, other, "Another tab saved a different version.");
  } else if (!model.dirty) {
    return;
  }
  const notebook = model.toJSON();
  await writeNotebook(app, path, notebook);
  state.lastSeen = typedText(notebook);
  model.dirty = JSON.stringify(model.toJSON()) !== JSON.stringify(notebook);
}

async function saveOtherFile(context, plainSave) {
  const text = context.model.toString();
  await plainSave();
  context.model.dirty = context.model.toString() !== text;
}

function takeOverSaving(app, context) {
  const state = {};
  const isNotebook = Boolean(context.model.cells);
  const [plainSave, plainRevert] = [context.save.bind(context), context.revert.bind(context)];
  const noteText = () => (state.lastSeen = isNotebook && typedText(context.model.toJSON()));
  context.revert = () => plainRevert().then(noteText);
  context.save = async () => {
    state.isSaving = true;
    try {
      await inTurn(async () => {
        if (context.isDisposed) return;
        await (isNotebook ? saveNotebook(app, context, state) : saveOtherFile(context, plainSave));
      });
      state.error = null;
    } catch (error) {
      throw (state.error = error);
    } finally {
      state.isSaving = false;
      showWhetherSaved();
    }
  };
  noteText();
  documents.set(context, state);
  context.model.contentChanged.connect(() => (context.model.dirty = true)); // a text file does not
  context.model.stateChanged.connect(showWhetherSaved);
  context.disposed.connect(() => documents.delete(context) && showWhetherSaved());
  showWhetherSaved();
}

function whyNotStored(error) {
  return error.name === "QuotaExceededError"
    ? "This browser's storage is full. Delete files that you can spare, here or on this device."
    : `This browser would not store it (${error.message || error.name}).`;
}

function showWhetherSaved() {
  const unsaved = [...documents].filter(([context]) => context.model.dirty);
  const [context, state] = unsaved.find(([, { error }]) => error) ?? [];
  showText("save-state", context ? "Not saved" : unsaved.length ? "Saving…" : "Saved");
  const advice = "Press Download now to keep your work.";
  const fault = context && `${context.path} is not saved. ${advice} ${whyNotStored(state.error)}`;
  showText("save-fault", fault);
}

function saveWhere(isNeeded) {
  for (const [context, { isSaving }] of documents) {
    if (!isSaving && isNeeded(context.model)) context.save().catch(() => {}); // the bar says why
  }
}

function saveContinually(app) {
  app.shell.currentChanged.connect(async () => {
    const context = app.shell.currentWidget?.context;
    await context?.ready;
    if (context && !documents.has(context)) takeOverSaving(app, context);
  });
  const saveChanges = () => saveWhere((model) => model.dirty);
  setInterval(saveChanges, SAVE_EVERY);
  document.addEventListener("visibilitychange", saveChanges); // a phone may freeze a hidden tab
  window.addEventListener("focus", () => saveWhere((model) => model.cells)); // back from another tab
  navigator.storage?.persist(); // asks the browser not to clear the work when short of space
}
