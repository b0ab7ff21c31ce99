// The route plan's panel, which shows the unserved orders and what each robot is doing.
import { bold, byId, html, listButton, pagedList, paragraph, setChildren, small, warning } from "../common/dom.js";
import { formatCount, formatTime } from "../common/format.js";
import { robotColour } from "../common/palette.js";
import { describeActivity, describeCharge } from "../data/activities.js";
import { stopsByKey, whenLoaded } from "../data/campus.js";
import { state, update, watch } from "../state.js";
import { cellView } from "./cells.js";
import { planSummary } from "./plan-summary.js";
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

/** @param {import("../data/schema.js").BrokenPromise} promise */
function promiseRow({ order, stop, promised, start, reason }) {
  const move = `moved from ${formatTime(promised)} to ${formatTime(start)}. `;
  return listButton(() => goToStop(stopsByKey.get(stop)), bold(`${order}: `), move, reason);
}

/** @param {Plan} plan */
function promiseList({ brokenPromises }) {
  const heading = html("summary", {}, `${formatCount(brokenPromises.length, "promised time")} cannot be kept`);
  return html("details", { id: "promises", class: "warning" }, heading, pagedList(brokenPromises, promiseRow));
}

/**
 * Nothing can be done about a drive that is over, so those warnings are folded away.
 * @param {Plan} plan
 */
function warningList(plan) {
  const list = html("div");
  whenLoaded(() => {
    const heading = html("summary", {}, `${formatCount(plan.pastWarnings.length, "warning")} about finished drives`);
    const past = html("details", { id: "past-warnings" }, heading, ...plan.pastWarnings.map((text) => paragraph(text)));
    const current = plan.warnings.map((text) => warning(text));
    setChildren(list, [...current, plan.pastWarnings.length > 0 && past]);
  });
  return list;
}

function chargeView() {
  const heading = html("h2", { id: "charge" });
  watch(["time", "robot"], () => {
    const charge = state.robot && describeCharge(state.robot, state.time);
    heading.hidden = !charge;
    if (charge) heading.textContent = `Battery of robot ${state.robot?.number}: ${charge}`;
  });
  return heading;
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
    warningList(plan),
    plan.unserved.length > 0 && unservedList(plan),
    plan.brokenPromises.length > 0 && promiseList(plan),
    planSummary(plan),
    html("div", { id: "robots" }, ...plan.robots.map(robotRow)),
    chargeView(),
    plan.robots.length > 0 && cellView(plan),
  ]);
}
