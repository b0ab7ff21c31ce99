// Holds the data that is embedded in the page. On a served page, each rebuild replaces it.
import { ascending } from "../common/math.js";

/** @typedef {import("./schema.js").Campus} Campus */
/** @typedef {import("./schema.js").Stop} Stop */

/** @type {Campus} */
export const campus = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const hasMap = campus.planes.length > 0;

export const robots = campus.plan?.robots ?? [];

/** @type {Stop | null} */
export let depot = null;

/** @type {Map<string, Stop>} */
export let stopsByKey = new Map();

/** @type {number[]} */
export let levels = [];

/** This is the floor that is shown for a place outdoors. */
export let groundFloor = 0;

/**
 * Each of these is the ground floor of some building.
 * @type {number[]}
 */
export let levelsOnTheGround = [];

/** @type {(() => void)[]} */
const loaders = [];

/**
 * Runs the callback at once, and again whenever the campus is replaced. Callbacks run in the order of these calls.
 * @param {() => void} callback
 */
export function whenLoaded(callback) {
  loaders.push(callback);
  callback();
}

/**
 * The route plan must be the same one. Its objects are kept, and only what depends on the network is renewed.
 * @param {Campus} next
 */
export function replaceCampus(next) {
  const { plan } = campus;
  if (plan && next.plan) {
    Object.assign(plan, { warnings: next.plan.warnings, pastWarnings: next.plan.pastWarnings });
    for (const [index, { track, legs }] of next.plan.robots.entries()) Object.assign(robots[index], { track, legs });
  }
  Object.assign(campus, next, { plan });
  for (const load of loaders) load();
}

/** @param {import("./schema.js").Plane[]} planes */
const levelsOf = (planes) => planes.flatMap((plane) => plane.level ?? []);

whenLoaded(() => {
  // A stop is at its room's door, but its label and its selection ring belong inside the room.
  for (const shape of campus.shapes) {
    if (shape.stop === null || shape.middle === null) continue;
    const [x, y] = shape.middle;
    Object.assign(campus.stops[shape.stop], { x, y });
  }
  depot = campus.depot === null ? null : campus.stops[campus.depot];
  stopsByKey = new Map(campus.stops.map((stop) => [stop.key, stop]));
  levels = ascending(new Set(levelsOf(campus.planes)));
  levelsOnTheGround = levelsOf(campus.planes.filter((plane) => plane.z === 0));
  groundFloor = levelsOnTheGround.includes(0) ? 0 : (levelsOnTheGround[0] ?? 0);
});

/** @param {import("./schema.js").Robot} robot */
export const visitsOf = (robot) => robot.trips.flatMap((trip) => trip.visits);

/** @param {{plane: number | null}} item A stop or a shape. */
export const levelOf = ({ plane }) => (plane === null ? null : campus.planes[plane].level);

/**
 * Gives text such as "way/12 in campus.osm". An id that is a position in its file already starts with the file's name.
 * @param {string | null} id
 * @param {number | null} file
 */
export function describeSource(id, file) {
  const name = file === null ? null : campus.files[file];
  if (id === null || name === null) return id ?? name;
  const [start] = id.split("#");
  return name.endsWith(start) ? name + id.slice(start.length) : `${id} in ${name}`;
}

/** @param {import("./schema.js").Finding} finding */
export const isGuess = ({ code }) => code.startsWith("guessed-") || code === "doubtful";

/** @param {import("./schema.js").Finding} finding */
export const isConfirmed = (finding) => isGuess(finding) && finding.severity === "info";

/** @param {number[]} point An x and a y. */
export function toLonLat([x, y]) {
  const { lon, lat, cmPerLon, cmPerLat } = /** @type {import("./schema.js").Frame} */ (campus.frame);
  return [lon + x / cmPerLon, lat + y / cmPerLat].map((degrees) => Number(degrees.toFixed(8)));
}

/** @param {number[]} position A longitude and a latitude. */
export function fromLonLat([east, north]) {
  const { lon, lat, cmPerLon, cmPerLat } = /** @type {import("./schema.js").Frame} */ (campus.frame);
  return [(east - lon) * cmPerLon, (north - lat) * cmPerLat];
}
