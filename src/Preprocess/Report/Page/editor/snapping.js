// Moves a click onto the wall, door or path that it is near, because the network joins only what touches.
import { distanceTo, nearestOn } from "../common/geometry.js";
import { figures, isIndoorSpace, isNear, isPoint, isWay } from "../data/figures.js";
import { camera } from "../map/camera.js";
import { isVisible } from "../map/scene.js";

/** @typedef {import("../data/figures.js").Figure} Figure */
/** @typedef {{at: number[], figure: Figure | null}} Snap */

const reachPx = 10;

/**
 * @param {number[]} point
 * @param {((figure: Figure) => boolean)[]} tests The figures that pass an earlier test are preferred.
 * @returns {Snap}
 */
function snap(point, tests) {
  const reachCm = reachPx / camera.scale;
  const near = figures
    .filter((figure) => isVisible(figure) && isNear(figure, point, reachCm))
    .map((figure) => ({ figure, gapCm: distanceTo(point, figure.lines) }))
    .filter(({ gapCm }) => gapCm <= reachCm)
    .sort((a, b) => a.gapCm - b.gapCm);
  for (const test of tests) {
    const figure = near.find((entry) => test(entry.figure))?.figure;
    if (figure) return { at: nearestOn(point, figure.lines), figure };
  }
  return { at: point, figure: null };
}

/** @param {Figure} figure */
const isWall = (figure) => isIndoorSpace(figure) || ["wall", "barrier"].includes(figure.shape.kind);

/** @param {number[]} point */
export const snapToWall = (point) => snap(point, [isWall, ({ shape }) => shape.kind === "building", isWay]);

/** @param {number[]} point */
export const snapToNetwork = (point) => snap(point, [isPoint, isWay]);

/** @param {number[]} point */
export const noSnap = (point) => snap(point, []);
