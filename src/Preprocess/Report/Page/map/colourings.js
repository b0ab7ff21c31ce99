// The ways in which the map can colour the stops.
import { formatDuration } from "../common/format.js";
import { ascending, clamp } from "../common/math.js";
import { colours, viridis } from "../common/palette.js";
import { campus, depot, whenLoaded } from "../data/campus.js";
import { state } from "../state.js";

/** @typedef {import("../common/dom.js").LegendEntry} LegendEntry */
/** @typedef {import("../data/schema.js").Stop} Stop */

/**
 * @typedef {object} Colouring
 * @property {string} name
 * @property {LegendEntry[]} legend
 * @property {(stop: Stop) => string} colourOf
 */

/** The bands of travel time have one of these round widths, in seconds. */
const roundBandWidths = [5, 10, 15, 30, 60, 120, 180, 300, 600, 900, 1800];

/** Each value that a stop's `change` can have is listed here. */
export const changeKinds = [
  { change: "cut off", label: "Cut off", colour: colours.red },
  { change: "reconnected", label: "Reconnected", colour: colours.green },
  { change: "added", label: "Added", colour: colours.blue },
  { change: "slower", label: "Slower from the depot", colour: colours.yellow },
  { change: "quicker", label: "Quicker from the depot", colour: colours.sky },
  { change: null, label: "Unchanged", colour: colours.grey },
];

/** @returns {Colouring} */
function byReachability() {
  const reachable = { label: "Reachable", colour: colours.sky };
  const guessed = { label: "Reachable only by a guess", colour: colours.yellow };
  const unreachable = { label: "Unreachable", colour: colours.red };
  return {
    name: "Reachability",
    legend: [reachable, guessed, unreachable],
    colourOf(stop) {
      if (!stop.reachable) return unreachable.colour;
      return stop.guessed ? guessed.colour : reachable.colour;
    },
  };
}

/** Finds bands that cover the travel times of the rooms, or of all stops if there are fewer than two rooms. */
function timeBands() {
  const reached = campus.stops.filter((stop) => stop.reachable && stop.seconds !== null);
  const rooms = reached.filter((stop) => stop.kind === "room");
  const stops = rooms.length > 1 ? rooms : reached;
  const times = ascending(stops.map((stop) => stop.seconds ?? 0));
  const shortest = times[0] ?? 0;
  const longest = times.at(-1) ?? 0;

  /** @param {number} width */
  const bandsNeeded = (width) => Math.floor(longest / width) - Math.floor(shortest / width) + 1;
  const roundWidth = roundBandWidths.find((width) => bandsNeeded(width) <= viridis.length);
  const width = roundWidth ?? longest / (viridis.length - 1);
  return { width, first: Math.floor(shortest / width), count: bandsNeeded(width) };
}

/** @returns {Colouring} */
function byTravelTime() {
  const { width, first, count } = timeBands();
  const lastIndex = count - 1;
  const bands = viridis.slice(0, count).map((colour, index) => {
    const from = formatDuration((first + index) * width);
    const to = formatDuration((first + index + 1) * width);
    return { label: index < lastIndex ? `Under ${to}` : `${from} or more`, colour };
  });
  const unreachable = { label: "Unreachable", colour: colours.grey };
  return {
    name: "Time from the depot",
    legend: [...bands, unreachable],
    colourOf(stop) {
      if (!stop.reachable || stop.seconds === null) return unreachable.colour;
      const index = Math.floor(stop.seconds / width) - first;
      return bands[clamp(index, 0, lastIndex)].colour;
    },
  };
}

/** @returns {Colouring} */
function byLastChange() {
  const colourByChange = new Map(changeKinds.map((kind) => [kind.change, kind.colour]));
  return {
    name: "Last change",
    legend: changeKinds,
    colourOf: (stop) => colourByChange.get(stop.change) ?? colours.grey,
  };
}

/**
 * Only the colourings that this campus has data for are offered.
 * @type {Record<string, Colouring>}
 */
export let colourings = {};

whenLoaded(() => {
  colourings = { reach: byReachability() };
  if (depot) colourings.time = byTravelTime();
  if (campus.change) colourings.change = byLastChange();
  if (!(state.colouring in colourings)) state.colouring = "reach";
});
