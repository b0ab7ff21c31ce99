// Draws what lies over the map for a while: the selected object, a route, and the sketch of an edit.
import { colours } from "../common/palette.js";
import { campus } from "../data/campus.js";
import { isPoint } from "../data/figures.js";
import { state } from "../state.js";
import { project } from "./camera.js";
import { addLines, isVisible } from "./scene.js";

const lineWidthPx = 3;
const haloWidthPx = 6;
const vertexRadiusPx = 4;
const selectedPointRadiusPx = 9;
const routeColour = "#332288";
const otherFloorDashesPx = [2, 6];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[][][]} lines Each point has an x, a y and perhaps a z.
 * @param {string} colour
 */
function strokeLines(context, lines, colour, z = 0, widthPx = lineWidthPx) {
  const onScreen = lines.map((line) => line.map((point) => project(point[0], point[1], point[2] ?? z)));
  strokeWithHalo(context, addLines(new Path2D(), onScreen), colour, widthPx);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} path
 * @param {string} colour
 */
function strokeWithHalo(context, path, colour, widthPx = lineWidthPx) {
  context.strokeStyle = colours.white;
  context.lineWidth = (widthPx * haloWidthPx) / lineWidthPx;
  context.stroke(path);
  context.strokeStyle = colour;
  context.lineWidth = widthPx;
  context.stroke(path);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} point
 * @param {number} radiusPx
 */
function strokeCircle(context, [x, y], radiusPx, z = 0) {
  const [left, top] = project(x, y, z);
  const circle = new Path2D();
  circle.arc(left, top, radiusPx, 0, 2 * Math.PI);
  strokeWithHalo(context, circle, colours.blue);
}

/** @param {CanvasRenderingContext2D} context */
function drawSelectedFigure(context) {
  const { figure } = state;
  if (!figure || !isVisible(figure)) return;
  const { z } = campus.planes[figure.shape.plane];
  if (isPoint(figure)) strokeCircle(context, figure.lines[0][0], selectedPointRadiusPx, z);
  else strokeLines(context, figure.lines, colours.blue, z, 2);
}

/** @param {CanvasRenderingContext2D} context */
function drawRoute(context) {
  for (const leg of state.route) {
    context.setLineDash(isVisible(leg) ? [] : otherFloorDashesPx);
    strokeLines(context, [leg.points], routeColour);
  }
  context.setLineDash([]);
}

/** @param {CanvasRenderingContext2D} context */
export function drawOverlays(context) {
  drawSelectedFigure(context);
  drawRoute(context);
  if (!state.sketch) return;
  const { lines, points } = state.sketch;
  strokeLines(context, lines, colours.blue, 0, lines.length > 1 ? 1 : lineWidthPx);
  for (const point of points) strokeCircle(context, point, vertexRadiusPx);
}
