// Marks a visit on a chart. One that is outside its time window differs in shape as well as in colour.
import { svg } from "../common/dom.js";
import { formatTime } from "../common/format.js";
import { colours } from "../common/palette.js";

/** @typedef {import("../data/schema.js").Visit} Visit */
/** @typedef {import("./chart.js").TimeAxis} TimeAxis */

/** A visit that misses its window by no more than this counts as on time. */
const toleranceS = 0.002;

const markSizePx = 8;
const minBarWidthPx = 1.5;

export const timings = {
  onTime: { label: "On time", colour: colours.ink },
  early: { label: "◀ Early", colour: colours.orange },
  late: { label: "▶ Late", colour: colours.red },
  missed: { label: "◆ Missed", colour: colours.purple },
};

/** @param {Visit} visit */
export function timingOf({ start, earliest, latest, missed }) {
  if (missed) return timings.missed;
  if (latest !== null && start > latest + toleranceS) return timings.late;
  if (earliest !== null && start < earliest - toleranceS) return timings.early;
  return timings.onTime;
}

/**
 * Gives the SVG path of a bar as long as the visit, or of a triangle that points left for early and right for late.
 * A missed visit is a diamond.
 * @param {Visit} visit
 * @param {TimeAxis} axis
 * @param {number} centreY
 */
function outlineOf(visit, axis, centreY) {
  const halfSize = markSizePx / 2;
  const left = axis.xOf(visit.start);
  const top = centreY - halfSize;
  const bottom = centreY + halfSize;
  const timing = timingOf(visit);
  if (timing === timings.onTime) {
    const width = Math.max(minBarWidthPx, axis.xOf(visit.end) - left);
    return `M${left} ${top}h${width}v${markSizePx}H${left}z`;
  }
  if (timing === timings.missed) {
    return `M${left} ${top}L${left + halfSize} ${centreY}L${left} ${bottom}L${left - halfSize} ${centreY}z`;
  }
  const tip = timing === timings.late ? markSizePx : -markSizePx;
  return `M${left} ${top}l${tip} ${halfSize}L${left} ${bottom}z`;
}

/** @param {Visit} visit */
function describeWindow({ earliest, latest }) {
  const limits = [];
  if (earliest !== null) limits.push(`from ${formatTime(earliest)}`);
  if (latest !== null) limits.push(`until ${formatTime(latest)}`);
  return limits.length > 0 ? `Its time window runs ${limits.join(" ")}.` : "It has no time window.";
}

/** @param {Visit} visit */
function describeVisit(visit) {
  const outcome = visit.missed ? "was missed" : "is served";
  return `Order ${visit.order} ${outcome} at ${visit.stop} at ${formatTime(visit.start)}. ${describeWindow(visit)}`;
}

/**
 * @param {Visit} visit
 * @param {TimeAxis} axis
 * @param {number} centreY
 */
export function visitMark(visit, axis, centreY) {
  const tooltip = svg("title", {}, describeVisit(visit));
  return svg("path", { d: outlineOf(visit, axis, centreY), fill: timingOf(visit).colour }, tooltip);
}
