// Draws the areas, lines and stops of one layer.
import { getOrCreate } from "../common/collections.js";
import { clamp } from "../common/math.js";
import { colours } from "../common/palette.js";
import { whenLoaded } from "../data/campus.js";
import { state } from "../state.js";
import { applyTransform, camera, transformAt } from "./camera.js";
import { colourings } from "./colourings.js";
import { pathFor } from "./scene.js";

/** @typedef {CanvasRenderingContext2D} Context */
/** @typedef {import("./camera.js").Transform} Transform */
/** @typedef {import("./scene.js").Layer} Layer */

/** @type {Record<string, string>} */
const fillColours = {
  plaza: "#e4e8e2",
  planting: "#d5e4cc",
  water: "#d3e2ec",
  building: "#dfe3e8",
  "guessed-corridor": "#fbe9c9",
  corridor: colours.white,
  room: colours.grey,
  stairs: "#b9b0a3",
  lift: colours.ink,
  wall: "#7b8591",
};
const stylesBelowStops = ["plaza", "planting", "water", "building", "guessed-corridor", "corridor", "room"];
const stylesAboveStops = ["stairs", "lift", "wall"];

const outlineColour = "#1c253077";
const wallColour = "#1c2530cc";
const wayColour = "#566270";
const wallThicknessCm = 15;
const maxWallWidthPx = 3;
const indoorLinkColour = "#56627099";
const guessedLinkWidthPx = 1.5;
const guessedLinkDashesPx = [4, 2];

/** Below this scale, the walls of rooms would merge into a dark patch. */
const minScaleForWalls = 0.012;

const squareHalfSideCm = 120;
const minSquareHalfSidePx = 1.5;
const maxSquareHalfSidePx = 5;
const minOutlinedHalfSidePx = 2;

/** @type {import("../common/dom.js").LegendEntry[]} */
export const layerLegend = [
  { label: "Corridor", colour: fillColours.corridor },
  { label: "Guessed corridor", colour: fillColours["guessed-corridor"] },
  { label: "Wall", colour: wallColour, isLine: true },
  { label: "Lift", colour: fillColours.lift },
  { label: "Stairs or ramp", colour: fillColours.stairs },
  { label: "Outdoor path", colour: colours.path, isLine: true },
  {
    label: "Guessed link",
    colour: `repeating-linear-gradient(90deg, ${colours.red} 0 4px, #0000 0 6px)`,
    isLine: true,
  },
];

/** Gives the width of one pixel of the device, which is the quickest line for a canvas to draw. */
export const hairlineWidth = () => 1 / devicePixelRatio;

/**
 * The merged stop areas are cached by colouring and then by layer.
 * @type {Map<string, Map<Layer, Map<string, Path2D>>>}
 */
const mergedAreas = new Map();
whenLoaded(() => mergedAreas.clear());

/** @param {Layer} layer */
function stopAreasByColour(layer) {
  const byLayer = getOrCreate(mergedAreas, state.colouring, () => new Map());
  return /** @type {Map<string, Path2D>} */ (getOrCreate(byLayer, layer, mergeStopAreas));
}

/** @param {Layer} layer */
function mergeStopAreas(layer) {
  const { colourOf } = colourings[state.colouring];
  /** @type {Map<string, Path2D>} */
  const pathsByColour = new Map();
  for (const { stop, path } of layer.stopAreas) pathFor(pathsByColour, colourOf(stop)).addPath(path);
  return pathsByColour;
}

/**
 * @param {Context} context
 * @param {Layer} layer
 * @param {boolean} isMoving
 */
export function drawLayer(context, layer, isMoving) {
  const transform = transformAt(layer.z);
  fillAreas(context, layer, transform);
  strokePath(context, layer.pathsByStyle.get("outdoor"), transform, colours.path);
  if (!isMoving) strokeDetails(context, layer, transform);
  drawPointStops(context, layer, transform, isMoving);
}

