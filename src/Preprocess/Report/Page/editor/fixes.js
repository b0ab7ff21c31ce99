// Offers the usual fix for each kind of finding.
import { button, buttonRow, textForm } from "../common/dom.js";
import { campus, isConfirmed, isGuess } from "../data/campus.js";
import { distanceTo } from "../common/geometry.js";
import { boxArea, buildings, covers, figures, isNear } from "../data/figures.js";
import { startBarrier, startDoor, startLift, startLink, addDoor } from "./drawing-tools.js";
import {
  change,
  closuresOf,
  deleteEdits,
  editsWhere,
  figureOfFinding,
  makeLobby,
  open,
  remove,
  subjectOfFigure,
  subjectOfFinding,
} from "./edit-features.js";
import { guessActions, guessOfFinding } from "./guess-actions.js";
import { startMove } from "./move-tool.js";

/** @typedef {import("../data/schema.js").Finding} Finding */
/** @typedef {(finding: Finding) => import("../common/dom.js").Child} Fix */

/**
 * @param {string} label
 * @param {(finding: Finding) => void} run
 * @returns {Fix}
 */
const action = (label, run) => (finding) => button(label, () => run(finding));

/**
 * @param {string} label
 * @param {import("./edit-features.js").Properties} tags
 */
const setTags = (label, tags) =>
  action(label, (finding) => change(`${label}: ${subjectOfFinding(finding).label}`, subjectOfFinding(finding), tags));

/**
 * @param {string} label
 * @param {string} key
 * @param {string} example
 * @param {import("./edit-features.js").Properties} [others] Tags that would overrule the new one.
 * @returns {Fix}
 */
function askForTag(label, key, example, others) {
  return (finding) => {
    const subject = subjectOfFinding(finding);
    /** @param {string} value */
    const set = (value) => change(`Set ${key}=${value} on ${subject.label}`, subject, { ...others, [key]: value });
    return textForm(label, { placeholder: example }, "Set", set);
  };
}

/**
 * A closure in the pipeline file is not the editor's to lift.
 * @type {Fix}
 */
function reopen(finding) {
  const building = buildings.get(figureOfFinding(finding)?.shape.object?.building ?? "");
  const subjects = [subjectOfFinding(finding), ...(building ? [subjectOfFigure(building.figure)] : [])];
  const closed = subjects.find((subject) => closuresOf(subject).length > 0);
  return closed !== undefined && button(`Open ${closed.label}`, () => open(closed));
}

/** @type {Fix} */
function deleteEdit({ source, file }) {
  const edits = campus.editor?.edits ?? [];
  const byPosition = edits[Number(source?.split("#")[1]) - 1];
  const [edit = byPosition] = editsWhere(({ id, properties }) => `${id ?? properties.id}` === source);
  const isInEdits = edit !== undefined && campus.files[file ?? -1] === campus.editor?.file;
  return isInEdits && button("Delete the edit", () => deleteEdits("Delete an edit", [edit]));
}

/**
 * Small rooms that touch no corridor often open onto a large one, such as a reading room or an open-plan office.
 * @type {Fix}
 */
function crossNeighbour(finding) {
  const wallCm = 60;
  const room = figureOfFinding(finding);
  if (!room) return null;
  /** @param {import("../data/figures.js").Figure} other */
  const touches = (other) =>
    room.lines[0].filter(
      (at) => isNear(other, at, wallCm) && (covers(other, at) || distanceTo(at, other.lines) <= wallCm),
    ).length > 1;
  const others = figures.filter((other) => other.shape.kind === "room" && other.level === room.level && other !== room);
  const largest = others
    .filter(touches)
    .sort((a, b) => boxArea(b) - boxArea(a))
    .at(0);
  if (!largest || boxArea(largest) <= boxArea(room)) return null;
  return button(`Let robots cross ${largest.shape.object?.name ?? "the large room"}`, () => makeLobby(largest));
}

/** @type {Fix} */
const takeBack = (finding) => guessActions(guessOfFinding(finding), true)[0];

/**
 * @param {string} label
 * @param {string} kind
 * @returns {Fix}
 */
function doorHere(label, kind) {
  return ({ at, level }) => at !== null && level !== null && button(label, () => addDoor(kind, at, level));
}

const drawDoor = action("Add a door", () => startDoor("Door"));
const drawEntrance = action("Add an entrance", () => startDoor("Entrance"));
const drawLink = action("Draw a link", startLink);
const drawLift = action("Add a lift", startLift);
const openIt = action("Open it", (finding) => open(subjectOfFinding(finding)));
const removeIt = action("Remove it", (finding) => remove(subjectOfFinding(finding)));
const movePlan = action("Move the floor plan", ({ file }) => startMove(file));
const setLevel = askForTag("Level", "level", "2");
const otherWidths = { "door:width": null, maxwidth: null, "maxwidth:physical": null, opening: null };

/** @type {Record<string, Fix[]>} */
const fixesByCode = {
  "broken-feature": [removeIt],
  "plan-fitted": [movePlan],
  "floor-stacked": [movePlan],
  "georeference-unused": [movePlan],
  "not-placed": [movePlan],
  "edit-not-applied": [deleteEdit],
  "closure-overruled": [deleteEdit],
  "doubtful-reading": [deleteEdit],
  "shared-node-across-levels": [doorHere("Add an entrance here", "Entrance"), drawLift],
  "line-crosses-wall": [doorHere("Add a door here", "Door"), removeIt],
  "door-on-no-wall": [removeIt, setLevel],
  "unclear-rise": [setTags("It rises as drawn", { incline: "up" }), setTags("It falls as drawn", { incline: "down" })],
  "lift-goes-nowhere": [drawDoor, askForTag("Levels", "level", "0;1;2")],
  "closure-bypassed": [action("Draw a barrier", startBarrier)],
  "guessed-entrance": [drawEntrance],
  "guessed-stairs": [drawLift],
  "no-level": [setLevel],
  "no-door": [crossNeighbour, drawDoor, drawLink],
  "door-to-nowhere": [drawLink],
  "no-path-nearby": [drawLink, drawEntrance],
  island: [drawDoor, drawLink, drawLift],
  "only-stairs": [drawLift, drawLink],
  "too-narrow": [drawLink, askForTag("Width", "width", "0.9 m", otherWidths)],
  "too-steep": [askForTag("Slope", "incline", "6%")],
  impassable: [openIt, drawLink],
  "no-access": [openIt],
  closed: [reopen],
  "one-way": [setTags("Make it two-way", { "oneway:foot": "no", oneway: null })],
  "guess-off": [takeBack, drawDoor, drawLink],
};

/** @param {Finding} finding */
export function fixesFor(finding) {
  const decisions = isGuess(finding) ? guessActions(guessOfFinding(finding), isConfirmed(finding)) : [];
  const fixes = isConfirmed(finding) ? [] : (fixesByCode[finding.code] ?? []);
  return [...decisions, buttonRow(...fixes.map((fix) => fix(finding)))];
}
