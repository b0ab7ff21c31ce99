// The route plan's panel, which shows the unserved orders and what each robot is doing.
import { bold, byId, html, listButton, pagedList, paragraph, setChildren, small } from "../common/dom.js";
import { formatCount, formatDuration, formatInteger, formatTime } from "../common/format.js";
import { sum } from "../common/math.js";
import { robotColour } from "../common/palette.js";
import { stopsByKey } from "../data/campus.js";
import { describeActivity } from "../data/trips.js";
import { state, update, watch } from "../state.js";
import { cellView } from "./cells.js";
import { goToStop } from "./selection.js";

/** @typedef {import("../data/schema.js").Plan} Plan */

/** @param {import("../data/schema.js").UnservedOrder} unserved */
function unservedRow({ order, stop, reason, tracking }) {
  const numbers = tracking.length > 0 && small(` Tracking: ${tracking.join(", ")}`);
  return listButton(() => goToStop(stopsByKey.get(stop)), bold(`${order}: `), reason, numbers);
}

/** @param {Plan} plan */
function unservedList(plan) {
  const heading = html("summary", {}, `${formatCount(plan.unserved.length, "order")} cannot be served`);
  return html("details", { class: "warning" }, heading, pagedList(plan.unserved, unservedRow));
}

/** @param {Plan} plan */
function planSummary(plan) {
  const orders = formatCount(plan.orders - plan.unserved.length, "order");
  const robots = formatCount(plan.robots.length, "robot");
  const trips = formatCount(sum(plan.robots.map((robot) => robot.trips.length)), "trip");
  return paragraph(
    bold(`Plan ${plan.id} `),
    `serves ${orders} with ${robots} in ${trips}. `,
    `Driving takes ${formatDuration(plan.travelS)}, and the cost is ${formatInteger(plan.cost)}.`,
    plan.now !== null && ` It was replanned at ${formatTime(plan.now)}.`,
  );
}

/** @param {import("../data/schema.js").Robot} robot */
function robotRow(robot) {
  const badge = html("span", { class: "robot", style: `--colour: ${robotColour(robot)}` }, `${robot.number}`);
  const activity = html("span");
  const row = listButton(() => update({ robot }), badge, activity);
  watch(["time", "robot"], () => {
    const text = describeActivity(robot, state.time);
    // Setting the same text again would make the browser lay out the row in every frame.
    if (activity.textContent !== text) activity.textContent = text;
    row.setAttribute("aria-pressed", String(robot === state.robot));
  });
  return row;
}

/** @param {Plan | null} plan */
export function showPlan(plan) {
  const panel = byId("plan");
  if (!plan) {
    setChildren(panel, [paragraph("There is no route plan yet. Run preprocess solve, and then preprocess report.")]);
    return;
  }
  setChildren(panel, [
    ...plan.warnings.map((warning) => html("p", { class: "warning" }, warning)),
    plan.unserved.length > 0 && unservedList(plan),
    planSummary(plan),
    html("div", { id: "robots" }, ...plan.robots.map(robotRow)),
    plan.robots.length > 0 && cellView(plan),
  ]);
}
