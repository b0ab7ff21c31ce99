// A parallel projection. Each floor is then one affine transform, which lets the canvas draw it from paths made once.
import { state } from "./state.js";

const firstTurn = -0.45;
const firstTilt = 0.5;

export const camera = { x: 0, y: 0, z: 0, scale: 0.01, turn: firstTurn, tilt: firstTilt, width: 1, height: 1 };

/**
 * From a plane's x and y to the screen, in the order of setTransform. A flat view has north up.
 * @param {number} z
 */
export function transform(z) {
  const [turn, tilt] = state.floor === null ? [camera.turn, camera.tilt] : [0, Math.PI / 2];
  const [cos, sin, depth] = [Math.cos(turn) * camera.scale, Math.sin(turn) * camera.scale, Math.sin(tilt)];
  const [a, b, c, d] = [cos, -sin * depth, -sin, -cos * depth];
  const rise = (z - camera.z) * state.spread * Math.cos(tilt) * camera.scale;
  return [a, b, c, d, camera.width / 2 - a * camera.x - c * camera.y, camera.height / 2 - b * camera.x - d * camera.y - rise];
}

/** @param {number[]} matrix @param {number} x @param {number} y */
export const apply = ([a, b, c, d, e, f], x, y) => [a * x + c * y + e, b * x + d * y + f];

/** @param {number} x @param {number} y @param {number} z */
export const project = (x, y, z) => apply(transform(z), x, y);

/**
 * The point of a plane under a point of the screen.
 * @param {number} left
 * @param {number} top
 * @param {number} z
 */
export function unproject(left, top, z) {
  const [a, b, c, d, e, f] = transform(z);
  const area = a * d - b * c;
  return [(d * (left - e) - c * (top - f)) / area, (a * (top - f) - b * (left - e)) / area];
}

/**
 * Moves the picture by so many pixels.
 * @param {number} right
 * @param {number} down
 */
export function pan(right, down) {
  [camera.x, camera.y] = unproject(camera.width / 2 - right, camera.height / 2 - down, camera.z);
}

/** @param {number} factor */
export function zoom(factor, left = camera.width / 2, top = camera.height / 2) {
  const scale = Math.min(2, Math.max(1e-5, camera.scale * factor));
  const [right, down] = [left - camera.width / 2, top - camera.height / 2];
  pan(-right, -down);
  camera.scale = scale;
  pan(right, down);
}

/** @param {number} turn @param {number} tilt */
export function orbit(turn, tilt) {
  if (state.floor !== null) return;
  camera.turn += turn;
  camera.tilt = Math.min(1.45, Math.max(0.12, camera.tilt + tilt));
}

/** @param {number[][]} points Each is x, y, z. */
export function fit(points) {
  const margin = 90;
  if (points.length === 0) return;
  const z = points.reduce((sum, point) => sum + point[2], 0) / points.length;
  Object.assign(camera, { x: points[0][0], y: points[0][1], z, scale: 1, turn: firstTurn, tilt: firstTilt });
  const [left, top, right, bottom] = bounds(points.map(([x, y, z]) => project(x, y, z)));
  pan((camera.width - left - right) / 2, (camera.height - top - bottom) / 2);
  camera.scale = Math.max(1e-5, Math.min(0.3, (camera.width - margin) / (right - left + 1), (camera.height - margin) / (bottom - top + 1)));
}

/**
 * Least x and y, then greatest.
 * @param {number[][]} points
 */
export function bounds(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  return box;
}
