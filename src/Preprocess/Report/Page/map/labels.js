// Draws names on the map. The most useful come first, and a name that would overlap an earlier one is left out.
import { moveToFront } from "../common/collections.js";
import { truncate } from "../common/format.js";
import { colours } from "../common/palette.js";
import { depot } from "../data/campus.js";
import { state } from "../state.js";
import { applyTransform, camera, project, transformAt } from "./camera.js";
import { namedBuildings, visibleLayerOf, visibleLayers } from "./scene.js";

const maxLabelLength = 28;
const lineHeightPx = 14;
const paddingPx = 2;
const haloColour = "#ffffffdd";
const haloWidthPx = 3;

const boldFont = "bold 12px system-ui, sans-serif";
const plainFont = "12px system-ui, sans-serif";
const smallFont = "11px system-ui, sans-serif";

// A label is drawn this far below or above what it names.
const belowDepotPx = 20;
const belowBuildingPx = 8;
const abovePointStopPx = 12;

// A label may be this many times as wide as what it names, so more labels appear as the reader zooms in.
const buildingWithRoomsWidthFactor = 8;
const otherBuildingWidthFactor = 1.5;
const roomWidthFactor = 1.2;

/** A stop with no shape has no width, so its label may cover this much of the map. */
const pointStopLabelWidthCm = 600;

/** Draws the labels of one frame, and remembers where they are. */
class LabelPlacer {
  /** @param {CanvasRenderingContext2D} context */
  constructor(context) {
    this.context = context;
    /** @type {{left: number, top: number, halfWidth: number}[]} */
    this.placed = [];
  }

  /** @param {string} font */
  setFont(font) {
    this.context.font = font;
  }

  /**
   * Draws a label unless it is off the screen, is too wide or would overlap another.
   * @param {string} name
   * @param {number} left
   * @param {number} top
   * @param {number} maxWidthPx
   */
  tryDraw(name, left, top, maxWidthPx) {
    if (left < 0 || top < 0 || left > camera.width || top > camera.height) return;
    const text = truncate(name, maxLabelLength);
    const halfWidth = this.context.measureText(text).width / 2 + paddingPx;
    if (2 * halfWidth > maxWidthPx) return;
    const overlaps = this.placed.some(
      (other) => Math.abs(other.left - left) < halfWidth + other.halfWidth && Math.abs(other.top - top) < lineHeightPx,
    );
    if (overlaps) return;
    this.placed.push({ left, top, halfWidth });
    this.context.strokeText(text, left, top);
    this.context.fillText(text, left, top);
  }
}

/** @param {CanvasRenderingContext2D} context */
export function drawLabels(context) {
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = colours.ink;
  context.strokeStyle = haloColour;
  context.lineWidth = haloWidthPx;

  const placer = new LabelPlacer(context);
  labelDepot(placer);
  const buildings = moveToFront(namedBuildings, (building) => building.hasRooms);
  for (const building of buildings) labelBuilding(placer, building);
  if (state.floor === null) return;
  for (const layer of visibleLayers()) labelStops(placer, layer);
}

/** @param {LabelPlacer} placer */
function labelDepot(placer) {
  const layer = depot && visibleLayerOf(depot);
  if (!depot || !layer) return;
  const [left, top] = project(depot.x, depot.y, layer.z);
  placer.setFont(boldFont);
  placer.tryDraw("Depot", left, top + belowDepotPx, Infinity);
}

/**
 * @param {LabelPlacer} placer
 * @param {import("./scene.js").Building} building
 */
function labelBuilding(placer, { name, box, hasRooms }) {
  const { minX, minY, maxX, maxY } = box;
  const corners = [project(minX, minY, 0), project(minX, maxY, 0), project(maxX, minY, 0), project(maxX, maxY, 0)];
  const bottom = Math.max(...corners.map(([, top]) => top));
  const [left] = project((minX + maxX) / 2, (minY + maxY) / 2, 0);
  const widthFactor = hasRooms ? buildingWithRoomsWidthFactor : otherBuildingWidthFactor;
  placer.setFont(hasRooms ? boldFont : plainFont);
  placer.tryDraw(name, left, bottom + belowBuildingPx, widthFactor * (maxX - minX) * camera.scale);
}

/** @param {import("../data/schema.js").Stop} stop */
const nameOf = (stop) => stop.names[0] ?? stop.key;

/**
 * @param {LabelPlacer} placer
 * @param {import("./scene.js").Layer} layer
 */
function labelStops(placer, layer) {
  const transform = transformAt(layer.z);
  placer.setFont(smallFont);
  for (const { stop, box } of layer.stopAreas) {
    if (stop.kind !== "room") continue;
    const [left, top] = applyTransform(transform, stop.x, stop.y);
    placer.tryDraw(nameOf(stop), left, top, roomWidthFactor * (box.maxX - box.minX) * camera.scale);
  }
  for (const stop of layer.pointStops) {
    if (stop.kind === "building") continue;
    const [left, top] = applyTransform(transform, stop.x, stop.y);
    // Such a room shows on every floor, because the map does not say which it is on.
    const name = stop.kind === "room" && layer.level === null ? `${nameOf(stop)} (no level)` : nameOf(stop);
    placer.tryDraw(name, left, top - abovePointStopPx, pointStopLabelWidthCm * camera.scale);
  }
}
