// Finds stops, orders and tracking numbers by any part of their names.
import { moveToFront } from "../common/collections.js";
import { campus, robots, visitsOf, whenLoaded } from "./campus.js";

/**
 * @typedef {object} Match
 * @property {string} label
 * @property {string} note
 * @property {string[]} names They are normalised.
 * @property {string} stop The key of its stop.
 * @property {{robot: import("./schema.js").Robot, time: number}} [visit] Who serves it, and when.
 */

const maxMatches = 12;

/** @type {Match[] | null} */
let index = null;

whenLoaded(() => (index = null));

/**
 * Removes differences of letter case and accents.
 * @param {string} text
 */
const normalize = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Gives a match for an order, and one for each of its tracking numbers.
 * @param {{order: string, stop: string}} order
 * @param {string[]} tracking
 * @param {Match["visit"]} [visit]
 */
function matchesOfOrder({ order, stop }, tracking, visit) {
  const note = visit ? `${stop}, robot ${visit.robot.number}` : `${stop}, not served`;
  const numbers = [...new Set(tracking)].filter((number) => number !== order);
  return [
    { label: `Order ${order}`, names: [normalize(order)], note, stop, visit },
    ...numbers.map((number) => ({ label: `Parcel ${number}`, names: [normalize(number)], note, stop, visit })),
  ];
}

/** @returns {Match[]} */
function createIndex() {
  const stops = campus.stops.map(({ key, names, reachable }) => {
    return { label: key, note: reachable ? "" : "unreachable", names: [key, ...names].map(normalize), stop: key };
  });
  const served = robots.flatMap((robot) =>
    visitsOf(robot).flatMap((visit) => {
      const tracking = [...visit.deliver, ...visit.pickup].flatMap((parcel) => parcel.tracking ?? []);
      return matchesOfOrder(visit, tracking, { robot, time: Math.ceil(visit.start) });
    }),
  );
  const unserved = (campus.plan?.unserved ?? []).flatMap((order) => matchesOfOrder(order, order.tracking));
  return [...stops, ...served, ...unserved];
}

/**
 * Every word of the text must occur in one of a match's names. The stop with exactly that key comes first, and
 * then those with that name. Next are those that have one of the words as a name, so that "library 12" finds the room
 * 12 before the room 12A.
 * @param {string} text
 */
export function findMatches(text) {
  const query = normalize(text.trim());
  if (query === "") return [];
  index ??= createIndex();
  const words = query.split(/\s+/);
  const found = index.filter(({ names }) => words.every((word) => names.some((name) => name.includes(word))));
  const byWord = moveToFront(found, ({ names }) => words.some((word) => names.includes(word)));
  const byName = moveToFront(byWord, ({ names }) => names.includes(query));
  return moveToFront(byName, ({ label }) => normalize(label) === query).slice(0, maxMatches);
}
