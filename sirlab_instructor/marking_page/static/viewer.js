// A picture at the size of the window. It can be turned, since photographs often lie on their side.

import { byId } from "./dom.js";

const MIN_SIDE = 1000; // pixels
let picture, turns;

export function enlarge(image) {
  if (!image) return;
  [picture, turns] = [image, 0];
  draw();
  if (!byId("viewer").open) byId("viewer").showModal();
}

function draw() {
  const canvas = byId("large");
  const scale = Math.max(1, MIN_SIDE / Math.max(picture.naturalWidth, picture.naturalHeight, 1));
  const [width, height] = [picture.naturalWidth * scale, picture.naturalHeight * scale];
  [canvas.width, canvas.height] = turns % 2 ? [height, width] : [width, height];
  canvas.classList.remove("full-size");
  const pen = canvas.getContext("2d");
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.rotate((turns * Math.PI) / 2);
  pen.drawImage(picture, -width / 2, -height / 2, width, height);
}

function turn() {
  turns++;
  draw();
}

/** After the last picture the viewer closes. */
function showNext() {
  const all = [...picture.closest("#work, #scans, #related, #notebook").querySelectorAll("img")];
  const next = all[all.indexOf(picture) + 1];
  if (next) enlarge(next);
  else byId("viewer").close();
}

byId("turn").onclick = turn;
byId("other").onclick = showNext;
byId("close").onclick = () => byId("viewer").close();
byId("large").onclick = (event) => event.target.classList.toggle("full-size");
byId("viewer").onkeydown = (event) => {
  event.stopPropagation();
  if (event.ctrlKey || event.metaKey) return;
  if (event.key === "r") turn();
  if (event.key === "p") showNext();
};
addEventListener("click", (event) => event.target.matches(".picture img") && enlarge(event.target));
