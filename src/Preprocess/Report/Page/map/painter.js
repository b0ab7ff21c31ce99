// Draws one frame of the map.
import { colours, robotColour } from "../common/palette.js";
import { groundFloor, robots } from "../data/campus.js";
import { segmentsDrivenBy } from "../data/tracks.js";
import { state } from "../state.js";
import { applyTransform, camera, project, transformAt } from "./camera.js";
import { drawLabels } from "./labels.js";
import { drawLayer, hairlineWidth } from "./layer-painter.js";
import { drawOverlays } from "./overlays.js";
import { changesHeight, isVisible, layers, linksBetweenHeights, visibleLayerOf, visibleLayers } from "./scene.js";
import { drawSymbols } from "./symbols.js";

/** @typedef {CanvasRenderingContext2D} Context */
/** @typedef {import("../data/schema.js").Segments} Segments */

const linkBetweenHeightsColour = "#1c253099";
const selectedPathWidthPx = 2.5;
const otherPathWidthPx = 1;
const ringRadiusPx = 16;
const ringWidthPx = 3;

/**
 * While the map is moving, fine lines, labels and the other robots' paths are left out to keep it smooth.
 * @param {Context} context
 * @param {boolean} isMoving
 */
export function paint(context, isMoving) {
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  context.lineJoin = "round";
  if (state.floor === null) drawAllFloors(context, isMoving);
  else drawFlatFloor(context, isMoving);
  strokeSegments(context, linksBetweenHeights, linkBetweenHeightsColour, hairlineWidth());
  drawRobotPaths(context, isMoving, changesHeight);
  drawSymbols(context);
  drawOverlays(context);
  if (!isMoving || state.isFollowing) drawLabels(context);
  drawSelectionRing(context);
}

/**
 * The paths at each height are drawn before the next height's layers, so that a floor hides the paths below it.
 * @param {Context} context
 * @param {boolean} isMoving
 */
function drawAllFloors(context, isMoving) {
  const visible = visibleLayers();
  for (const [index, layer] of visible.entries()) {
    drawLayer(context, layer, isMoving);
    const isLastAtItsHeight = visible[index + 1]?.z !== layer.z;
    if (isLastAtItsHeight) drawRobotPaths(context, isMoving, liesAt(layer.z));
  }
}

/**
 * @param {Context} context
 * @param {boolean} isMoving
 */
function drawFlatFloor(context, isMoving) {
  const visible = visibleLayers();
  // One floor is quick to draw, and whoever follows a robot needs its walls.
  for (const layer of visible) drawLayer(context, layer, isMoving && !state.isFollowing);
  const heights = new Set(visible.map((layer) => layer.z));
  for (const z of heights) drawRobotPaths(context, isMoving, liesAt(z));
}

/**
 * @param {number} z
 * @returns {(segments: Segments) => boolean}
 */
function liesAt(z) {
  return ({ from, to }) => layers[from].z === z && layers[to].z === z;
}

/**
 * The selected robot's path is the widest, and is drawn last so that it lies on top.
 * @param {Context} context
 * @param {boolean} isMoving
 * @param {(segments: Segments) => boolean} isIncluded
 */
function drawRobotPaths(context, isMoving, isIncluded) {
  const selected = state.robot;
  if (!selected || !state.showRobotPaths) return;
  const others = isMoving ? [] : robots.filter((robot) => robot !== selected);
  for (const robot of [...others, selected]) {
    const width = robot === selected ? selectedPathWidthPx : otherPathWidthPx;
    strokeSegments(context, segmentsDrivenBy(robot).filter(isIncluded), robotColour(robot), width);
  }
}

/**
 * @param {Context} context
 * @param {Segments[]} groups
 * @param {string} colour
 * @param {number} width
 */
function strokeSegments(context, groups, colour, width) {
  const path = new Path2D();
  for (const { from, to, ends } of groups) {
    if (!isVisible(layers[from]) || !isVisible(layers[to])) continue;
    const startTransform = transformAt(layers[from].z);
    const endTransform = transformAt(layers[to].z);
    for (let i = 0; i < ends.length; i += 4) {
      const start = applyTransform(startTransform, ends[i], ends[i + 1]);
      const end = applyTransform(endTransform, ends[i + 2], ends[i + 3]);
      path.moveTo(start[0], start[1]);
      path.lineTo(end[0], end[1]);
    }
  }
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke(path);
}

/** Returns the screen position of the selected stop or finding, or null if the current view does not include it. */
function selectionPosition() {
  const { stop, finding } = state;
  const layer = stop && visibleLayerOf(stop);
  if (stop && layer) return project(stop.x, stop.y, layer.z);
  if (!finding?.at) return null;
  // A finding has no height, so it can be placed only on a flat floor.
  const isOnShownFloor = (finding.level ?? groundFloor) === state.floor;
  return isOnShownFloor ? project(finding.at[0], finding.at[1], 0) : null;
}

/** @param {Context} context */
function drawSelectionRing(context) {
  const position = selectionPosition();
  if (!position) return;
  const [left, top] = position;
  context.beginPath();
  context.arc(left, top, ringRadiusPx, 0, 2 * Math.PI);
  // A white halo keeps the ring visible on dark areas.
  context.strokeStyle = colours.white;
  context.lineWidth = 2 * ringWidthPx;
  context.stroke();
  context.strokeStyle = colours.ink;
  context.lineWidth = ringWidthPx;
  context.stroke();
}