/**
 * @param {Context} context
 * @param {Layer} layer
 * @param {Transform} transform
 */
function fillAreas(context, layer, [a, b, c, d, e, f]) {
  context.save();
  context.transform(a, b, c, d, e, f);
  for (const style of stylesBelowStops) fillPath(context, layer.pathsByStyle.get(style), fillColours[style]);
  for (const [colour, path] of stopAreasByColour(layer)) fillPath(context, path, colour);
  for (const style of stylesAboveStops) fillPath(context, layer.pathsByStyle.get(style), fillColours[style]);
  context.restore();
}

/**
 * @param {Context} context
 * @param {Layer} layer
 * @param {Transform} transform
 */
function strokeDetails(context, layer, transform) {
  const paths = layer.pathsByStyle;
  strokePath(context, paths.get("corridor"), transform, outlineColour);
  strokePath(context, paths.get("building"), transform, outlineColour);

  const isZoomedIn = camera.scale > minScaleForWalls;
  if (isZoomedIn) {
    // Wide lines are slow to draw, so only a single floor has them.
    const widthPx = state.floor === null ? 0 : Math.min(wallThicknessCm * camera.scale, maxWallWidthPx);
    const walls = [
      ...stopAreasByColour(layer).values(),
      ...["room", "stairs", "line"].map((style) => paths.get(style)),
    ];
    for (const path of walls) strokePath(context, path, transform, wallColour, Math.max(widthPx, hairlineWidth()));
    if (layer.level !== null) strokePath(context, paths.get("way"), transform, wayColour);
    strokePath(context, paths.get("shut-way"), transform, colours.purple, guessedLinkWidthPx);
  }

  // A floor whose corridors are mapped only as lines would be invisible without its links.
  if (state.showIndoorLinks || !(paths.has("corridor") || paths.has("guessed-corridor"))) {
    strokePath(context, paths.get("indoor"), transform, indoorLinkColour);
  }

  if (state.showIndoorLinks || (isZoomedIn && state.floor !== null)) {
    context.setLineDash(guessedLinkDashesPx);
    strokePath(context, paths.get("guessed"), transform, colours.red, guessedLinkWidthPx);
    context.setLineDash([]);
  }
}

/**
 * @param {Context} context
 * @param {Layer} layer
 * @param {Transform} transform
 * @param {boolean} isMoving
 */
function drawPointStops(context, layer, transform, isMoving) {
  const { colourOf } = colourings[state.colouring];
  const halfSide = clamp(camera.scale * squareHalfSideCm, minSquareHalfSidePx, maxSquareHalfSidePx);
  /** @type {Map<string, Path2D>} */
  const squaresByColour = new Map();
  for (const stop of layer.pointStops) {
    const [left, top] = applyTransform(transform, stop.x, stop.y);
    pathFor(squaresByColour, colourOf(stop)).rect(left - halfSide, top - halfSide, 2 * halfSide, 2 * halfSide);
  }

  const isOutlined = !isMoving && halfSide > minOutlinedHalfSidePx;
  context.strokeStyle = colours.ink;
  context.lineWidth = hairlineWidth();
  for (const [colour, squares] of squaresByColour) {
    fillPath(context, squares, colour);
    if (isOutlined) context.stroke(squares);
  }
}

/**
 * @param {Context} context
 * @param {Path2D | undefined} path
 * @param {string} colour
 */
function fillPath(context, path, colour) {
  if (!path) return;
  context.fillStyle = colour;
  context.fill(path);
}

/**
 * Transforms the path instead of the context, so that the lines of a tilted floor keep their width.
 * @param {Context} context
 * @param {Path2D | undefined} path
 * @param {Transform} transform
 * @param {string} colour
 */
function strokePath(context, path, transform, colour, width = hairlineWidth()) {
  if (!path) return;
  const onScreen = new Path2D();
  onScreen.addPath(path, new DOMMatrix(transform));
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke(onScreen);
}
