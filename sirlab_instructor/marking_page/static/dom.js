// Small helpers. Text always goes in as text, so nothing that a student typed becomes markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const errors = new Map();

/** Show a message at the top of the page until it is replaced by an empty one. */
export function setError(about, message) {
  errors.set(about, message);
  const messages = [...errors.values()].filter(Boolean);
  byId("errors").replaceChildren(...messages.map((text) => element("p", {}, text)));
}
