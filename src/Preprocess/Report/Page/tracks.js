// Where a robot is, what it carries and what it does at a time.
import { campus } from "./data.js";
import { clock } from "./words.js";

/** @typedef {import("./data.js").Robot} Robot @typedef {import("./data.js").Trip} Trip @typedef {import("./data.js").Parcel} Parcel */

const stride = 4;
const sizes = campus.plan?.sizes ?? [];
const unitsOfSize = new Map(sizes.map((size) => [size.name, size.units]));
export const capacity = sizes.reduce((sum, size) => sum + size.count * size.units, 0);

/** @type {Map<Robot, {from: number, to: number, ends: number[]}[]>} */
const trailsOfRobot = new Map();

/**
 * Each stretch that a robot drives, once, by the planes that it joins.
 * @param {Robot} robot
 */
export function trails(robot) {
  const known = trailsOfRobot.get(robot);
  if (known) return known;
  /** @type {Map<string, {from: number, to: number, ends: number[]}>} */
  const byPlanes = new Map();
  const seen = new Set();
  for (let i = 0; i + stride < robot.track.length; i += stride) {
    const [, x, y, from, , nextX, nextY, to] = robot.track.slice(i, i + 2 * stride);
    const key = [`${x} ${y} ${from}`, `${nextX} ${nextY} ${to}`].sort().join();
    if (from < 0 || to < 0 || seen.has(key)) continue;
    seen.add(key);
    const trail = byPlanes.get(`${from} ${to}`) ?? { from, to, ends: /** @type {number[]} */ ([]) };
    byPlanes.set(`${from} ${to}`, trail);
    trail.ends.push(x, y, nextX, nextY);
  }
  trailsOfRobot.set(robot, [...byPlanes.values()]);
  return [...byPlanes.values()];
}

/**
 * Null where the way is not known.
 * @param {Robot} robot
 * @param {number} time
 */
export function placeAt({ track }, time) {
  let [low, high] = [0, track.length / stride - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (track[middle * stride] <= time) low = middle;
    else high = middle - 1;
  }
  const [start, x, y, from, end = start, nextX = x, nextY = y, to = from] = track.slice(low * stride, (low + 2) * stride);
  if (track.length === 0 || from < 0) return null;
  const share = end > start && to >= 0 ? Math.min(1, Math.max(0, (time - start) / (end - start))) : 0;
  const [here, there] = [campus.planes[from], campus.planes[share > 0 ? to : from]];
  return {
    x: x + share * (nextX - x),
    y: y + share * (nextY - y),
    z: here.z + share * (there.z - here.z),
    level: (share < 0.5 ? here : there).level,
  };
}

/** @param {Robot} robot @param {number} time */
const tripAt = (robot, time) => robot.trips.find((trip) => trip.leave <= time && time < (trip.back ?? Infinity));

/** @param {Trip} trip @param {number} time */
function cargoOf(trip, time) {
  const cargo = [...trip.loaded];
  for (const visit of trip.visits.filter((visit) => visit.start <= time)) {
    for (const { order, size, cell } of visit.deliver)
      cargo.splice(
        cargo.findIndex((parcel) => parcel.order === order && parcel.size === size && parcel.cell === cell),
        1,
      );
    cargo.push(...visit.pickup);
  }
  return cargo;
}

/** @param {Robot} robot @param {number} time */
export function cargoAt(robot, time) {
  const trip = tripAt(robot, time);
  return trip ? cargoOf(trip, time) : [];
}

/**
 * In parcels of the smallest size.
 * @param {Parcel[]} parcels
 */
export const bulk = (parcels) => parcels.reduce((sum, parcel) => sum + (unitsOfSize.get(parcel.size) ?? 0), 0);

/** @param {Robot} robot @param {number} time */
export function activityAt(robot, time) {
  const trip = tripAt(robot, time);
  const next = robot.trips.find((later) => later.leave > time);
  if (!trip) return next ? `At the depot until ${clock(next.leave)}` : "Done for the day";
  const visit = trip.visits.find((visit) => time < visit.end);
  if (!visit) return trip.back === null ? "Cut off from the depot" : "Returning to the depot";
  const last = trip.visits[trip.visits.indexOf(visit) - 1];
  if (time < visit.setOut) return `Waiting at ${last?.stop ?? "the depot"} until ${clock(visit.setOut)}`;
  return `${time < visit.arrive ? "Driving to" : time < visit.start ? "Waiting at" : "Handing over at"} ${visit.stop}`;
}
