// Choosing a stop or a finding, and the card that describes it.
import { campus, floorFor } from "./data.js";
import { fill, html, part } from "./dom.js";
import { state, update, watch } from "./state.js";
import { clock, duration } from "./words.js";

/** @typedef {import("./data.js").Stop} Stop @typedef {import("./data.js").Finding} Finding */

/** @param {Stop | undefined} stop */
export function goToStop(stop) {
  if (!stop) return;
  const place = stop.plane === null ? {} : { floor: floorFor(campus.planes[stop.plane].level), target: [stop.x, stop.y] };
  update({ stop, finding: null, ...place });
}

/** @param {Finding} finding */
export function goToFinding(finding) {
  update({ finding, stop: null, ...(finding.at ? { floor: floorFor(finding.level), target: finding.at } : {}) });
}

const line = (/** @type {string} */ text) => html("p", {}, text);

/** @param {Finding} finding */
const explained = (finding) => [
  line(finding.message),
  html("p", {}, html("b", {}, "Mend: "), finding.mend),
  html("small", {}, finding.source),
];

/** @param {Stop} stop */
function aboutStop(stop) {
  const level = stop.plane === null ? null : campus.planes[stop.plane].level;
  const reach = !stop.reachable ? "Unreachable" : stop.guessed ? "Reachable only through a guess" : "Reachable";
  const before = stop.change && stop.secondsBefore !== null ? `; it was ${duration(stop.secondsBefore)}` : "";
  const visits = (campus.plan?.robots ?? []).flatMap((robot) =>
    robot.trips.flatMap((trip) => trip.visits.filter((visit) => visit.stop === stop.key).map((visit) => ({ robot, visit }))),
  );
  return [
    html("h2", {}, stop.key),
    line(level === null ? `${reach}.` : `Level ${level}. ${reach}.`),
    stop.reachable && stop.seconds !== null && line(`${duration(stop.seconds)} from the depot${before}.`),
    ...(stop.finding === null ? [] : explained(campus.findings[stop.finding])),
    ...visits.map(({ robot, visit }) => line(`${clock(visit.start)}: robot ${robot.number}, order ${visit.order}`)),
  ];
}

/** @param {Finding} finding */
const aboutFinding = (finding) => [html("h2", {}, `${finding.severity}: ${finding.code}`), ...explained(finding)];

export function startSelection() {
  const clear = () => update({ stop: null, finding: null });
  const close = html("button", { type: "button", "aria-label": "Close" }, "✕");
  close.onclick = clear;
  addEventListener("keydown", (event) => event.key === "Escape" && clear());
  watch(["stop", "finding"], () => {
    const about = state.stop ? aboutStop(state.stop) : state.finding ? aboutFinding(state.finding) : [];
    fill(part("details"), [close, ...about]).hidden = about.length === 0;
  });
}
