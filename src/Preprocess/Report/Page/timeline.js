// Two charts over the day: every robot's trips and load, and the chosen robot's visits against their windows.
import { colours, robotColour } from "./colours.js";
import { stopsByKey } from "./data.js";
import { fill, html, legendItem, part, svg } from "./dom.js";
import { state, update, watch } from "./state.js";
import { bulk, capacity } from "./tracks.js";
import { clock } from "./words.js";

/** @typedef {import("./data.js").Robot} Robot @typedef {import("./data.js").Visit} Visit @typedef {(time: number) => number} Scale */
/** @typedef {{label: string, isChosen?: boolean, draw: (x: Scale) => SVGElement[], choose: (time: number) => void}} Row */

const tolerance = 0.002;
const timings = {
  onTime: { label: "On time", colour: colours.ink },
  early: { label: "◀ Early", colour: colours.orange },
  late: { label: "▶ Late", colour: colours.red },
};

/** @param {Visit} visit */
const timingOf = ({ start, earliest, latest }) =>
  start > (latest ?? Infinity) + tolerance ? timings.late : start < (earliest ?? -Infinity) - tolerance ? timings.early : timings.onTime;

/**
 * A visit outside its window differs in shape as well as colour.
 * @param {Visit} visit
 * @param {Scale} x
 * @param {number} middle
 */
function mark(visit, x, middle) {
  const timing = timingOf(visit);
  const d =
    timing === timings.onTime
      ? `h${Math.max(1.5, x(visit.end) - x(visit.start))}v8H${x(visit.start)}z`
      : `l${timing === timings.late ? 8 : -8} 4L${x(visit.start)} ${middle + 4}z`;
  const span = `${visit.earliest === null ? "any time" : clock(visit.earliest)} to ${visit.latest === null ? "any time" : clock(visit.latest)}`;
  return svg(
    "path",
    { d: `M${x(visit.start)} ${middle - 4}${d}`, fill: timing.colour },
    svg("title", {}, `${visit.order} at ${visit.stop}: ${clock(visit.start)}, window ${span}`),
  );
}

/** @param {Robot} robot @param {number} end @param {number} height @returns {Row} */
const robotRow = (robot, end, height) => ({
  label: `Robot ${robot.number}`,
  isChosen: robot === state.robot,
  choose: (time) => update({ robot, time }),
  draw: (x) =>
    robot.trips.flatMap((trip) => {
      const [left, right, floor] = [x(trip.leave), x(trip.back ?? end), height - 2];
      const perUnit = (floor - 2) / capacity;
      let load = bulk(trip.loaded);
      const steps = [
        `V${floor - load * perUnit}`,
        ...trip.visits.map((visit) => `H${x(visit.start)}V${floor - (load += bulk(visit.pickup) - bulk(visit.deliver)) * perUnit}`),
      ];
      return [
        svg("rect", { x: left, y: 2, width: right - left, height: floor - 2, fill: "#ffffff", stroke: robotColour(robot), class: "trip" }),
        svg("path", { d: `M${left} ${floor}${steps.join("")}H${right}V${floor}z`, fill: robotColour(robot), opacity: 0.55 }),
        ...trip.visits.filter((visit) => timingOf(visit) !== timings.onTime).map((visit) => mark(visit, x, 7)),
      ];
    }),
});

/** @param {Visit} visit @param {number} height @returns {Row} */
const visitRow = (visit, height) => ({
  label: visit.order,
  choose: () => update({ time: Math.ceil(visit.start), stop: stopsByKey.get(visit.stop) ?? null, finding: null }),
  draw: (x) => {
    const [left, right] = [x(visit.earliest ?? -Infinity), x(visit.latest ?? Infinity)];
    return [
      svg("rect", { x: left, y: 2, width: Math.max(1, right - left), height: height - 4, fill: colours.sky, class: "window" }),
      mark(visit, x, height / 2),
    ];
  },
});

/** Draws a chart, and gives the function that moves its line of the present time. */
function chart(
  /** @type {HTMLElement} */ box,
  /** @type {Row[]} */ rows,
  /** @type {number} */ height,
  /** @type {number[]} */ [start, end],
) {
  const [width, gutter, longestLabel] = [box.clientWidth, 66, 9];
  const pixels = (width - gutter - 16) / (end - start);
  /** @type {Scale} */
  const x = (time) => gutter + (Math.min(end, Math.max(start, time)) - start) * pixels;
  const step = [60, 300, 900, 1800, 3600, 7200, 14400].find((seconds) => seconds * pixels > 44) ?? 43200;
  const ticks = Array.from(
    { length: Math.floor(end / step) - Math.ceil(start / step) + 1 },
    (_, i) => (Math.ceil(start / step) + i) * step,
  );

  const groups = rows.map((row, i) => {
    const label = row.label.length > longestLabel ? `${row.label.slice(0, longestLabel - 1)}…` : row.label;
    const group = svg(
      "g",
      { transform: `translate(0 ${i * height})` },
      svg("rect", { width, height, fill: row.isChosen ? "#dcecf7" : "transparent" }),
      svg("text", { x: 2, y: height / 2 + 4 }, label),
      ...row.draw(x),
    );
    group.onclick = (event) =>
      row.choose(Math.round(Math.min(end, Math.max(start, start + (event.clientX - box.getBoundingClientRect().left - gutter) / pixels))));
    return group;
  });
  const grid = svg("path", { d: ticks.map((tick) => `M${x(tick)} 0V${rows.length * height}`).join(""), stroke: "#d5dae0" });
  const now = html("div", { class: "now" });
  fill(box, [
    svg(
      "svg",
      { class: "axis", width, height: 16 },
      ...ticks.map((tick) => svg("text", { x: x(tick), y: 12, "text-anchor": "middle" }, clock(tick))),
    ),
    html("div", { class: "rows" }, fill(svg("svg", { width, height: rows.length * height }), [grid, ...groups]), now),
  ]);
  return () => (now.style.transform = `translateX(${x(state.time)}px)`);
}

/** @param {Robot[]} robots @param {number[]} day Its start and end. */
export function startTimeline(robots, day) {
  const [robotHeight, visitHeight] = [robots.length > 7 ? 18 : 24, 13];
  /** @type {(() => void)[]} */
  let moveLines = [];
  function draw() {
    const visits = state.robot?.trips.flatMap((trip) => trip.visits) ?? [];
    part("visits-title").textContent = `Robot ${state.robot?.number}: visits against their windows`;
    moveLines = [
      chart(
        part("fleet"),
        robots.map((robot) => robotRow(robot, day[1], robotHeight)),
        robotHeight,
        day,
      ),
      chart(
        part("visits"),
        visits.map((visit) => visitRow(visit, visitHeight)),
        visitHeight,
        day,
      ),
    ];
    for (const move of moveLines) move();
  }
  fill(part("timeline-legend"), [{ label: "Window", colour: colours.sky }, ...Object.values(timings)].map(legendItem));
  watch(["robot"], draw);
  addEventListener("resize", draw);
  watch(["time", "robot"], () => {
    for (const move of moveLines) move();
    const visits = state.robot?.trips.flatMap((trip) => trip.visits) ?? [];
    const [box, done] = [part("visits"), visits.filter((visit) => visit.end <= state.time).length];
    if (!box.matches(":hover")) box.scrollTop = done * visitHeight - box.clientHeight / 2;
  });
}
