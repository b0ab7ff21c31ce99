// Marks on a robot's row of the chart where it waits, parks, charges or breaks down, and draws its charge.
import { svg } from "../common/dom.js";
import { formatTime } from "../common/format.js";
import { colours } from "../common/palette.js";
import { chargeDuring, describeActivity } from "../data/activities.js";

/** @typedef {import("../data/schema.js").Activity} Activity */
/** @typedef {import("../data/schema.js").Robot} Robot */
/** @typedef {import("./chart.js").TimeAxis} TimeAxis */

export const stripHeightPx = 4;
const crossRadiusPx = 4;

/** @type {Map<string, import("../common/dom.js").LegendEntry>} */
const stays = new Map([
  ["wait", { label: "Waiting", colour: colours.path }],
  ["held", { label: "Held up", colour: colours.red }],
  ["depot", { label: "At the depot", colour: colours.grey }],
  ["park", { label: "Parked", colour: colours.blue }],
  ["charge", { label: "Charging", colour: colours.green }],
]);

const battery = { label: "Battery", colour: colours.ink, isLine: true };
const brokenDown = { label: "✕ Broken down", colour: colours.red };

/**
 * Lists only the entries that these robots need, because the legend has little room.
 * @param {Robot[]} robots
 */
export function activityLegend(robots) {
  const activities = robots.flatMap((robot) => robot.activities);
  const used = [...stays].filter(([kind]) => activities.some((activity) => activity.kind === kind));
  const entries = used.map(([, entry]) => ({ ...entry, isLine: true }));
  return [
    ...entries,
    ...(activities.some((activity) => activity.charge !== null) ? [battery] : []),
    ...(robots.some((robot) => robot.breakdown !== null) ? [brokenDown] : []),
  ];
}

/**
 * Draws a strip for each time that the robot stands without serving anyone.
 * @param {Robot} robot
 * @param {TimeAxis} axis
 * @param {number} y
 */
export function stayStrips(robot, axis, y) {
  return robot.activities.flatMap(({ kind, start, end }) => {
    const stay = stays.get(kind);
    if (!stay) return [];
    const box = { x: axis.xOf(start), y, width: axis.xOf(end) - axis.xOf(start), height: stripHeightPx };
    const tooltip = svg("title", {}, describeActivity(robot, start));
    return [svg("rect", { ...box, fill: stay.colour, class: `stay-${kind}` }, tooltip)];
  });
}

/**
 * Lists the times at which the line of the charge bends. One of them may be when the battery becomes full.
 * @param {Activity} activity
 */
function bendsOf({ start, end, charge }) {
  if (charge === null) return [];
  const [initial, perSecond] = charge;
  return perSecond > 0 ? [start, Math.min(end, start + (1 - initial) / perSecond), end] : [start, end];
}

/**
 * Draws the charge as a line, which is at the top when the battery is full and at the bottom when it is empty.
 * @param {Robot} robot
 * @param {TimeAxis} axis
 * @param {number} top
 * @param {number} height
 */
export function chargeLine(robot, axis, top, height) {
  const points = robot.activities.flatMap((activity) =>
    bendsOf(activity).map((time) => `${axis.xOf(time)},${top + height * (1 - (chargeDuring(activity, time) ?? 0))}`),
  );
  if (points.length === 0) return [];
  return [svg("polyline", { points: points.join(" "), fill: "none", stroke: battery.colour, class: "charge" })];
}

/**
 * @param {Robot} robot
 * @param {TimeAxis} axis
 * @param {number} centreY
 */
export function breakdownMark({ number, breakdown }, axis, centreY) {
  if (breakdown === null) return [];
  const size = 2 * crossRadiusPx;
  const corner = `${axis.xOf(breakdown.time) - crossRadiusPx} ${centreY - crossRadiusPx}`;
  const cross = { d: `M${corner}l${size} ${size}m0 ${-size}l${-size} ${size}`, "stroke-width": 2.5 };
  const tooltip = svg("title", {}, `Robot ${number} broke down at ${formatTime(breakdown.time)}.`);
  return [svg("path", { ...cross, stroke: brokenDown.colour, class: "breakdown" }, tooltip)];
}
