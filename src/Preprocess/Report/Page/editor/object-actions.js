// Offers the changes that can be made to the selected stop or object.
import { button, buttonRow, html, paragraph, small, textForm } from "../common/dom.js";
import { depot, describeSource, stopsByKey } from "../data/campus.js";
import { buildings } from "../data/figures.js";
import { goToBuilding } from "../map/building-picker.js";
import { state } from "../state.js";
import { change, changeOf, describeFigure, makeLobby, open, remove, subjectOfFigure } from "./edit-features.js";
import { floorActions, guessActions, guessOfCorridor } from "./guess-actions.js";
import { movableFileOf, startMove } from "./move-tool.js";
import { startRoute } from "./route-tool.js";
import { save } from "./server.js";

/** @typedef {import("../data/figures.js").Figure} Figure */
/** @typedef {import("../data/schema.js").Stop} Stop */
/** @typedef {import("./edit-features.js").Subject} Subject */

/**
 * The pipeline file names the depot by a key, which changes with the name of its room or building.
 * @param {string} oldKey
 * @param {string} newKey
 */
function depotAfterRenaming(oldKey, newKey) {
  const isAffected = depot && (depot.key === oldKey || depot.key.startsWith(`${oldKey}/`));
  return isAffected ? newKey + depot?.key.slice(oldKey.length) : undefined;
}

/**
 * A room is known by its number, so its name goes into the tag ref.
 * @param {Subject} subject
 * @param {{key: string, name: string | null, building: string | null, isRoom: boolean}} place
 */
function nameForm(subject, { key, name, building, isRoom }) {
  return textForm("Name", { value: name ?? "" }, "Rename", (text) => {
    const newKey = building === null ? text : `${building}/${text}`;
    const note = `Name ${subject.label} "${text}"`;
    const features = [changeOf(note, subject, { [isRoom ? "ref" : "name"]: text })];
    // The depot must not follow such a name, because it would end up at the other stop.
    if (newKey !== key && stopsByKey.has(newKey)) save(note, { features }, `Another stop is already called ${newKey}.`);
    else save(note, { features, depot: depotAfterRenaming(key, newKey) });
  });
}

/** @param {Subject} subject */
function tagForm(subject) {
  const attributes = {
    placeholder: "level=2",
    pattern: " *(?!(note|target|id) *=)[^= ][^=]*=.*",
    title: "Write key=value, or key= to remove the tag. The keys note, target and id are not tags.",
  };
  return textForm("Tag", attributes, "Set", (text) => {
    const [key, ...value] = text.split("=");
    change(`Set ${text} on ${subject.label}`, subject, { [key.trim()]: value.join("=").trim() || null });
  });
}

/**
 * @param {Subject} subject
 * @param {{shut?: boolean, doubtful?: boolean}} passage
 */
function passageButtons(subject, { shut, doubtful }) {
  return [
    (shut || doubtful) === true && button("Open to robots", () => open(subject)),
    !shut && button("Close to robots", () => change(`Close ${subject.label}`, subject, { closed: true })),
  ];
}

/** @param {string | null | undefined} key */
function buildingButton(key) {
  const building = buildings.get(key ?? "");
  return building !== undefined && button("Select its building", () => goToBuilding(building));
}

/** @param {Figure} figure */
function buildingActions(figure) {
  const { shape } = figure;
  const key = `${shape.building}`;
  const subject = subjectOfFigure(figure);
  const file = movableFileOf(key);
  return [
    nameForm(subject, { key, name: shape.name, building: null, isRoom: false }),
    buttonRow(
      ...passageButtons(subject, shape),
      file !== undefined && button("Move the floor plan", () => startMove(file)),
    ),
    ...floorActions(buildings.get(key), state.floor),
  ];
}

/**
 * @param {Figure} figure
 * @param {Stop | null} stop
 */
export function figureActions(figure, stop) {
  const { kind, object, shut } = figure.shape;
  if (kind === "building") return buildingActions(figure);
  if (kind.endsWith("-corridor")) {
    const decisions = guessActions(guessOfCorridor(figure), kind === "confirmed-corridor");
    return [
      paragraph("The map shows no corridor here, so the gaps between the rooms are taken for one."),
      ...decisions,
    ];
  }
  const subject = subjectOfFigure(figure);
  const place = stop && { key: stop.key, name: object?.name ?? null, building: stop.building, isRoom: true };
  const passage = passageButtons(subject, { shut, doubtful: object?.doubtful });
  const isObstacle = ["wall", "barrier", "water", "railway", "planting", "building-site", "void"].includes(kind);
  return [
    place && nameForm(subject, place),
    tagForm(subject),
    kind === "room" && buttonRow(button("Let robots cross it", () => makeLobby(figure))),
    buttonRow(
      ...(isObstacle ? [] : passage),
      button("Remove", () => remove(subject)),
      buildingButton(object?.building),
    ),
  ];
}

/** @param {Figure} figure */
export function figureHeading(figure) {
  const { shape, level } = figure;
  const label = describeFigure(figure);
  const passage = shape.shut ? "It is closed to robots." : shape.object?.doubtful && "Robots may be unable to pass it.";
  return [
    html("h2", {}, label[0].toUpperCase() + label.slice(1)),
    paragraph(level !== null && `Level ${level}. `, passage ?? null),
    small(describeSource(shape.object?.id ?? null, shape.object?.file ?? null)),
  ];
}

/**
 * A stop that is drawn as a point has no figure, so it is changed by its id. An assumed room has no object at all.
 * @param {Stop} stop
 * @param {boolean} hasFigure
 */
export function stopActions(stop, hasFigure) {
  const { key, source, names, building, kind } = stop;
  const subject = !hasFigure && source !== null && { target: kind === "room" ? key : source, label: key, marker: null };
  const place = { key, name: names[0] ?? null, building: kind === "room" ? building : null, isRoom: kind === "room" };
  return [
    buttonRow(
      button("Route from here", () => startRoute(stop)),
      stop !== depot && button("Set as the depot", () => save(`Make ${key} the depot`, { depot: key })),
    ),
    subject && nameForm(subject, place),
  ];
}
