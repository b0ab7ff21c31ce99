// Draws one frame of the map.
import { apply, camera, project, transform } from "./camera.js";
import { colourings, colours, robotColour } from "./colours.js";
import { campus, floorFor } from "./data.js";
import { drawLabels } from "./labels.js";
import { climbs, isShown, layers, pathIn, shownLayers } from "./scene.js";
import { state } from "./state.js";
import { trails } from "./tracks.js";

/** @typedef {CanvasRenderingContext2D} Context @typedef {(typeof layers)[number]} Layer */

/** @type {Record<string, string>} */
const fills = {
  plaza: "#e4e8e2",
  building: "#dfe3e8",
  corridor: "#ffffff",
  room: colours.grey,
  stairs: "#b9b0a3",
  lift: colours.ink,
  wall: "#7b8591",
};

export const mapKeys = [
  { label: "Corridor", colour: fills.corridor },
  { label: "Lift", colour: fills.lift },
  { label: "Stairs or ramp", colour: fills.stairs },
  { label: "Path", colour: colours.path, isLine: true },
  { label: "Guessed link", colour: `repeating-linear-gradient(90deg, ${colours.red} 0 4px, #0000 0 6px)`, isLine: true },
];

/** @type {Map<string, Map<number, Path2D>[]>} */
const roomsByColour = new Map();

/** @param {Layer} layer */
function colouredRooms(layer) {
  const { keyOf } = colourings[state.colouring];
  const byLayer = roomsByColour.get(state.colouring) ?? [];
  roomsByColour.set(state.colouring, byLayer);
  return (byLayer[layers.indexOf(layer)] ??= layer.rooms.reduce((paths, room) => {
    pathIn(paths, keyOf(room.stop)).addPath(room.path);
    return paths;
  }, new Map()));
}

/** Strokes in screen space, so that a tilted floor's lines keep their width. */
function stroke(
  /** @type {Context} */ context,
  /** @type {Path2D | undefined} */ path,
  /** @type {number[]} */ matrix,
  /** @type {string} */ colour,
  /** @type {number} */ width,
) {
  if (!path) return;
  const placed = new Path2D();
  placed.addPath(path, new DOMMatrix(matrix));
  Object.assign(context, { strokeStyle: colour, lineWidth: width });
  context.stroke(placed);
}

/** @param {Context} context @param {Layer} layer @param {boolean} isMoving */
function drawLayer(context, layer, isMoving) {
  const [matrix, { keys, keyOf }, rooms] = [transform(layer.z), colourings[state.colouring], colouredRooms(layer)];
  const hairline = 1 / devicePixelRatio;
  const isClose = camera.scale > 0.012;
  context.save();
  context.transform(matrix[0], matrix[1], matrix[2], matrix[3], matrix[4], matrix[5]);
  const fillWith = (/** @type {Path2D | undefined} */ path, /** @type {string} */ colour) => {
    context.fillStyle = colour;
    if (path) context.fill(path);
  };
  for (const kind of ["plaza", "building", "corridor", "room"]) fillWith(layer.paths.get(kind), fills[kind]);
  for (const [key, path] of rooms) fillWith(path, keys[key].colour);
  for (const kind of ["stairs", "lift", "wall"]) fillWith(layer.paths.get(kind), fills[kind]);
  context.restore();

  stroke(context, layer.paths.get("outdoor"), matrix, colours.path, hairline);
  if (!isMoving) {
    for (const path of [layer.paths.get("corridor"), layer.paths.get("building")]) stroke(context, path, matrix, "#1c253077", hairline);
    for (const path of isClose ? [...rooms.values(), layer.paths.get("line")] : []) stroke(context, path, matrix, "#1c253088", hairline);
    // A floor with no areas would be invisible without its links.
    if (state.links || !layer.paths.has("corridor")) stroke(context, layer.paths.get("indoor"), matrix, "#56627099", hairline);
    context.setLineDash([4, 2]);
    if (state.links || (isClose && state.floor !== null)) stroke(context, layer.paths.get("guessed"), matrix, colours.red, 1.5);
    context.setLineDash([]);
  }

  const radius = Math.min(5, Math.max(1.5, camera.scale * 120));
  /** @type {Map<number, Path2D>} */
  const dots = new Map();
  for (const stop of layer.dots) {
    const [left, top] = apply(matrix, stop.x, stop.y);
    pathIn(dots, keyOf(stop)).rect(left - radius, top - radius, 2 * radius, 2 * radius);
  }
  for (const [key, path] of dots) {
    fillWith(path, keys[key].colour);
    if (!isMoving && radius > 2) stroke(context, path, [1, 0, 0, 1, 0, 0], colours.ink, hairline);
  }
}

