// The campus as canvas paths, gathered by plane and by style so that a frame takes few drawing calls.
import { bounds, camera, project, unproject } from "./camera.js";
import { campus, pointsOf } from "./data.js";
import { state } from "./state.js";

/** @typedef {import("./data.js").Stop} Stop */

export const layers = campus.planes.map((plane) => ({
  ...plane,
  /** @type {Map<string, Path2D>} */
  paths: new Map(),
  /** @type {{stop: Stop, path: Path2D, box: number[]}[]} */
  rooms: [],
  /**
   * Stops that have no outline.
   * @type {Stop[]}
   */
  dots: [],
}));

/** @type {{name: string, box: number[], hasRooms: boolean}[]} */
export const buildings = [];

/** @template K @param {Map<K, Path2D>} paths @param {K} key */
export function pathIn(paths, key) {
  if (!paths.has(key)) paths.set(key, new Path2D());
  return /** @type {Path2D} */ (paths.get(key));
}

/** @type {Record<string, string>} */
const drawnAs = { lobby: "corridor", ramp: "stairs" };
const outlined = new Set();
for (const shape of campus.shapes) {
  const [layer, lines, path] = [layers[shape.plane], shape.lines.map(pointsOf), new Path2D()];
  for (const points of lines) {
    for (const [i, [x, y]] of points.entries()) i === 0 ? path.moveTo(x, y) : path.lineTo(x, y);
  }
  if (shape.kind === "building" && shape.name)
    buildings.push({ name: shape.name, box: bounds(lines.flat()), hasRooms: shape.stop === null });
  if (shape.stop === null) {
    pathIn(layer.paths, shape.closed ? (drawnAs[shape.kind] ?? shape.kind) : "line").addPath(path);
  } else {
    layer.rooms.push({ stop: campus.stops[shape.stop], path, box: bounds(lines.flat()) });
    outlined.add(shape.stop);
  }
}
for (const [i, stop] of campus.stops.entries()) if (stop.plane !== null && !outlined.has(i)) layers[stop.plane].dots.push(stop);
for (const { kind, guessed, from, to, ends } of campus.links) {
  if (layers[from].z !== layers[to].z) continue;
  const path = pathIn(
    layers[layers[from].level === null ? to : from].paths,
    guessed ? "guessed" : kind === "outdoor" ? "outdoor" : "indoor",
  );
  for (let i = 0; i < ends.length; i += 4) {
    path.moveTo(ends[i], ends[i + 1]);
    path.lineTo(ends[i + 2], ends[i + 3]);
  }
}

/** Lifts, stairs and ramps from one height to another. */
export const climbs = campus.links.filter(({ from, to }) => layers[from].z !== layers[to].z);

const lowestFirst = [...layers].sort((a, b) => a.z - b.z || (a.level ?? -Infinity) - (b.level ?? -Infinity));

/** @param {{level: number | null}} layer */
export const isShown = (layer) => state.floor === null || layer.level === null || layer.level === state.floor;

/** In the order of drawing. On a flat floor, outdoors lies under it. */
export const shownLayers = () =>
  state.floor === null ? lowestFirst : lowestFirst.filter(isShown).sort((a, b) => Number(b.level === null) - Number(a.level === null));

/** The points that "Show all" keeps in view: the rooms, unless they are few among the stops, since paths may run far beyond them. */
export function extent() {
  const placed = campus.stops.filter((stop) => stop.plane !== null && isShown(layers[stop.plane]));
  const isIndoors = 4 * campus.stops.filter((stop) => stop.kind === "room").length > campus.stops.length;
  const rooms = placed.filter((stop) => isIndoors && stop.kind === "room");
  const stops =
    rooms.length === 0 ? placed : campus.depot !== null && state.floor === null ? [...rooms, campus.stops[campus.depot]] : rooms;
  const corners = campus.links.flatMap(({ from, ends }) => [[ends[0], ends[1], layers[from].z]]);
  return stops.length > 1 ? stops.map((stop) => [stop.x, stop.y, layers[stop.plane ?? 0].z]) : corners;
}

/** A height factor at which the floors of a usual building just clear each other. */
export function clearSpread() {
  const heights = layers.flatMap((layer) => (layer.z > 0 ? [layer.z] : []));
  const widths = buildings.filter((building) => building.hasRooms).map(({ box }) => Math.sqrt((box[2] - box[0]) * (box[3] - box[1])));
  const width = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 4000;
  return Math.min(12, Math.max(2, Math.round((0.6 * width) / Math.max(300, Math.min(...heights)))));
}

/**
 * The topmost stop at a point of the screen.
 * @param {CanvasRenderingContext2D} context
 * @param {number} left
 * @param {number} top
 */
export function stopAt(context, left, top) {
  const reach = 8;
  context.resetTransform();
  for (const layer of [...shownLayers()].reverse()) {
    const [x, y] = unproject(left, top, layer.z);
    const isNear = (/** @type {Stop} */ stop) => {
      const at = project(stop.x, stop.y, layer.z);
      return Math.hypot(at[0] - left, at[1] - top) < reach;
    };
    const dot = layer.dots.find((stop) => Math.abs(stop.x - x) * camera.scale < 10 * reach && isNear(stop));
    const room = layer.rooms.find(
      ({ box, path }) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3] && context.isPointInPath(path, x, y),
    );
    if (dot ?? room) return dot ?? room?.stop ?? null;
  }
  return null;
}
