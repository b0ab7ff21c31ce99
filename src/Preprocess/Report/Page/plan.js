// The plan's panel: what is unserved, what each robot is doing, and the chosen robot's cells.
import { colours, robotColour } from "./colours.js";
import { stopsByKey } from "./data.js";
import { entry, fill, html, legendItem, paged, part } from "./dom.js";
import { goToStop } from "./selection.js";
import { state, update, watch } from "./state.js";
import { activityAt, bulk, capacity, cargoAt } from "./tracks.js";
import { clock, count, duration, whole } from "./words.js";

/** @typedef {import("./data.js").Plan} Plan @typedef {import("./data.js").Parcel} Parcel */

const mostCellsDrawn = 120;

/** @param {Plan} plan @param {Parcel[]} cargo @param {Set<Parcel>} collected */
function cellGrid(plan, cargo, collected) {
  if (cargo.some((parcel) => parcel.cell === null)) return [html("small", {}, "This plan counts parcels and names no cells.")];
  return plan.sizes.flatMap((size) => [
    size.count > 0 &&
      html("small", {}, size.count > mostCellsDrawn ? `${size.name}: the first ${mostCellsDrawn} of ${whole(size.count)}` : size.name),
    ...Array.from({ length: Math.min(size.count, mostCellsDrawn) }, (_, i) => {
      const name = `${size.name}-${i + 1}`;
      const inside = cargo.filter((parcel) => parcel.cell === name);
      const label = `${name}: ${inside.map((parcel) => `${parcel.size}, ${parcel.order}`).join("; ") || "empty"}`;
      const layer = (/** @type {Parcel} */ parcel) =>
        html("div", {
          style: `height: ${(100 * bulk([parcel])) / size.units}%; background: ${collected.has(parcel) ? colours.orange : colours.sky}`,
        });
      return html(
        "div",
        { class: "cell", role: "img", title: label, "aria-label": label },
        ...inside.map(layer),
        html("span", {}, `${i + 1}`),
      );
    }),
  ]);
}

/** @param {Plan} plan */
function robotList(plan) {
  const rows = plan.robots.map((robot) => {
    const activity = html("span");
    const badge = html("span", { class: "robot", style: `--colour: ${robotColour(robot)}` }, `${robot.number}`);
    return { robot, activity, button: entry(() => update({ robot }), badge, activity) };
  });
  watch(["time", "robot"], () => {
    for (const { robot, activity, button } of rows) {
      const text = activityAt(robot, state.time);
      if (activity.textContent !== text) activity.textContent = text;
      button.setAttribute("aria-pressed", `${robot === state.robot}`);
    }
  });
  return html("div", { id: "robots" }, ...rows.map(({ button }) => button));
}

/** @param {Plan} plan */
function cellView(plan) {
  const [heading, grid] = [html("h2", { id: "load" }), html("div", { id: "cells" })];
  const collected = new Set(plan.robots.flatMap((robot) => robot.trips.flatMap((trip) => trip.visits.flatMap((visit) => visit.pickup))));
  /** @type {Parcel[] | null} */
  let drawn = null;
  watch(["time", "robot"], () => {
    if (!state.robot) return;
    const cargo = cargoAt(state.robot, state.time);
    heading.textContent = `Cells of robot ${state.robot.number}: ${count(cargo.length, "parcel")}, ${Math.round((100 * bulk(cargo)) / capacity)}% full`;
    if (drawn?.length !== cargo.length || drawn.some((parcel, i) => parcel !== cargo[i])) fill(grid, cellGrid(plan, cargo, collected));
    drawn = cargo;
  });
  const keys = [
    { label: "To deliver", colour: colours.sky },
    { label: "Picked up", colour: colours.orange },
  ];
  return plan.robots.length > 0 && html("div", {}, heading, grid, html("ul", { class: "keys" }, ...keys.map(legendItem)));
}

/** @param {Plan | null} plan */
export function showPlan(plan) {
  if (!plan) return fill(part("plan"), [html("p", {}, "There is no plan yet. Run preprocess solve, and then preprocess report.")]);
  const trips = plan.robots.reduce((sum, robot) => sum + robot.trips.length, 0);
  const unserved = (/** @type {Plan["unserved"][number]} */ { order, stop, reason }) =>
    entry(() => goToStop(stopsByKey.get(stop)), html("b", {}, `${order}: `), reason);
  return fill(part("plan"), [
    ...plan.warnings.map((warning) => html("p", { class: "warning" }, warning)),
    plan.unserved.length > 0 &&
      html(
        "details",
        { class: "warning" },
        html("summary", {}, `${count(plan.unserved.length, "order")} cannot be served`),
        paged(plan.unserved, unserved),
      ),
    html(
      "p",
      {},
      html("b", {}, `Plan ${plan.id} `),
      `serves ${count(plan.orders - plan.unserved.length, "order")} with ${count(plan.robots.length, "robot")} in ${count(trips, "trip")}. `,
      `Driving takes ${duration(plan.travelS)}, and the cost is ${whole(plan.cost)}.`,
      plan.now !== null && ` It was replanned at ${clock(plan.now)}.`,
    ),
    robotList(plan),
    cellView(plan),
  ]);
}
