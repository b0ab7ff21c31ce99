// The two charts of the day. One has every robot's trips and load, and the other has the selected robot's visits.
import { byId, legendItem, setChildren, svg } from "../common/dom.js";
import { colours, robotColour } from "../common/palette.js";
import { robots, stopsByKey, visitsOf } from "../data/campus.js";
import { capacity, loadOf } from "../data/trips.js";
import { selectionOf } from "../map/picking.js";
import { state, update, watch } from "../state.js";
import { activityLegend, breakdownMark, chargeLine, stayStrips, stripHeightPx } from "./activity-marks.js";
import { drawChart } from "./chart.js";
import { timingOf, timings, visitMark } from "./visit-marks.js";

/** @typedef {import("../data/schema.js").Robot} Robot */
/** @typedef {import("../data/schema.js").Trip} Trip */
/** @typedef {import("../data/schema.js").Visit} Visit */
/** @typedef {import("./chart.js").Row} Row */
/** @typedef {import("./chart.js").TimeAxis} TimeAxis */
/** @typedef {import("./chart.js").TimeSpan} TimeSpan */

const quarterHourS = 900;

/** A larger fleet gets lower rows, so that more of it is visible without scrolling. */
const maxTallRows = 7;
const robotRowHeight = robots.length > maxTallRows ? 22 : 28;
const visitRowHeight = 13;
const rowPadding = 2;
const tripHeight = robotRowHeight - 2 * rowPadding - stripHeightPx;

/** In a robot's row, the marks of early and late visits are centred this far below the top. */
const robotRowMarkY = 7;

const timeWindow = { label: "Time window", colour: colours.sky };

/**
 * Gives the period that covers all the trips and breakdowns, widened to whole quarters of an hour.
 * @param {Robot[]} fleet
 * @returns {TimeSpan}
 */
export function timeSpanOf(fleet) {
  const departures = fleet.map((robot) => robot.trips[0].leave);
  const endings = fleet.flatMap((robot) => [robot.activities.at(-1)?.end ?? 0, robot.breakdown?.time ?? 0]);
  const first = departures.reduce((a, b) => Math.min(a, b));
  // The span must not be empty, because the time axis divides by its length.
  const last = [...departures, ...endings].reduce((a, b) => Math.max(a, b), first + 1);
  return { start: Math.floor(first / quarterHourS) * quarterHourS, end: Math.ceil(last / quarterHourS) * quarterHourS };
}

/**
 * Gives the SVG path of the area under a trip's load, which steps up or down at each visit.
 * @param {Trip} trip
 * @param {TimeAxis} axis
 */
function loadOutline(trip, axis) {
  const bottom = rowPadding + tripHeight;
  /** @param {number} load */
  const yOf = (load) => bottom - load * (tripHeight / capacity);

  let load = loadOf(trip.loaded);
  let outline = `M${axis.xOf(trip.leave)} ${bottom}V${yOf(load)}`;
  for (const visit of trip.visits) {
    load += loadOf(visit.pickup) - loadOf(visit.deliver);
    outline += `H${axis.xOf(visit.start)}V${yOf(load)}`;
  }
  return `${outline}H${rightEdgeOf(trip, axis)}V${bottom}z`;
}

/**
 * A trip that never returns runs to the end of the chart.
 * @param {Trip} trip
 * @param {TimeAxis} axis
 */
const rightEdgeOf = (trip, axis) => axis.xOf(trip.back ?? axis.end);

/**
 * @param {Trip} trip
 * @param {string} colour
 * @param {TimeAxis} axis
 */
function drawTrip(trip, colour, axis) {
  const left = axis.xOf(trip.leave);
  const box = { x: left, y: rowPadding, width: rightEdgeOf(trip, axis) - left, height: tripHeight };
  const outsideWindow = trip.visits.filter((visit) => timingOf(visit) !== timings.onTime);
  return [
    svg("rect", { ...box, fill: colours.white, stroke: colour, class: "trip" }),
    svg("path", { d: loadOutline(trip, axis), fill: colour, opacity: 0.55 }),
    ...outsideWindow.map((visit) => visitMark(visit, axis, robotRowMarkY)),
  ];
}

/**
 * @param {Visit} visit
 * @param {TimeAxis} axis
 */
function drawTimeWindow(visit, axis) {
  const left = axis.xOf(visit.earliest ?? axis.start);
  const right = axis.xOf(visit.latest ?? axis.end);
  const box = { x: left, y: rowPadding, width: Math.max(1, right - left), height: visitRowHeight - 2 * rowPadding };
  return svg("rect", { ...box, fill: timeWindow.colour, class: "window" });
}

/**
 * @param {Robot} robot
 * @returns {Row}
 */
function robotRow(robot) {
  return {
    label: `Robot ${robot.number}`,
    isSelected: robot === state.robot,
    draw: (axis) => [
      ...robot.trips.flatMap((trip) => drawTrip(trip, robotColour(robot), axis)),
      ...stayStrips(robot, axis, rowPadding + tripHeight + 1),
      ...(robot === state.robot ? chargeLine(robot, axis, rowPadding, tripHeight) : []),
      ...breakdownMark(robot, axis, rowPadding + tripHeight / 2),
    ],
    onClick: (time) => update({ robot, time }),
  };
}

/**
 * @param {Visit} visit
 * @returns {Row}
 */
function visitRow(visit) {
  return {
    label: visit.order,
    isSelected: false,
    draw: (axis) => [drawTimeWindow(visit, axis), visitMark(visit, axis, visitRowHeight / 2)],
    onClick: () => update({ time: Math.ceil(visit.start), ...selectionOf(stopsByKey.get(visit.stop) ?? null) }),
  };
}

const selectedVisits = () => (state.robot ? visitsOf(state.robot) : []);

/** Keeps the current visit in the middle of its chart, unless the reader is pointing at the chart. */
function scrollToCurrentVisit() {
  const chart = byId("visits");
  if (chart.matches(":hover")) return;
  const finished = selectedVisits().filter((visit) => visit.end <= state.time);
  chart.scrollTop = finished.length * visitRowHeight - chart.clientHeight / 2;
}

/** @param {TimeSpan} span */
export function startTimeline(span) {
  /** @type {((time: number) => void)[]} */
  let cursorMovers = [];

  function moveCursors() {
    for (const moveCursor of cursorMovers) moveCursor(state.time);
  }

  function drawCharts() {
    byId("visits-title").textContent = `Visits of robot ${state.robot?.number} and their time windows`;
    cursorMovers = [
      drawChart(byId("fleet"), robots.map(robotRow), robotRowHeight, span),
      drawChart(byId("visits"), selectedVisits().map(visitRow), visitRowHeight, span),
    ];
    moveCursors();
  }

  const hasMissedVisits = robots.flatMap(visitsOf).some((visit) => visit.missed);
  const marks = Object.values(timings).filter((timing) => timing !== timings.missed || hasMissedVisits);
  setChildren(byId("timeline-legend"), [timeWindow, ...marks, ...activityLegend(robots)].map(legendItem));
  addEventListener("resize", drawCharts);
  watch(["robot"], drawCharts);
  watch(["time"], moveCursors);
  watch(["time", "robot"], scrollToCurrentVisit);
}
