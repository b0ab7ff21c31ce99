// Confirms and rejects guesses, one at a time or a floor at a time.
import { button, buttonRow, paragraph } from "../common/dom.js";
import { formatInteger } from "../common/format.js";
import { distance, distanceTo, isInside } from "../common/geometry.js";
import { campus, fromLonLat, isConfirmed, isGuess, toLonLat } from "../data/campus.js";
import { buildingAt, buildings, figures, pointOn } from "../data/figures.js";
import { deleteEdits, editsWhere, feature, figureOfFinding, pointGeometry } from "./edit-features.js";
import { save } from "./server.js";

/** @typedef {import("../data/figures.js").Building} Building */
/** @typedef {import("../data/figures.js").Figure} Figure */
/** @typedef {{code: string, level: number | null, at: number[], building?: Building, area?: Figure}} Guess */

const samePointCm = 10;

/** @param {Figure | undefined} figure */
const buildingOf = (figure) => buildings.get(figure?.shape.object?.building ?? "");

/**
 * @param {Figure} area
 * @returns {Guess}
 */
export function guessOfCorridor(area) {
  return { code: "guessed-corridor", level: area.level, at: pointOn(area), building: buildingOf(area), area };
}

/**
 * A floor plan may overhang its outline, so the object decides the building before the position does.
 * @param {import("../data/schema.js").Finding} finding
 * @returns {Guess}
 */
export function guessOfFinding(finding) {
  const at = finding.at ?? [0, 0];
  return {
    code: finding.code,
    level: finding.level,
    at,
    building: buildingOf(figureOfFinding(finding)) ?? buildingAt(at),
  };
}

/** @param {Guess} guess */
function describe({ code, level, building }) {
  const kind = code === "doubtful" ? "the doubtful way" : `the ${code.replace("-", " ")}`;
  return `${kind}${level === null ? "" : ` on level ${level}`}${building ? ` of ${building.key}` : ""}`;
}

/**
 * @param {Guess} guess
 * @param {boolean} confirms
 */
function decision(guess, confirms) {
  const note = `${confirms ? "Confirm" : "Reject"} ${describe(guess)}`;
  const properties = { decision: confirms ? "confirmed" : "rejected", guess: guess.code };
  return feature(
    note,
    guess.level === null ? properties : { ...properties, level: guess.level },
    pointGeometry(guess.at),
  );
}

/**
 * @param {Guess} guess
 * @param {boolean} confirms
 */
function decide(guess, confirms) {
  const edit = decision(guess, confirms);
  save(`${edit.properties.note}`, { features: [edit] });
}

/**
 * Lists the edits that decide the guess at a point.
 * @param {{level: number | null, at: number[], area?: Figure}} guess
 */
function decisionsOn({ level, at, area }) {
  return editsWhere(({ properties, geometry }) => {
    // A GIS may have saved the level as a text, and the shape as one with several parts.
    const isOnLevel = Object.is(parseFloat(`${properties.level}`), level ?? NaN);
    if (!properties.decision || !isOnLevel || !geometry?.coordinates) return false;
    if (geometry.type.endsWith("Polygon")) {
      const lonLatRings = geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1);
      const rings = lonLatRings.map((/** @type {number[][]} */ ring) => ring.map(fromLonLat));
      return isInside(at, rings) || distanceTo(at, rings) <= 5 * samePointCm;
    }
    const point = fromLonLat(geometry.coordinates.flat());
    return area
      ? properties.guess === "guessed-corridor" && isInside(point, area.lines)
      : distance(point, at) <= samePointCm;
  });
}

/**
 * @param {Building} building
 * @param {number} level
 * @returns {Guess[]}
 */
function openGuessesOn(building, level) {
  const findings = campus.findings.filter(
    (finding) =>
      isGuess(finding) && !isConfirmed(finding) && finding.level === level && finding.code !== "guessed-corridor",
  );
  const corridors = figures.filter(({ shape, level: own }) => shape.kind === "guessed-corridor" && own === level);
  return [...findings.map(guessOfFinding), ...corridors.map(guessOfCorridor)].filter(
    (guess) => guess.building === building,
  );
}

/**
 * Confirming names each guess, so that none is confirmed unseen. Rejecting covers the whole outline, because the next
 * best guesses would otherwise take the place of these.
 * @param {Building | undefined} building
 * @param {number | null} level
 */
export function floorActions(building, level) {
  if (!building || level === null) return [];
  const guesses = openGuessesOn(building, level);
  if (guesses.length === 0) return [];
  const all = `all guesses on level ${level} of ${building.key}`;
  const outline = { type: "MultiPolygon", coordinates: building.figure.lines.map((ring) => [ring.map(toLonLat)]) };
  const overhanging = guesses.filter(({ at }) => !isInside(at, building.figure.lines));
  const rejections = () => [
    feature(`Reject ${all}`, { decision: "rejected", level }, outline),
    ...overhanging.map((guess) => decision(guess, false)),
  ];
  return [
    paragraph(`Guesses on level ${level} of this building: ${formatInteger(guesses.length)}`),
    buttonRow(
      button("Confirm the floor", () =>
        save(`Confirm ${all}`, { features: guesses.map((guess) => decision(guess, true)) }),
      ),
      button("Reject the floor", () => save(`Reject ${all}`, { features: rejections() })),
    ),
  ];
}

/**
 * @param {Guess} guess
 * @param {boolean} isDecided
 */
export function guessActions(guess, isDecided) {
  if (!isDecided) {
    const buttons = buttonRow(
      button("Confirm", () => decide(guess, true)),
      button("Reject", () => decide(guess, false)),
    );
    return [buttons, ...floorActions(guess.building, guess.level)];
  }
  const decisions = decisionsOn(guess);
  return [
    decisions.length > 0 && buttonRow(button("Take the decision back", () => deleteEdits("Take back", decisions))),
  ];
}
