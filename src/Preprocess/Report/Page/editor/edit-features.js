// Makes the features of the edits file. docs/reference/edits.md describes them.
import { campus, toLonLat } from "../data/campus.js";
import { covers, figures, figuresWithId, pointOn } from "../data/figures.js";
import { save } from "./server.js";

/** @typedef {import("../data/figures.js").Figure} Figure */
/** @typedef {import("../data/schema.js").EditFeature} EditFeature */
/** @typedef {EditFeature["properties"]} Properties */

/** @param {number[]} point */
export const pointGeometry = (point) => ({ type: "Point", coordinates: toLonLat(point) });

/** @param {number[][]} points */
export const lineGeometry = (points) => ({ type: "LineString", coordinates: points.map(toLonLat) });

/**
 * The note is what the list of edits shows.
 * @param {string} note
 * @param {Properties} properties
 * @param {EditFeature["geometry"]} geometry
 * @returns {EditFeature}
 */
export const feature = (note, properties, geometry) => ({ properties: { ...properties, note }, geometry });

/**
 * @param {string} note
 * @param {Properties} properties
 * @param {EditFeature["geometry"]} geometry
 */
export const add = (note, properties, geometry) => save(note, { features: [feature(note, properties, geometry)] });

/**
 * The file is named only where it has to be, so that the edit still applies to a download with another name.
 * @param {string} id
 * @param {number | null} file
 */
function targetOfId(id, file) {
  const isShared = figuresWithId(id).some(({ shape }) => shape.object?.file !== file);
  return isShared && file !== null ? `${campus.files[file]}:${id}` : id;
}

/**
 * Something that an edit can change.
 * @typedef {object} Subject
 * @property {string} target
 * @property {string} label
 * @property {number[] | null} marker A point on it.
 * @property {Figure} [figure]
 */

/** @param {Figure} figure */
export function describeFigure({ shape }) {
  const kind = shape.kind === "level-change" ? "lift, stairs or ramp" : shape.kind.replace("-", " ");
  const { name, id, building } = shape.object ?? {};
  if (shape.kind === "building") return `${shape.building}`;
  if (shape.kind.endsWith("-corridor")) return `${kind} of ${building}`;
  const title = name?.toLowerCase().includes(kind) ? name : `${kind} ${name ?? id}`;
  return building ? `${title} of ${building}` : title;
}

/**
 * A building without an outline in the maps has no id, so it is named by its key.
 * @param {Figure} figure
 * @returns {Subject}
 */
export function subjectOfFigure(figure) {
  const { id = null, file = null } = figure.shape.object ?? {};
  const target = id === null ? `${figure.shape.building}` : targetOfId(id, file);
  return { target, label: describeFigure(figure), marker: pointOn(figure), figure };
}

/**
 * Finds the figure of the object that a finding names, on the finding's level if it is on several.
 * @param {import("../data/schema.js").Finding} finding
 */
export function figureOfFinding({ source, file, level }) {
  const named = figuresWithId(source).filter(({ shape }) => shape.object?.file === file);
  const drawn = named.filter(({ shape }) => !shape.kind.endsWith("-corridor"));
  return drawn.find((figure) => figure.level === level) ?? drawn.at(0);
}

/**
 * @param {import("../data/schema.js").Finding} finding
 * @returns {Subject}
 */
export function subjectOfFinding(finding) {
  const figure = figureOfFinding(finding);
  if (figure) return subjectOfFigure(figure);
  return { target: targetOfId(`${finding.source}`, finding.file), label: `${finding.source}`, marker: null };
}

/**
 * An id that is a position in a file, or that the file repeats, may also stand for the object on the floor above.
 * @param {Figure | undefined} figure
 */
function levelMarkOf(figure) {
  const id = figure?.shape.object?.id;
  const isUncertain = id && (id.includes("#") || figuresWithId(`${id}#2`).length > 0);
  return isUncertain && figure.level !== null ? { target_level: figure.level } : null;
}

/**
 * @param {string} note
 * @param {Subject} subject
 * @param {Properties} properties
 */
export const changeOf = (note, { target, marker, figure }, properties) =>
  feature(note, { target, ...levelMarkOf(figure), ...properties }, marker && pointGeometry(marker));

/**
 * @param {string} note
 * @param {Subject} subject
 * @param {Properties} properties
 */
export const change = (note, subject, properties) => save(note, { features: [changeOf(note, subject, properties)] });

/**
 * Robots may cross a lobby, and doors are guessed onto it as onto a corridor.
 * @param {Figure} room
 */
export const makeLobby = (room) =>
  change(`Let robots cross ${describeFigure(room)}`, subjectOfFigure(room), { room: "lobby" });

/** @param {(feature: EditFeature) => boolean} test */
export const editsWhere = (test) =>
  (campus.editor?.edits ?? []).filter((edit) => edit.feature?.properties && test(edit.feature));

/**
 * @param {string} note
 * @param {{key: string}[]} edits
 */
export const deleteEdits = (note, edits) => save(note, { delete: edits.map(({ key }) => key) });

/**
 * A GIS may have turned true into a number or a text.
 * @param {Subject} subject
 */
export const closuresOf = ({ target }) =>
  editsWhere(({ properties }) => `${properties.target}` === target && /^(true|yes|1)$/i.test(`${properties.closed}`));

/**
 * A lift is often drawn once on each floor, and opening one of these alone would lead nowhere.
 * @param {Subject} subject
 */
function withClosedFloors(subject) {
  if (subject.figure?.shape.kind !== "lift") return [subject];
  const at = pointOn(subject.figure);
  const floors = figures.filter((other) => other.shape.kind === "lift" && other.shape.shut && covers(other, at));
  const byTarget = new Map([subject, ...floors.map(subjectOfFigure)].map((part) => [part.target, part]));
  return [...byTarget.values()];
}

/**
 * What an edit has closed is opened by deleting that edit, so that the tags in the map count again.
 * @param {Subject} subject
 */
export function open(subject) {
  const parts = withClosedFloors(subject);
  const note = `Open ${subject.label}${parts.length > 1 ? ` on ${parts.length} floors` : ""}`;
  const closures = parts.flatMap(closuresOf);
  if (closures.length > 0) deleteEdits(note, closures);
  else save(note, { features: parts.map((part) => changeOf(`Open ${part.label}`, part, { closed: false })) });
}

/**
 * An object that an edit has added goes with that edit, and with those that change it.
 * @param {Subject} subject
 */
export function remove(subject) {
  const { target, label } = subject;
  const own = editsWhere(({ id, properties }) => id === target || properties.target === target);
  if (own.some((edit) => edit.feature.id === target)) deleteEdits(`Remove ${label}`, own);
  else change(`Remove ${label}`, subject, { remove: true });
}
