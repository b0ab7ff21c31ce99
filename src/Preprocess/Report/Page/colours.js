// Okabe and Ito's palette and the viridis scale, which stay apart for colour-blind readers.
import { campus } from "./data.js";
import { duration } from "./words.js";

export const colours = {
  ink: "#1c2530",
  grey: "#c5cbd2",
  sky: "#a5d3f0",
  blue: "#0072b2",
  yellow: "#f0e442",
  orange: "#e69f00",
  red: "#d55e00",
  green: "#009e73",
  purple: "#cc79a7",
  path: "#8d97a3",
};

const robotColours = [colours.blue, colours.green, colours.purple, colours.orange, "#56b4e9", "#332288", "#882255", "#999933"];
const viridis = ["#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983"];

/** @param {import("./data.js").Robot} robot */
export const robotColour = (robot) => robotColours[(robot.number - 1) % robotColours.length];

/** @typedef {{name: string, keys: {label: string, colour: string}[], keyOf: (stop: import("./data.js").Stop) => number}} Colouring */

/**
 * Round bands that cover the times of the rooms, or of all stops where there is no room.
 * @returns {Colouring}
 */
function byTime() {
  const reached = campus.stops.filter((stop) => stop.reachable && stop.seconds !== null);
  const rooms = reached.filter((stop) => stop.kind === "room");
  const times = (rooms.length > 1 ? rooms : reached).map((stop) => stop.seconds ?? 0).sort((a, b) => a - b);
  const [shortest, longest] = [times[0] ?? 0, times.at(-1) ?? 0];
  const bands = (/** @type {number} */ width) => Math.floor(longest / width) - Math.floor(shortest / width) + 1;
  const width = [5, 10, 15, 30, 60, 120, 180, 300, 600, 900, 1800].find((round) => bands(round) <= viridis.length) ?? longest / 5;
  const [first, last] = [Math.floor(shortest / width), bands(width) - 1];
  const label = (/** @type {number} */ i) =>
    i < last ? `Under ${duration((first + i + 1) * width)}` : `From ${duration((first + i) * width)}`;
  const keys = viridis.slice(0, last + 1).map((colour, i) => ({ label: label(i), colour }));
  return {
    name: "Time from the depot",
    keys: [...keys, { label: "Unreachable", colour: colours.grey }],
    keyOf: (stop) =>
      stop.reachable && stop.seconds !== null ? Math.min(last, Math.max(0, Math.floor(stop.seconds / width) - first)) : keys.length,
  };
}

export const changeKinds = [
  { change: "cut off", label: "Cut off", colour: colours.red },
  { change: "reconnected", label: "Reconnected", colour: colours.green },
  { change: "added", label: "Added", colour: colours.blue },
  { change: "slower", label: "Slower from the depot", colour: colours.yellow },
  { change: "quicker", label: "Quicker from the depot", colour: colours.sky },
  { change: null, label: "Unchanged", colour: colours.grey },
];

/** @type {Record<string, Colouring>} */
export const colourings = {
  reach: {
    name: "Reachability",
    keys: [
      { label: "Reachable", colour: colours.sky },
      { label: "Only through a guess", colour: colours.yellow },
      { label: "Unreachable", colour: colours.red },
    ],
    keyOf: (stop) => (!stop.reachable ? 2 : stop.guessed ? 1 : 0),
  },
};
if (campus.depot !== null) colourings.time = byTime();
if (campus.change)
  colourings.change = {
    name: "Last change",
    keys: changeKinds,
    keyOf: (stop) => changeKinds.findIndex((kind) => kind.change === stop.change),
  };
