// Decodes the shapes of the campus, and answers questions about what is where.
import { getOrCreate } from "../common/collections.js";
import { between, distanceTo, isInside } from "../common/geometry.js";
import { ascending, boundingBox } from "../common/math.js";
import { campus, levelOf, whenLoaded } from "./campus.js";

/**
 * A shape with its points.
 * @typedef {object} Figure
 * @property {import("./schema.js").Shape} shape
 * @property {number | null} level
 * @property {number[][][]} lines
 * @property {import("../common/math.js").Box} box
 */

/** @typedef {{key: string, figure: Figure, levels: number[], rooms: number}} Building */

const spaceKinds = new Set(["plaza", "corridor", "room", "lobby", "ramp", "stairs", "lift"]);

/** An entrance lies on the outline, and a door may lie a little outside it. */
const buildingMarginCm = 100;

/** @type {Figure[]} */
export let figures = [];

/** @type {Map<string, Building>} */
export let buildings = new Map();

/** @type {Map<string, Figure[]>} */
let figuresById = new Map();

/**
 * Only a served page knows the ids.
 * @param {string | null} id
 */
export const figuresWithId = (id) => figuresById.get(id ?? "") ?? [];

/** @param {Figure} figure */
export const isSpace = ({ shape }) => spaceKinds.has(shape.kind);

/** @param {Figure} figure */
export const isIndoorSpace = (figure) => isSpace(figure) && figure.level !== null;

/** @param {Figure} figure */
export const isWay = ({ shape }) => shape.kind === "path" || shape.kind === "level-change";

/** @param {Figure} figure */
export const isPoint = ({ lines }) => lines.length === 1 && lines[0].length === 1;

/**
 * Gives a point on a figure or inside it. It avoids the corners, which other figures may share.
 * @param {Figure} figure
 */
export function pointOn({ shape, lines: [line] }) {
  const half = Math.floor(line.length / 2);
  return shape.middle ?? between(line[Math.max(0, half - 1)], line[half]);
}

/** @param {Figure} figure */
export const boxArea = ({ box }) => (box.maxX - box.minX) * (box.maxY - box.minY);

/**
 * Tells whether a figure's box comes within a distance of a point.
 * @param {Pick<Figure, "box">} figure
 * @param {number[]} point
 */
export function isNear({ box }, [x, y], reachCm = 0) {
  return box.minX - reachCm <= x && x <= box.maxX + reachCm && box.minY - reachCm <= y && y <= box.maxY + reachCm;
}

/**
 * @param {Figure} figure
 * @param {number[]} point
 */
export const covers = (figure, point) => figure.shape.closed && isNear(figure, point) && isInside(point, figure.lines);

/**
 * Finds the building that a point is in or next to.
 * @param {number[]} point
 */
export function buildingAt(point) {
  const near = [...buildings.values()].filter(({ figure }) => isNear(figure, point, buildingMarginCm));
  const inside = near.filter(({ figure }) => covers(figure, point));
  const smallest = inside.sort((a, b) => boxArea(a.figure) - boxArea(b.figure)).at(0);
  return smallest ?? near.find(({ figure }) => distanceTo(point, figure.lines) <= buildingMarginCm);
}

/** @param {number[]} deltas One of the lines of a shape. */
function decodeLine(deltas) {
  const points = [];
  let x = 0;
  let y = 0;
  for (let i = 0; i < deltas.length; i += 2) {
    x += deltas[i];
    y += deltas[i + 1];
    points.push([x, y]);
  }
  return points;
}

/** @param {import("./schema.js").Shape} shape */
function toFigure(shape) {
  const lines = shape.lines.map(decodeLine);
  return { shape, level: levelOf(shape), lines, box: boundingBox(lines.flat()) };
}

function listBuildings() {
  /** @type {Map<string | null, import("./schema.js").Stop[]>} */
  const rooms = new Map();
  for (const stop of campus.stops) {
    if (stop.kind === "room") getOrCreate(rooms, stop.building, () => []).push(stop);
  }
  return figures.flatMap((figure) => {
    const key = figure.shape.building;
    if (key === null) return [];
    const own = rooms.get(key) ?? [];
    const levels = ascending(new Set(own.flatMap((room) => levelOf(room) ?? [])));
    return [{ key, figure, levels, rooms: own.length }];
  });
}

whenLoaded(() => {
  figures = campus.shapes.filter((shape) => shape.lines.length > 0).map(toFigure);
  buildings = new Map(listBuildings().map((building) => [building.key, building]));
  figuresById = new Map();
  for (const figure of figures) {
    const id = figure.shape.object?.id;
    if (id) getOrCreate(figuresById, id, () => []).push(figure);
  }
});
