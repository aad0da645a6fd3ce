// Small helpers. Text always goes in as text, so nothing that a student typed becomes markup.

export const byId = (id) => document.getElementById(id);

export const announce = (name) => dispatchEvent(new Event(name));

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const drawnFor = new WeakMap();

/** Leaves the children alone if they would look the same, since replacing one swallows a click. */
export function redraw(parent, children, subject) {
  const isSame = (child, i) => child.isEqualNode(parent.children[i]);
  const isUnchanged = children.length === parent.children.length && children.every(isSame);
  if (!isUnchanged || drawnFor.get(parent) !== subject) parent.replaceChildren(...children);
  drawnFor.set(parent, subject);
}

const errors = new Map();

/** Show a message at the top of the page until it is replaced by an empty one. */
export function setError(about, message) {
  errors.set(about, message);
  const messages = [...errors.values()].filter(Boolean);
  byId("errors").replaceChildren(...messages.map((text) => element("p", {}, text)));
}
