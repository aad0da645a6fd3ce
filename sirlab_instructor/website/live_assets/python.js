// Starting and stopping the Python in the page.

const SLOW_START = 90_000; // milliseconds. Some failed downloads raise no error, and only hang.
const NOT_STARTED = ["initializing", "connecting", "starting", "restarting", "unknown"];
const TRY_AGAIN = "Check that you are online, and reload this page once the bar says Saved.";

// A cell that is run in the page's first seconds would bring up a choice of kernels.
function runOnlyWithAKernel(app) {
  const execute = app.commands.execute.bind(app.commands);
  app.commands.execute = (id, args) => {
    const session = app.shell.currentWidget?.sessionContext;
    const tooEarly = id.startsWith("notebook:run-") && session && !session.isReady;
    return tooEarly ? session.ready.then(() => execute(id, args)) : execute(id, args);
  };
}

// Python in a browser cannot be interrupted, only replaced.
function stop(app) {
  if (!app.shell.currentWidget?.sessionContext) {
    return notify(app, "Click in the notebook that is running, then press Stop.");
  }
  app.commands.execute("kernelmenu:restart");
}

function connectStop(app) {
  document.getElementById("stop-python").onclick = () => stop(app);
  app.commands.commandExecuted.connect((_, { id }) => {
    const status = app.shell.currentWidget?.sessionContext?.kernelDisplayStatus;
    if (id === "notebook:interrupt-kernel" && status === "busy") stop(app);
  });
}

function newsOfStart(notebook, waited) {
  // JupyterLite tells of a failed start only by this icon in the notebook's toolbar.
  if (notebook.node.querySelector(".jp-KernelStatus-error")) {
    return `Python could not be downloaded, so no cell can run. ${TRY_AGAIN}`;
  }
  if (waited > SLOW_START) return `Python's download is slow, or has failed. ${TRY_AGAIN}`;
  return "Python is starting, which can take half a minute. Cells that you run will wait for it.";
}

function showWhileStarting(app) {
  let since = Date.now();
  setInterval(() => {
    const notebook = app.shell.currentWidget;
    const session = notebook?.sessionContext;
    const isStarting = session?.session && NOT_STARTED.includes(session.kernelDisplayStatus);
    if (!isStarting) since = Date.now();
    showText("python-starting", isStarting && newsOfStart(notebook, Date.now() - since));
  }, 500);
}
