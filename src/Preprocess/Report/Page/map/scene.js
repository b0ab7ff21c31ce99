// Converts the campus to canvas paths, once. They are merged by plane and by style, so a frame needs few drawing calls.
import { getOrCreate, moveToFront } from "../common/collections.js";
import { campus, whenLoaded } from "../data/campus.js";
import { buildings, figures, isPoint, isWay } from "../data/figures.js";
import { state } from "../state.js";

/** @typedef {import("../common/math.js").Box} Box */
/** @typedef {import("../data/figures.js").Figure} Figure */
/** @typedef {import("../data/schema.js").LinkGroup} LinkGroup */
/** @typedef {import("../data/schema.js").Stop} Stop */
/** @typedef {{stop: Stop, path: Path2D, box: Box}} StopArea */
/** @typedef {{name: string, box: Box, hasRooms: boolean}} Building */

/**
 * Everything that is drawn on one plane.
 * @typedef {object} Layer
 * @property {number | null} level
 * @property {number} z
 * @property {Map<string, Path2D>} pathsByStyle The links, and the shapes that have no stop.
 * @property {StopArea[]} stopAreas The shapes that take the colour of a stop.
 * @property {Stop[]} pointStops The stops that have no shape, which are drawn as small squares.
 */

/**
 * Each plane has the layer with the same index.
 * @type {Layer[]}
 */
export let layers = [];

/** @type {Building[]} */
export let namedBuildings = [];

/**
 * Lifts, stairs and ramps lie in no layer, so their path is built for each frame.
 * @type {LinkGroup[]}
 */
export let linksBetweenHeights = [];

/** @type {Layer[]} */
let layersFromLowest = [];

/** @param {import("../data/schema.js").Segments} segments */
export const changesHeight = ({ from, to }) => layers[from].z !== layers[to].z;

const createPath = () => new Path2D();

/**
 * @template K
 * @param {Map<K, Path2D>} paths
 * @param {K} key
 */
export const pathFor = (paths, key) => getOrCreate(paths, key, createPath);

/**
 * @param {Path2D} path
 * @param {number[][][]} lines
 */
export function addLines(path, lines) {
  for (const points of lines) {
    path.moveTo(points[0][0], points[0][1]);
    for (let i = 1; i < points.length; i++) path.lineTo(points[i][0], points[i][1]);
  }
  return path;
}

/** @param {Figure} figure */
function styleOfFigure(figure) {
  const { kind, closed, shut } = figure.shape;
  if (isWay(figure)) return shut ? "shut-way" : "way";
  if (!closed) return "line";
  if (kind === "lobby" || kind === "confirmed-corridor") return "corridor";
  if (kind === "ramp") return "stairs";
  if (["barrier", "railway", "void", "building-site"].includes(kind)) return "wall";
  return kind;
}

/** @param {LinkGroup} links */
function styleOfLinks(links) {
  if (links.guessed) return "guessed";
  return links.kind === "outdoor" ? "outdoor" : "indoor";
}

/** @param {Figure} figure */
function addFigure(figure) {
  const { shape, lines, box } = figure;
  const layer = layers[shape.plane];
  if (shape.stop === null) addLines(pathFor(layer.pathsByStyle, styleOfFigure(figure)), lines);
  else layer.stopAreas.push({ stop: campus.stops[shape.stop], path: addLines(new Path2D(), lines), box });

  // An outline is given a stop only if the building has no rooms.
  const hasRooms = shape.stop === null;
  const name = shape.name ?? (buildings.get(shape.building ?? "")?.rooms ? shape.building : null);
  if (shape.kind === "building" && name) namedBuildings.push({ name, box, hasRooms });
}

function addPointStops() {
  const stopsWithShape = new Set(campus.shapes.map((shape) => shape.stop));
  for (const [index, stop] of campus.stops.entries()) {
    if (stop.plane !== null && !stopsWithShape.has(index)) layers[stop.plane].pointStops.push(stop);
  }
}

/** @param {LinkGroup} links */
function addFlatLinks(links) {
  const { from, to, ends } = links;
  // A link from outdoors into a building is shown with the floor that it enters.
  const layer = layers[from].level === null ? layers[to] : layers[from];
  const path = pathFor(layer.pathsByStyle, styleOfLinks(links));
  for (let i = 0; i < ends.length; i += 4) {
    path.moveTo(ends[i], ends[i + 1]);
    path.lineTo(ends[i + 2], ends[i + 3]);
  }
}

/**
 * Sorts by height, and at the same height by level with the outdoors first.
 * @param {Layer} a
 * @param {Layer} b
 */
function compareHeights(a, b) {
  if (a.z !== b.z) return a.z - b.z;
  return (a.level ?? -Infinity) - (b.level ?? -Infinity);
}

whenLoaded(() => {
  layers = campus.planes.map(({ level, z }) => ({ level, z, pathsByStyle: new Map(), stopAreas: [], pointStops: [] }));
  layersFromLowest = [...layers].sort(compareHeights);
  namedBuildings = [];
  linksBetweenHeights = campus.links.filter(changesHeight);
  figures.filter((figure) => !isPoint(figure)).forEach(addFigure);
  addPointStops();
  campus.links.filter((links) => !changesHeight(links)).forEach(addFlatLinks);
});

/**
 * Tells whether the current view includes a level. The outdoors is always included.
 * @param {{level: number | null}} place
 */
export const isVisible = ({ level }) => state.floor === null || level === null || level === state.floor;

/** Lists the layers in drawing order. A floor that is shown flat lies over the outdoors, even if it is a basement. */
export function visibleLayers() {
  if (state.floor === null) return layersFromLowest;
  return moveToFront(layersFromLowest.filter(isVisible), (layer) => layer.level === null);
}

/**
 * Returns a stop's layer, or null if the current view does not include it.
 * @param {Stop} stop
 */
export function visibleLayerOf(stop) {
  if (stop.plane === null) return null;
  const layer = layers[stop.plane];
  return isVisible(layer) ? layer : null;
}
