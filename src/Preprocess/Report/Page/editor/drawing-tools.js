// The tools that add a door, a link, a lift or a barrier.
import { button, html, textForm } from "../common/dom.js";
import { between, distance } from "../common/geometry.js";
import { levels } from "../data/campus.js";
import { buildingAt, covers, isWay } from "../data/figures.js";
import { areaAt } from "../map/picking.js";
import { update } from "../state.js";
import { add, lineGeometry, pointGeometry } from "./edit-features.js";
import { noSnap, snapToNetwork, snapToWall } from "./snapping.js";
import { shownLevel, showPrompt, useTool } from "./tool-prompt.js";

/** @typedef {import("./snapping.js").Snap} Snap */

/** @type {Record<string, Record<string, string>>} */
const doorTags = {
  Door: { door: "yes" },
  "Automatic door": { door: "yes", automatic_door: "yes" },
  Opening: { door: "no" },
  Entrance: { entrance: "yes" },
  "Outdoor gate": { barrier: "gate" },
};

/**
 * @param {number[]} point
 * @param {number | null} level
 */
function describePlace(point, level) {
  const building = buildingAt(point);
  if (level === null) return building ? `near ${building.key}` : "outdoors";
  return building ? `on level ${level} of ${building.key}` : `on level ${level}`;
}

/**
 * @param {string} kind
 * @param {number[]} at
 * @param {number} shown The level that is shown.
 */
export function addDoor(kind, at, shown) {
  const tags = doorTags[kind];
  const level = tags.barrier ? null : shown;
  const note = `Add ${/^[AEO]/.test(kind) ? "an" : "a"} ${kind.toLowerCase()} ${describePlace(at, level)}`;
  add(note, level === null ? tags : { ...tags, level: `${level}` }, pointGeometry(at));
}

/** @param {string} kind */
export function startDoor(kind) {
  const options = Object.keys(doorTags).map((name) => html("option", {}, name));
  const select = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Kind of door" }, ...options));
  select.value = kind;
  useTool({
    name: "Door",
    onHover: (point) => update({ sketch: { lines: [], points: [snapToWall(point).at] } }),
    onClick: (point) => addDoor(select.value, snapToWall(point).at, shownLevel()),
  });
  showPrompt("Click the wall where the door is.", select);
}

export function startLift() {
  /** @param {number[]} point */
  function askForLevels(point) {
    const { at } = snapToNetwork(point);
    const building = buildingAt(at);
    const served = building?.levels.length ? building.levels : levels;
    const note = building ? `Add a lift to ${building.key}` : "Add a lift";
    const form = textForm("Levels", { value: served.join(";") }, "Add the lift", (level) => {
      add(note, { highway: "elevator", level }, pointGeometry(at));
      startLift();
    });
    update({ sketch: { lines: [], points: [at] } });
    showPrompt("List the levels at which it stops. It needs a corridor here on each of them.", form);
    form.querySelector("input")?.focus();
  }

  useTool({ name: "Lift", onClick: askForLevels });
  showPrompt("Click the corridor where the lift is entered.");
}

/**
 * A line joins only lines on its own level, so a path that it ends on decides. Otherwise its longest stretch does.
 * @param {Snap[]} points
 */
function isOutdoors(points) {
  const path = points.find(({ figure }) => figure && isWay(figure) && figure.lines[0].length > 1)?.figure;
  return path ? path.level === null : !isIndoors(points);
}

/** @param {Snap[]} points */
function isIndoors(points) {
  const stretches = points.map(({ at }, i) => [at, (points[i + 1] ?? points[i]).at]);
  const [[start, end]] = stretches.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]));
  const middle = between(start, end);
  const building = buildingAt(middle);
  return (areaAt(middle)?.level ?? null) !== null || (building !== undefined && covers(building.figure, middle));
}

/**
 * @param {string} name
 * @param {string} instruction
 * @param {(point: number[]) => Snap} snap
 * @param {Record<string, string>} tags
 */
function startLine(name, instruction, snap, tags) {
  /** @type {Snap[]} */
  const points = [];
  const outdoors = /** @type {HTMLInputElement} */ (html("input", { type: "checkbox" }));
  let isPlaceChosen = false;
  outdoors.onchange = () => (isPlaceChosen = true);

  /** @param {Snap[]} shown */
  function sketch(shown) {
    const line = shown.map(({ at }) => at);
    update({ sketch: { lines: [line], points: line } });
  }

  function finish() {
    if (points.length < 2) return;
    const line = points.map(({ at }) => at);
    const level = outdoors.checked ? null : shownLevel();
    // A path on a level may still be in the open, but a barrier belongs to a floor only if it is indoors.
    const indoor = isIndoors(points) || tags.barrier ? { indoor: "yes" } : null;
    const place = level === null ? null : { level: `${level}`, ...indoor };
    add(`Add a ${name.toLowerCase()} ${describePlace(line[0], level)}`, { ...tags, ...place }, lineGeometry(line));
    startLine(name, instruction, snap, tags);
  }

  const finishButton = button(`Add the ${name.toLowerCase()}`, finish, { disabled: "" });
  /** @param {number[]} point */
  function addPoint(point) {
    points.push(snap(point));
    if (!isPlaceChosen) outdoors.checked = isOutdoors(points);
    finishButton.toggleAttribute("disabled", points.length < 2);
    sketch(points);
  }

  useTool({ name, onClick: addPoint, onHover: (point) => sketch([...points, snap(point)]), onFinish: finish });
  showPrompt(instruction, html("label", {}, outdoors, " Outdoors"), finishButton);
}

export function startLink() {
  const instruction = "Click along the way. Start and end on a path, at a door, or inside a corridor.";
  startLine("Link", instruction, snapToNetwork, { highway: "footway" });
}

export function startBarrier() {
  const instruction = "Click along the barrier. Let it reach a little beyond the corridor or path that it blocks.";
  startLine("Barrier", instruction, noSnap, { barrier: "fence" });
}
