// Names on the map, the most telling first, wherever they do not collide.
import { apply, camera, project, transform } from "./camera.js";
import { colours } from "./colours.js";
import { campus } from "./data.js";
import { buildings, isShown, layers, shownLayers } from "./scene.js";
import { state } from "./state.js";

const longest = 28;
const lineHeight = 14;

/** @param {CanvasRenderingContext2D} context */
export function drawLabels(context) {
  /** @type {number[][]} */
  const taken = [];
  /** @param {string} name @param {number[]} at */
  function label(name, [left, top], room = Infinity) {
    if (left < 0 || top < 0 || left > camera.width || top > camera.height) return;
    const text = name.length > longest ? `${name.slice(0, longest - 1)}…` : name;
    const half = context.measureText(text).width / 2 + 2;
    if (2 * half > room || taken.some(([x, y, other]) => Math.abs(x - left) < half + other && Math.abs(y - top) < lineHeight)) return;
    taken.push([left, top, half]);
    context.strokeText(text, left, top);
    context.fillText(text, left, top);
  }
  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: colours.ink, strokeStyle: "#ffffffdd", lineWidth: 3 });

  context.font = "bold 12px system-ui, sans-serif";
  const depot = campus.depot === null ? null : campus.stops[campus.depot];
  if (depot && depot.plane !== null && isShown(layers[depot.plane])) {
    const [left, top] = project(depot.x, depot.y, layers[depot.plane].z);
    label("Depot", [left, top + 20]);
  }
  for (const { name, box, hasRooms } of [...buildings].sort((a, b) => Number(b.hasRooms) - Number(a.hasRooms))) {
    const corners = [0, 2].flatMap((x) => [1, 3].map((y) => project(box[x], box[y], 0)));
    const below = [project((box[0] + box[2]) / 2, (box[1] + box[3]) / 2, 0)[0], Math.max(...corners.map((corner) => corner[1])) + 8];
    context.font = `${hasRooms ? "bold " : ""}12px system-ui, sans-serif`;
    label(name, below, (hasRooms ? 8 : 1.5) * (box[2] - box[0]) * camera.scale);
  }

  context.font = "11px system-ui, sans-serif";
  for (const layer of state.floor === null ? [] : shownLayers()) {
    const matrix = transform(layer.z);
    const name = (/** @type {import("./data.js").Stop} */ stop) => stop.names[0] ?? stop.key;
    for (const { stop, box } of layer.rooms) {
      if (stop.kind === "room") label(name(stop), apply(matrix, stop.x, stop.y), 1.2 * (box[2] - box[0]) * camera.scale);
    }
    for (const stop of layer.dots.filter((dot) => dot.kind !== "building")) {
      const [left, top] = apply(matrix, stop.x, stop.y);
      label(name(stop), [left, top - 12], 600 * camera.scale);
    }
  }
}
