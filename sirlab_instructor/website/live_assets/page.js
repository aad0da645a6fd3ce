// What the course adds to JupyterLite's page. bar.html has the buttons.
(() => {
  const FIRST_LESSON = "00_start_here.ipynb";
  const NARROW = 800; // pixels
  const SITE = new URL("..", location.href);

  // A plain server lets a browser guess how long to keep a file, and so miss a new release.
  function alwaysAskForNewerFiles() {
    const plainFetch = window.fetch;
    window.fetch = (resource, options) => plainFetch(resource, { cache: "no-cache", ...options });
  }

  // As _digest_of_cells in live.py. Outputs and empty cells are not the student's work.
  async function digestOfCells(notebook) {
    const sources = notebook.cells.map((cell) => [cell.source].flat().join(""));
    const bytes = new TextEncoder().encode(sources.filter(Boolean).join("\0"));
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  async function newerVersion(path, notebook) {
    const ours = notebook.metadata?.as_published;
    const response = ours && (await fetch(new URL(`files/${path}`, SITE)));
    const published = response?.ok && (await response.json());
    return published && published.metadata.as_published !== ours ? published : null;
  }

  // A saved copy hides the site's own, and merely running a lesson saves one.
  function openNewerLessons(app) {
    const contents = app.serviceManager.contents;
    const get = contents.get.bind(contents);
    contents.get = async (path, options) => {
      const file = await get(path, options);
      if (options?.type !== "notebook" || !file.content) return file;
      const saved = file.content;
      const newer = await newerVersion(path, saved).catch(() => null); // offline, perhaps
      if (!newer) return file;
      // crypto.subtle is missing on plain http. The copy then counts as the student's.
      if (crypto.subtle && (await digestOfCells(saved)) === saved.metadata.as_published) {
        return { ...file, content: newer };
      }
      notify(app, `${file.name} has a newer version. To get it, rename yours, which has your work.`);
      return file;
    };
  }

  function notify(app, message) {
    app.commands.execute("apputils:notify", { message, type: "info", options: { autoClose: false } });
  }

  // A cell that is run in the page's first seconds would bring up a choice of kernels.
  function runOnlyWithAKernel(app) {
    const execute = app.commands.execute.bind(app.commands);
    app.commands.execute = (id, args) => {
      const session = app.shell.currentWidget?.sessionContext;
      const tooEarly = id.startsWith("notebook:run-") && session && !session.isReady;
      return tooEarly ? session.ready.then(() => execute(id, args)) : execute(id, args);
    };
  }

  // So that reloading the page, or a bookmark, opens the same notebook.
  function keepPathInAddress(app) {
    const update = () => {
      const path = app.shell.currentWidget?.context?.path;
      if (path) history.replaceState(null, "", `?${new URLSearchParams({ path })}`);
    };
    app.shell.currentPathChanged.connect(update);
    app.restored.then(update);
  }

  function download(app) {
    const context = app.shell.currentWidget?.context;
    if (!context) return notify(app, "Open the notebook that you want, then press Download.");
    // From the page and not from storage, so that it works even when saving has failed.
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([context.model.toString()]));
    link.download = context.path.split("/").pop();
    link.click();
  }

  // Python in a browser cannot be interrupted, only replaced.
  function stop(app) {
    if (!app.shell.currentWidget?.sessionContext) {
      return notify(app, "Click in the notebook that is running, then press Stop.");
    }
    app.commands.execute("kernelmenu:restart");
  }

  function connectButtons(app) {
    document.getElementById("download-notebook").onclick = () => download(app);
    document.getElementById("stop-python").onclick = () => stop(app);
    app.commands.commandExecuted.connect((_, { id }) => {
      const status = app.shell.currentWidget?.sessionContext?.kernelDisplayStatus;
      if (id === "notebook:interrupt-kernel" && status === "busy") stop(app);
    });
    const bar = document.getElementById("course-bar");
    new ResizeObserver(() => {
      document.body.style.setProperty("--bar-height", `${bar.offsetHeight}px`);
      app.shell.update();
    }).observe(bar);
  }

  // The list of files would leave a phone no room for the lesson.
  function hideFilesIfNarrow(app) {
    if (window.innerWidth > NARROW) return;
    app.restored.then(() => app.shell.collapseLeft());
    app.commands.commandExecuted.connect((_, { id, result }) => {
      if (id === "docmanager:show-in-file-browser") result.then(() => app.shell.collapseLeft());
    });
  }

  // JupyterLab takes a key that is pressed during a save for saved, and here saves are frequent.
  function saveAgainIfChanged(app) {
    const watched = new WeakSet();
    app.shell.currentChanged.connect(() => {
      const context = app.shell.currentWidget?.context;
      if (!context || watched.has(context)) return;
      watched.add(context);
      let changed = false;
      context.model.contentChanged.connect(() => (changed = true));
      context.saveState.connect((_, state) => {
        if (state === "started") changed = false;
        if (state === "completed" && changed) context.model.dirty = true;
      });
    });
  }

  function showWhileStarting(app) {
    const waiting = ["initializing", "connecting", "starting", "restarting", "unknown"];
    setInterval(() => {
      const session = app.shell.currentWidget?.sessionContext;
      const isStarting = session?.session && waiting.includes(session.kernelDisplayStatus);
      document.getElementById("python-starting").hidden = !isStarting;
    }, 500);
  }

  // A phone may freeze a hidden tab before the next autosave.
  function saveOnLeaving(app) {
    document.addEventListener("visibilitychange", () => {
      const context = app.shell.currentWidget?.context;
      if (document.hidden && context?.model.dirty) context.save();
    });
    navigator.storage?.persist(); // asks the browser not to clear the work when short of space
  }

  alwaysAskForNewerFiles();
  if (!new URLSearchParams(location.search).has("path")) {
    history.replaceState(null, "", `?path=${FIRST_LESSON}`);
  }
  // JupyterLite sets window.jupyterapp just before it starts, and so before it opens a notebook.
  Object.defineProperty(window, "jupyterapp", {
    configurable: true,
    set(app) {
      Object.defineProperty(window, "jupyterapp", { value: app });
      openNewerLessons(app);
      runOnlyWithAKernel(app);
      keepPathInAddress(app);
      connectButtons(app);
      hideFilesIfNarrow(app);
      showWhileStarting(app);
      saveAgainIfChanged(app);
      saveOnLeaving(app);
    },
  });
})();
