// Finds what the reader means by a click on the map.
import { distanceTo } from "../common/geometry.js";
import { campus } from "../data/campus.js";
import { boxArea, covers, figures, isNear, isPoint } from "../data/figures.js";
import { state } from "../state.js";
import { camera, unproject } from "./camera.js";
import { stopAt } from "./hit-test.js";
import { context } from "./map.js";
import { isVisible } from "./scene.js";
import { symbolAt } from "./symbols.js";

/** @typedef {import("../data/figures.js").Figure} Figure */

const lineReachPx = 4;

/** Below this scale, nearly every click would hit some line. */
const minScaleForLines = 0.02;

/** @param {number[]} point */
function lineAt(point) {
  if (camera.scale < minScaleForLines) return undefined;
  const reachCm = lineReachPx / camera.scale;
  const lines = figures.filter((figure) => !figure.shape.closed && !isPoint(figure) && isVisible(figure));
  const near = lines.filter((line) => isNear(line, point, reachCm) && distanceTo(point, line.lines) <= reachCm);
  return near.sort((a, b) => distanceTo(point, a.lines) - distanceTo(point, b.lines)).at(0);
}

/**
 * Finds the smallest area at a point of the floor that is shown. A floor plan lies over the outdoors.
 * @param {number[]} point
 */
export function areaAt(point) {
  const areas = figures.filter((figure) => isVisible(figure) && covers(figure, point));
  return areas.sort((a, b) => Number(a.level === null) - Number(b.level === null) || boxArea(a) - boxArea(b)).at(0);
}

/**
 * Gives a stop with the figure that the editor would change for it.
 * @param {import("../data/schema.js").Stop | null} stop
 */
export function selectionOf(stop) {
  /** @param {Figure} figure */
  const showsStop = ({ shape }) =>
    stop?.kind === "building" ? shape.building === stop.key : shape.stop !== null && campus.stops[shape.stop] === stop;
  return { stop, finding: null, figure: (campus.editor && stop && figures.find(showsStop)) || null };
}

/**
 * Only the editor selects objects that are no stops, and only on a flat floor.
 * @param {number} left
 * @param {number} top
 * @returns {Pick<import("../state.js").State, "stop" | "finding" | "figure">}
 */
export function selectionAt(left, top) {
  const point = unproject(left, top, 0);
  const symbol = symbolAt(point);
  if (symbol?.finding) return { stop: null, finding: symbol.finding, figure: null };
  const stop = stopAt(context, left, top);
  if (!campus.editor || state.floor === null) return selectionOf(stop);

  const isPointStop =
    stop !== null && !figures.some(({ shape }) => shape.stop !== null && campus.stops[shape.stop] === stop);
  const figure = symbol?.figure ?? (isPointStop ? null : lineAt(point));
  if (!figure && stop) return selectionOf(stop);
  return { stop: null, finding: null, figure: figure ?? areaAt(point) ?? null };
}
