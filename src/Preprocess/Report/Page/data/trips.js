// Reads a robot's trips, to find what it carries at a given time.
import { sum } from "../common/math.js";
import { campus } from "./campus.js";

/** @typedef {import("./schema.js").Parcel} Parcel */
/** @typedef {import("./schema.js").Robot} Robot */

const sizes = campus.plan?.sizes ?? [];
const unitsBySize = new Map(sizes.map((size) => [size.name, size.units]));

/** A robot holds this many parcels of the smallest size. */
export const capacity = sum(sizes.map((size) => size.count * size.units));

/**
 * Gives the room that some parcels take up, in the same unit as the capacity.
 * @param {Parcel[]} parcels
 */
export const loadOf = (parcels) => sum(parcels.map((parcel) => unitsBySize.get(parcel.size) ?? 0));

/**
 * @param {Robot} robot
 * @param {number} time
 */
function tripAt(robot, time) {
  return robot.trips.find((trip) => trip.leave <= time && time < (trip.back ?? Infinity));
}

/**
 * @param {Parcel} a
 * @param {Parcel} b
 */
const areAlike = (a, b) => a.order === b.order && a.size === b.size && a.cell === b.cell && a.tracking === b.tracking;

/**
 * Lists the parcels on board. They change at the start of each visit.
 * @param {Robot} robot
 * @param {number} time
 */
export function cargoAt(robot, time) {
  const trip = tripAt(robot, time);
  if (!trip) return [];
  const cargo = trip.loaded.filter((parcel) => time < (parcel.takenOut ?? Infinity));
  const startedVisits = trip.visits.filter((visit) => visit.start <= time);
  for (const visit of startedVisits) {
    for (const delivered of visit.deliver) {
      const index = cargo.findIndex((parcel) => areAlike(parcel, delivered));
      cargo.splice(index, 1);
    }
    cargo.push(...visit.pickup);
  }
  return cargo;
}
