// Taking a notebook to another computer: Download and Upload.

const COURSE_FOLDERS = ["", "extras/", "homework/"];

function download(app) {
  const context = app.shell.currentWidget?.context;
  if (!context) return notify(app, "Open the notebook that you want, then press Download.");
  // From the page and not from storage, so that it works even when saving has failed.
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([context.model.toString()]));
  link.download = context.path.split("/").pop();
  link.click();
}

// A notebook of the course goes where the book's links will find it, wherever it was dropped.
async function placeFor(app, name, folder) {
  const original = name.replace(/ ?\(\d+\)\.ipynb$/, ".ipynb"); // a second download is "hw2 (1)"
  for (const path of COURSE_FOLDERS.map((place) => place + original)) {
    if (await exists(app, path)) return path;
  }
  return folder ? `${folder}/${name}` : name;
}

async function uploadNotebook(app, file, folder) {
  const notebook = await new Response(file).json().catch(() => null);
  if (!Array.isArray(notebook?.cells) || !notebook.cells.every((cell) => cell?.cell_type)) {
    return notify(app, `${file.name} is not a whole notebook. Download it again, and upload that.`);
  }
  const path = await placeFor(app, file.name, folder);
  const open = [...documents.keys()].filter((context) => context.path === path);
  try {
    for (const context of open) await context.save();
    await inTurn(async () => {
      const other = await otherWork(app, path, [typedText(notebook)]);
      if (other) await keepBeside(app, path, other, "This browser had a different version.");
      await writeNotebook(app, path, notebook);
      for (const context of open) await context.revert();
    });
  } catch (error) {
    return notify(app, `${file.name} was not uploaded. ${whyNotStored(error)}`);
  }
  await app.commands.execute("docmanager:open", { path });
}

// The bar's button, the list of files and a drop anywhere else all upload in the same way.
async function connectUploads(app) {
  await app.restored;
  const { model } = [...app.shell.widgets("left")].find(({ id }) => id === "filebrowser");
  const isNotebook = (file) => file.name.endsWith(".ipynb");
  const plainUpload = model.upload.bind(model);
  model.upload = (file, folder) =>
    isNotebook(file) ? uploadNotebook(app, file, folder ?? model.path) : plainUpload(file, folder);

  const chooser = document.getElementById("chosen-files");
  document.getElementById("upload-notebook").onclick = () => chooser.click();
  document.getElementById("upload-notebook").disabled = false;
  chooser.onchange = () => {
    for (const file of chooser.files) model.upload(file);
    chooser.value = ""; // or the same file could not be chosen twice
  };

  const onDrop = (event) => {
    const files = [...event.dataTransfer.files];
    if (!files.some(isNotebook) || event.target.closest("#filebrowser")) return;
    event.preventDefault();
    event.stopPropagation(); // an editor would paste the file's text
    for (const file of files) model.upload(file);
  };
  document.addEventListener("drop", onDrop, { capture: true });
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault(); // which allows a drop
  });
}
