// Draws the doors, the lifts that are points, and the guesses. They keep their size on the screen.
import { distance } from "../common/geometry.js";
import { clamp } from "../common/math.js";
import { colours } from "../common/palette.js";
import { campus, groundFloor, isConfirmed, isGuess, levelsOnTheGround, whenLoaded } from "../data/campus.js";
import { figures, isPoint } from "../data/figures.js";
import { state } from "../state.js";
import { applyTransform, camera, transformAt } from "./camera.js";
import { isVisible, pathFor } from "./scene.js";

/**
 * @typedef {object} Mark
 * @property {number[]} at
 * @property {number | null} level
 * @property {string} colour
 * @property {import("../data/figures.js").Figure | null} figure
 * @property {import("../data/schema.js").Finding | null} finding
 */

/** Below this scale, the doors of neighbouring rooms would merge. */
const minScale = 0.035;
const radiusCm = 35;
const minRadiusPx = 2;
const maxRadiusPx = 5;
const hitRadiusPx = 7;

const door = { label: "Door", colour: colours.white, isDot: true };
const shut = { label: "Closed", colour: colours.purple, isDot: true };
const guess = { label: "Guess", colour: colours.orange, isDot: true };

/** @type {import("../common/dom.js").LegendEntry[]} */
export const symbolLegend = [door, shut, guess];

/** @type {Mark[]} */
let marks = [];

/** @param {import("../data/figures.js").Figure} figure */
function markOfFigure(figure) {
  const { shape, level, lines } = figure;
  const open = shape.kind === "level-change" ? colours.ink : door.colour;
  return { at: lines[0][0], level, colour: shape.shut ? shut.colour : open, figure, finding: null };
}

/**
 * A guessed corridor is shaded instead.
 * @param {import("../data/schema.js").Finding} finding
 */
function marksOfGuess(finding) {
  const { at, level, code } = finding;
  if (at === null || code === "guessed-corridor") return [];
  return [{ at, level, colour: isConfirmed(finding) ? door.colour : guess.colour, figure: null, finding }];
}

whenLoaded(() => {
  marks = [...figures.filter(isPoint).map(markOfFigure), ...campus.findings.filter(isGuess).flatMap(marksOfGuess)];
});

/** On an upper floor, an entrance that has no level would look like a door of that floor. */
function visibleMarks() {
  if (state.floor === null || camera.scale < minScale) return [];
  const showsOutdoors = [groundFloor, ...levelsOnTheGround].includes(state.floor);
  return marks.filter((mark) => (mark.level === null ? showsOutdoors : isVisible(mark)));
}

/** @param {CanvasRenderingContext2D} context */
export function drawSymbols(context) {
  const radius = clamp(camera.scale * radiusCm, minRadiusPx, maxRadiusPx);
  const transform = transformAt(0);
  /** @type {Map<string, Path2D>} */
  const dotsByColour = new Map();
  for (const { at, colour } of visibleMarks()) {
    const [left, top] = applyTransform(transform, at[0], at[1]);
    if (left < 0 || top < 0 || left > camera.width || top > camera.height) continue;
    const dots = pathFor(dotsByColour, colour);
    dots.moveTo(left + radius, top);
    dots.arc(left, top, radius, 0, 2 * Math.PI);
  }
  context.strokeStyle = colours.ink;
  context.lineWidth = 1;
  for (const [colour, dots] of dotsByColour) {
    context.fillStyle = colour;
    context.fill(dots);
    context.stroke(dots);
  }
}

/**
 * Finds the nearest symbol at a point of the floor that is shown. Of two in one place, it takes the one on top.
 * @param {number[]} point
 */
export function symbolAt(point) {
  const near = visibleMarks().filter(({ at }) => distance(at, point) * camera.scale <= hitRadiusPx);
  return near
    .reverse()
    .sort((a, b) => distance(a.at, point) - distance(b.at, point))
    .at(0);
}
