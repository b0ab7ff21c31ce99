// Plane geometry. A point is an array of an x and a y, and a line is an array of points.
import { clamp, interpolate } from "./math.js";

/**
 * @param {number[]} a
 * @param {number[]} b
 */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * @param {number[]} a
 * @param {number[]} b
 */
export const between = (a, b, fraction = 0.5) => [interpolate(a[0], b[0], fraction), interpolate(a[1], b[1], fraction)];

/**
 * @param {number[]} point
 * @param {number[]} start
 * @param {number[]} end
 */
function nearestOnSegment([x, y], start, end) {
  const east = end[0] - start[0];
  const north = end[1] - start[1];
  const along = (x - start[0]) * east + (y - start[1]) * north;
  return along === 0 ? start : between(start, end, clamp(along / (east * east + north * north), 0, 1));
}

/**
 * @param {number[]} point
 * @param {number[][][]} lines
 */
export function nearestOn(point, lines) {
  let nearest = lines[0][0];
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const candidate = nearestOnSegment(point, line[i - 1], line[i]);
      if (distance(point, candidate) < distance(point, nearest)) nearest = candidate;
    }
  }
  return nearest;
}

/**
 * @param {number[]} point
 * @param {number[][][]} lines
 */
export const distanceTo = (point, lines) => distance(point, nearestOn(point, lines));

/**
 * A point is inside if a ray from it crosses the rings an odd number of times.
 * @param {number[]} point
 * @param {number[][][]} rings
 */
export function isInside([x, y], rings) {
  let isOdd = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [startX, startY] = ring[i - 1];
      const [endX, endY] = ring[i];
      if (startY > y === endY > y) continue;
      if (x < interpolate(startX, endX, (y - startY) / (endY - startY))) isOdd = !isOdd;
    }
  }
  return isOdd;
}
