// Selects a stop or a finding, and shows the card that describes it.
import { bold, button, byId, html, paragraph, setChildren, small } from "../common/dom.js";
import { formatDuration, formatTime } from "../common/format.js";
import { campus, describeSource, groundFloor, levelOf, robots, visitsOf } from "../data/campus.js";
import { selectionOf } from "../map/picking.js";
import { state, update, watch } from "../state.js";

/** @typedef {import("../data/schema.js").Finding} Finding */
/** @typedef {import("../data/schema.js").Stop} Stop */
/** @typedef {import("../common/dom.js").Child} Child */

/**
 * The editor replaces these, to add its buttons to the card.
 * @type {{fixes: (finding: Finding) => Child[], actions: (selection: typeof state) => Child[]}}
 */
export const cardParts = { fixes: () => [], actions: () => [] };

/**
 * Selects a stop and zooms in on it, if it is on the map.
 * @param {Stop | undefined} stop
 */
export function goToStop(stop) {
  if (!stop) return;
  const view = stop.plane === null ? {} : { floor: levelOf(stop) ?? groundFloor, zoomTarget: [stop.x, stop.y] };
  if (state.tool?.onStop) state.tool.onStop(stop);
  else update({ ...selectionOf(stop), ...view });
}

/**
 * Selects a finding and zooms in on it, if it has a position.
 * @param {Finding} finding
 */
export function goToFinding(finding) {
  const view = finding.at === null ? {} : { floor: finding.level ?? groundFloor, zoomTarget: finding.at };
  update({ finding, stop: null, figure: null, ...view });
}

/** @param {Finding} finding */
function explainFinding(finding) {
  const source = small(describeSource(finding.source, finding.file));
  return [
    paragraph(finding.message),
    paragraph(bold("How to fix it: "), finding.mend),
    source,
    ...cardParts.fixes(finding),
  ];
}

/** @param {Stop} stop */
function describeReachability(stop) {
  if (!stop.reachable) return "Unreachable.";
  return stop.guessed ? "Reachable only through a guessed link that the map does not show." : "Reachable.";
}

/** @param {Stop} stop */
function travelTimeParagraph(stop) {
  if (!stop.reachable || stop.seconds === null) return null;
  const time = formatDuration(stop.seconds);
  if (!stop.change || stop.secondsBefore === null) return paragraph(`${time} from the depot.`);
  return paragraph(`${time} from the depot. Before the last change, it was ${formatDuration(stop.secondsBefore)}.`);
}

/** @param {import("../data/schema.js").Parcel[]} parcels */
function trackingParagraph(parcels) {
  const tracked = parcels.filter((parcel) => parcel.tracking !== null);
  const descriptions = tracked.map(({ tracking, cell }) => (cell === null ? tracking : `${tracking} in ${cell}`));
  return tracked.length > 0 && paragraph(small(descriptions.join(", ")));
}

/** @param {import("../data/schema.js").Visit} visit */
const deedAt = (visit) => (visit.missed ? "finds nobody there for" : "serves");

/** @param {Stop} stop */
function visitParagraphs(stop) {
  return robots.flatMap((robot) =>
    visitsOf(robot)
      .filter((visit) => visit.stop === stop.key)
      .flatMap((visit) => [
        paragraph(`${formatTime(visit.start)}: robot ${robot.number} ${deedAt(visit)} order ${visit.order}`),
        trackingParagraph([...visit.deliver, ...visit.pickup]),
      ]),
  );
}

/** @param {Stop} stop */
function stopCard(stop) {
  const level = levelOf(stop);
  const explanation = stop.finding === null ? [] : explainFinding(campus.findings[stop.finding]);
  const unserved = campus.plan?.unserved.filter((order) => order.stop === stop.key) ?? [];
  return [
    html("h2", {}, stop.key),
    paragraph(level !== null && `Level ${level}. `, describeReachability(stop)),
    travelTimeParagraph(stop),
    ...explanation,
    ...visitParagraphs(stop),
    ...unserved.map(({ order, reason }) => paragraph(`Order ${order} is not served: ${reason}`)),
  ];
}

/** @param {Finding} finding */
function findingCard(finding) {
  return [html("h2", {}, `${finding.severity}: ${finding.code}`), ...explainFinding(finding)];
}

function cardOfSelection() {
  if (state.stop) return stopCard(state.stop);
  if (state.finding) return findingCard(state.finding);
  return [];
}

const clearSelection = () => update({ stop: null, finding: null, figure: null });

export function startSelection() {
  const card = byId("details");
  const closeButton = button("✕", clearSelection, { "aria-label": "Hide the details", class: "close" });
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") clearSelection();
  });
  watch(["stop", "finding", "figure", "floor"], () => {
    const content = [...cardOfSelection(), ...cardParts.actions(state)].filter(Boolean);
    setChildren(card, [closeButton, ...content]);
    card.hidden = content.length === 0;
  });
}
