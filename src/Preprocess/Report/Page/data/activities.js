// Reads a robot's activities, to find what it is doing at a given time and how much charge it has.
import { formatTime } from "../common/format.js";
import { clamp } from "../common/math.js";

/** @typedef {import("./schema.js").Activity} Activity */
/** @typedef {import("./schema.js").Robot} Robot */

/** @type {Record<import("./schema.js").ActivityKind, (stop: string, end: string) => string>} */
const descriptions = {
  load: (_, end) => `Being loaded at the depot until ${end}`,
  drive: (stop) => `Driving to ${stop}`,
  "drive-to-wait": (stop) => `Driving to ${stop} to wait there`,
  "turn-back": (stop) => `Driving out and turning back to ${stop}`,
  "off-route": (stop) => `On an unknown way to ${stop}`,
  return: () => "Returning to the depot",
  "hand-over": (stop) => `Handing over at ${stop}`,
  missed: (stop) => `Finding nobody at ${stop}`,
  wait: (stop, end) => `Waiting at ${stop} until ${end}`,
  held: (_, end) => `Held up on the way until ${end}`,
  park: (stop, end) => `Parked at ${stop} until ${end}`,
  depot: (_, end) => `At the depot until ${end}`,
  charge: (_, end) => `Charging at the depot until ${end}`,
};

/**
 * Returns undefined once the robot's last activity has ended.
 * @param {Robot} robot
 * @param {number} time
 */
const activityAt = (robot, time) => robot.activities.find((activity) => time < activity.end);

/**
 * Gives the share of the battery that is left, or null if the plan has no battery.
 * @param {Activity} activity
 * @param {number} time A time outside the activity is moved to its start or its end.
 */
export function chargeDuring({ start, end, charge }, time) {
  if (charge === null) return null;
  const [initial, perSecond] = charge;
  return clamp(initial + perSecond * (clamp(time, start, end) - start), 0, 1);
}

/**
 * Gives text such as "63%", or null if the plan has no battery. The plan says nothing of the time after its end.
 * @param {Robot} robot
 * @param {number} time
 */
export function describeCharge(robot, time) {
  const activity = activityAt(robot, time) ?? robot.activities.at(-1);
  const charge = activity ? chargeDuring(activity, time) : null;
  if (!activity || charge === null) return null;
  const percent = `${Math.round(100 * charge)}%`;
  return time > activity.end ? `${percent} at ${formatTime(activity.end)}` : percent;
}

/** @param {import("./schema.js").Breakdown} breakdown */
function describeBreakdown({ time, stop, nextStop }) {
  const place = nextStop === null ? `at ${stop}` : `between ${stop} and ${nextStop}`;
  return `Broken down ${place} since ${formatTime(time)}`;
}

/**
 * @param {Robot} robot
 * @param {number} time
 */
function describeEnd(robot, time) {
  const isBack = robot.trips.every((trip) => trip.back !== null);
  const stop = robot.activities.at(-1)?.stop ?? "the depot";
  if (robot.breakdown === null) return isBack ? "Done for the day" : `Cut off from the depot at ${stop}`;
  if (time < robot.breakdown.time) return isBack ? "At the depot" : `Waiting at ${stop}`;
  return describeBreakdown(robot.breakdown);
}

/**
 * @param {Robot} robot
 * @param {number} time
 */
export function describeActivity(robot, time) {
  const firstDeparture = robot.trips[0].leave;
  if (time < firstDeparture) return descriptions.depot("", formatTime(firstDeparture));
  const activity = activityAt(robot, time);
  return activity ? descriptions[activity.kind](activity.stop, formatTime(activity.end)) : describeEnd(robot, time);
}
