// Reads a robot's track, to find where it is at a given time and which segments it drives.
import { getOrCreate } from "../common/collections.js";
import { clamp, interpolate } from "../common/math.js";
import { campus, robots, whenLoaded } from "./campus.js";

/** @typedef {import("./schema.js").Robot} Robot */
/** @typedef {import("./schema.js").Segments} Segments */

const numbersPerPoint = 4;
const unknownPlane = -1;

/** @type {Map<Robot, Segments[]>} */
const segmentsByRobot = new Map();
whenLoaded(() => segmentsByRobot.clear());

export const hasRobotPaths = () => robots.some((robot) => robot.track.length > 0);

/** @param {number[]} track */
const pointCount = (track) => track.length / numbersPerPoint;

/**
 * @param {number[]} track
 * @param {number} index
 */
function pointAt(track, index) {
  const offset = index * numbersPerPoint;
  return { time: track[offset], x: track[offset + 1], y: track[offset + 2], plane: track[offset + 3] };
}

/**
 * Finds the last point that is not after a time, by binary search. Returns 0 if there is none.
 * @param {number[]} track
 * @param {number} time
 */
function indexAtTime(track, time) {
  let low = 0;
  let high = pointCount(track) - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (track[middle * numbersPerPoint] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Returns null if the robot's position is not known at that time.
 * @param {Robot} robot
 * @param {number} time
 */
export function positionAt({ track }, time) {
  if (track.length === 0) return null;
  const index = indexAtTime(track, time);
  const from = pointAt(track, index);
  if (from.plane === unknownPlane) return null;

  const next = pointAt(track, Math.min(index + 1, pointCount(track) - 1));
  const isMoving = next.time > from.time && next.plane !== unknownPlane;
  const to = isMoving ? next : from;
  const fraction = isMoving ? clamp((time - from.time) / (to.time - from.time), 0, 1) : 0;
  const fromPlane = campus.planes[from.plane];
  const toPlane = campus.planes[to.plane];
  return {
    x: interpolate(from.x, to.x, fraction),
    y: interpolate(from.y, to.y, fraction),
    z: interpolate(fromPlane.z, toPlane.z, fraction),
    level: fraction < 0.5 ? fromPlane.level : toPlane.level,
  };
}

/**
 * Lists each segment that a robot drives once, however often and in whichever direction it is driven.
 * @param {Robot} robot
 */
export const segmentsDrivenBy = (robot) => getOrCreate(segmentsByRobot, robot, collectSegments);

/** @param {Robot} robot */
function collectSegments({ track }) {
  /** @type {Map<string, Segments>} */
  const groupsByPlanes = new Map();
  const seen = new Set();
  for (let index = 1; index < pointCount(track); index++) {
    const start = pointAt(track, index - 1);
    const end = pointAt(track, index);
    if (start.plane === unknownPlane || end.plane === unknownPlane) continue;

    const endKeys = [start, end].map(({ x, y, plane }) => `${x} ${y} ${plane}`);
    const key = endKeys.sort().join();
    if (seen.has(key)) continue;
    seen.add(key);

    const createGroup = () => ({ from: start.plane, to: end.plane, ends: /** @type {number[]} */ ([]) });
    const group = getOrCreate(groupsByPlanes, `${start.plane} ${end.plane}`, createGroup);
    group.ends.push(start.x, start.y, end.x, end.y);
  }
  return [...groupsByPlanes.values()];
}
