// Sums up a route plan: its size and cost, how long its robots wait, and the visits that are not on time.
import { bold, html, paragraph } from "../common/dom.js";
import { formatCount, formatDuration, formatInteger, formatTime } from "../common/format.js";
import { sum } from "../common/math.js";
import { visitsOf } from "../data/campus.js";
import { timingOf, timings } from "../timeline/visit-marks.js";

/** @typedef {import("../data/schema.js").Plan} Plan */

/** @param {Plan} plan */
function describeWaiting(plan) {
  const activities = plan.robots.flatMap((robot) => robot.activities);
  /** @param {import("../data/schema.js").ActivityKind} kind */
  const durationsOf = (kind) => activities.filter((each) => each.kind === kind).map(({ start, end }) => end - start);

  const waits = durationsOf("wait");
  const longest = waits.reduce((a, b) => Math.max(a, b), 0);
  const total = formatDuration(sum(waits));
  const parked = sum(durationsOf("park"));
  return [
    longest > 0 && `Robots wait at stops for ${total}, at most ${formatDuration(longest)} at a time. `,
    parked > 0 && `Robots are parked for ${formatDuration(parked)}. `,
  ];
}

/** @param {Plan} plan */
function describeVisits(plan) {
  const visits = plan.robots.flatMap(visitsOf);
  const kinds = [
    { timing: timings.early, word: "early" },
    { timing: timings.late, word: "late" },
    { timing: timings.missed, word: "missed" },
  ];
  const counts = kinds.flatMap(({ timing, word }) => {
    const count = visits.filter((visit) => timingOf(visit) === timing).length;
    return count > 0 ? [`${formatInteger(count)} ${count === 1 ? "is" : "are"} ${word}`] : [];
  });
  const list = new Intl.ListFormat("en-GB").format(counts);
  return counts.length > 0 && `Of ${formatCount(visits.length, "visit")}, ${list}.`;
}

/** @param {Plan} plan */
export function planSummary(plan) {
  const orders = formatCount(plan.orders - plan.unserved.length, "order");
  const robots = formatCount(plan.robots.length, "robot");
  const trips = formatCount(sum(plan.robots.map((robot) => robot.trips.length)), "trip");
  const totals = paragraph(
    bold(`Plan ${plan.id} `),
    `serves ${orders} with ${robots} in ${trips}. `,
    `Driving takes ${formatDuration(plan.travelS)}, and the cost is ${formatInteger(plan.cost)}.`,
    plan.now !== null && ` It was replanned at ${formatTime(plan.now)}.`,
  );
  return html("div", { id: "plan-summary" }, totals, paragraph(...describeWaiting(plan), describeVisits(plan)));
}
