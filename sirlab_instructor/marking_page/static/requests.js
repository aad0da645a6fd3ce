// Talking to the server.

const STOPPED =
  "The server does not answer. Run sirlab homework mark again, and go on at its new address.";

async function request(address, options) {
  const reply = await fetch(address, options).catch(() => Promise.reject(new Error(STOPPED)));
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

export const get = (name, query = {}) => request(`${name}?${new URLSearchParams(query)}`);
export const post = (name, body, options) =>
  request(name, { method: "POST", body: JSON.stringify(body), ...options });

let queue = Promise.resolve();

/** Whatever sends or fetches marks waits its turn, so that an older reply never follows a newer. */
export function inTurn(task) {
  const done = queue.then(task);
  queue = done.catch(() => {});
  return done;
}
