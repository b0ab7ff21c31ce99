// The tool that moves and turns a floor plan.
import { button, html } from "../common/dom.js";
import { between } from "../common/geometry.js";
import { boundingBox } from "../common/math.js";
import { campus } from "../data/campus.js";
import { figures, isIndoorSpace, isNear, isSpace } from "../data/figures.js";
import { areaAt } from "../map/picking.js";
import { state, update } from "../state.js";
import { add, lineGeometry } from "./edit-features.js";
import { shownLevel, showPrompt, stopTool, useTool } from "./tool-prompt.js";

/** @typedef {import("../data/figures.js").Figure} Figure */

/** @param {Figure} figure */
const fileOf = ({ shape }) => campus.files[shape.object?.file ?? -1];

/** @param {string | null | undefined} building */
const spacesOf = (building) =>
  figures.filter((figure) => isSpace(figure) && figure.shape.object?.building === building);

/**
 * A move takes a whole file, so a file that also has the outdoor paths is not a floor plan that can be moved.
 * @param {string | undefined} file
 */
const isMovable = (file) =>
  !figures.some((figure) => figure.shape.kind === "path" && figure.level === null && fileOf(figure) === file);

/**
 * Gives the file of a building's floor that is shown, or of another of its floors.
 * @param {string} building
 */
export function movableFileOf(building) {
  const spaces = spacesOf(building);
  const space = spaces.find(({ level }) => level === state.floor) ?? spaces.at(0);
  return space && isMovable(fileOf(space)) ? (space.shape.object?.file ?? undefined) : undefined;
}

/** A floor plan at the place that the user has dragged it to. */
class Ghost {
  /** @param {string[]} files */
  constructor(files) {
    this.files = files;
    this.spaces = figures.filter((figure) => isSpace(figure) && files.includes(fileOf(figure)));
    const { minX, minY, maxX, maxY } = boundingBox(this.spaces.flatMap(({ lines }) => lines.flat()));
    this.from = between([minX, minY], [maxX, maxY]);
    this.to = this.from;
    this.degrees = 0;
  }

  /** @param {number[]} point */
  move([x, y]) {
    const radians = (this.degrees * Math.PI) / 180;
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const [east, north] = [x - this.from[0], y - this.from[1]];
    return [this.to[0] + east * cos - north * sin, this.to[1] + east * sin + north * cos];
  }

  /** Gives the outlines on the floor that is shown, or on all floors if it has none there. */
  lines() {
    const onFloor = this.spaces.filter(({ level }) => level === shownLevel());
    const shown = onFloor.length > 0 ? onFloor : this.spaces;
    return shown.flatMap(({ lines }) => lines.map((line) => line.map((point) => this.move(point))));
  }

  /** @param {number[]} point */
  holds(point) {
    return isNear({ box: boundingBox(this.lines().flat()) }, point);
  }
}

/** @param {Figure} space One of the spaces of the floor plan. */
function movePlanOf(space) {
  const allFiles = [...new Set(spacesOf(space.shape.object?.building).map(fileOf))].filter(isMovable);
  let ghost = new Ghost(allFiles);
  const show = () => update({ sketch: { lines: ghost.lines(), points: [ghost.to] } });

  const turn = /** @type {HTMLInputElement} */ (html("input", { type: "number", step: "any", value: 0 }));
  turn.oninput = () => {
    ghost.degrees = Number(turn.value) || 0;
    show();
  };
  const alone = /** @type {HTMLInputElement} */ (html("input", { type: "checkbox" }));
  alone.onchange = () => {
    const next = new Ghost(alone.checked ? [fileOf(space)] : allFiles);
    ghost = Object.assign(next, { to: ghost.move(next.from), degrees: ghost.degrees });
    show();
  };

  function finish() {
    const { files, from, to, degrees } = ghost;
    add(`Move ${files.join(", ")}`, { move: files.join(";"), turn: degrees }, lineGeometry([from, to]));
    stopTool();
  }

  /** @param {number[]} to */
  function putAt(to) {
    ghost.to = to;
    show();
  }

  useTool({
    name: "Move plan",
    onClick: (point) => ghost.holds(point) || putAt(point),
    grabs: (point) => ghost.holds(point),
    onDrag: (east, north) => putAt([ghost.to[0] + east, ghost.to[1] + north]),
    onFinish: finish,
  });
  show();
  showPrompt(
    "Drag the blue outline into place, or click where its middle belongs.",
    html("label", {}, "Degrees anticlockwise ", turn),
    allFiles.length > 1 && html("label", {}, alone, ` Only ${fileOf(space)}`),
    button("Move it", finish),
  );
}

/** @param {number | null} [file] If no floor plan is in this file, the user is asked to click one. */
export function startMove(file) {
  /** @param {Figure | undefined} space */
  function choose(space) {
    if (!space) showPrompt("Click a room or a corridor of the floor plan.");
    else if (isMovable(fileOf(space))) movePlanOf(space);
    else
      showPrompt(`${fileOf(space)} also has the outdoor paths. Only a floor plan in a file of its own can be moved.`);
  }

  useTool({
    name: "Move plan",
    onClick: (point) => choose([areaAt(point)].find((area) => area && isIndoorSpace(area))),
  });
  choose(figures.find((figure) => isIndoorSpace(figure) && figure.shape.object?.file === file));
}