/** @param {{from: number, to: number, ends: number[]}[]} links */
function between(links) {
  const path = new Path2D();
  for (const { from, to, ends } of links) {
    const [lower, upper] = [transform(layers[from].z), transform(layers[to].z)];
    for (let i = 0; isShown(layers[from]) && isShown(layers[to]) && i < ends.length; i += 4) {
      const [start, end] = [apply(lower, ends[i], ends[i + 1]), apply(upper, ends[i + 2], ends[i + 3])];
      path.moveTo(start[0], start[1]);
      path.lineTo(end[0], end[1]);
    }
  }
  return path;
}

/**
 * The chosen robot's path comes last and boldest.
 * @param {Context} context
 * @param {boolean} isMoving
 * @param {number | null} z Only the stretches at this height; null for those that climb.
 */
function drawTrails(context, isMoving, z) {
  const others = isMoving ? [] : (campus.plan?.robots ?? []).filter((robot) => robot !== state.robot);
  for (const robot of state.robot && state.paths ? [...others, state.robot] : []) {
    Object.assign(context, { strokeStyle: robotColour(robot), lineWidth: robot === state.robot ? 2.5 : 1 });
    context.stroke(between(trails(robot).filter(({ from, to }) => (layers[from].z === layers[to].z ? layers[from].z : null) === z)));
  }
}

/** @param {Context} context */
function drawMarks(context) {
  const ring = (
    /** @type {number[]} */ [left, top],
    /** @type {number} */ radius,
    /** @type {string} */ colour,
    /** @type {number} */ width,
  ) => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.beginPath();
    context.arc(left, top, radius, 0, 2 * Math.PI);
    context.stroke();
  };
  const { stop, finding } = state;
  const chosen =
    stop && stop.plane !== null && isShown(layers[stop.plane])
      ? project(stop.x, stop.y, layers[stop.plane].z)
      : finding?.at && floorFor(finding.level) === state.floor
        ? project(finding.at[0], finding.at[1], 0)
        : null;
  if (!chosen) return;
  ring(chosen, 16, "#ffffff", 6);
  ring(chosen, 16, colours.ink, 3);
}

/**
 * While the map is moving, fine lines and labels are left out to keep it smooth.
 * @param {Context} context
 * @param {boolean} isMoving
 */
export function paint(context, isMoving) {
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  context.lineJoin = "round";
  const shown = shownLayers();
  for (const [i, layer] of shown.entries()) {
    drawLayer(context, layer, isMoving);
    // In 3D, a floor hides the paths below it.
    if (state.floor === null && shown[i + 1]?.z !== layer.z) drawTrails(context, isMoving, layer.z);
  }
  for (const z of new Set(state.floor === null ? [] : shown.map((layer) => layer.z))) drawTrails(context, isMoving, z);
  Object.assign(context, { strokeStyle: "#1c253099", lineWidth: 1 / devicePixelRatio });
  context.stroke(between(climbs));
  drawTrails(context, isMoving, null);
  if (!isMoving) drawLabels(context);
  drawMarks(context);
}
