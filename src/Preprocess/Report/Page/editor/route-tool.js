// The tool that shows the route between two stops. The route is found again after each rebuild.
import { formatDuration, formatInteger } from "../common/format.js";
import { fromLonLat, whenLoaded } from "../data/campus.js";
import { state, update } from "../state.js";
import { ask } from "./server.js";
import { showPrompt, useTool } from "./tool-prompt.js";

/**
 * The parts of the answer of /api/route that are shown.
 * @typedef {object} Journey
 * @property {number | null} seconds
 * @property {number} metres
 * @property {boolean} guessed
 * @property {string[]} causes
 * @property {{kind: string, to_level: number | null, path: number[][]}[]} legs
 */

const toolName = "Route";

/**
 * These are the keys of the stops that have been clicked.
 * @type {string[]}
 */
let ends = [];

/** @param {Journey} journey */
function describe({ seconds, metres, guessed, causes, legs }) {
  if (seconds === null) return ["there is no route.", ...causes].join(" ");
  const rides = legs.filter(({ kind }) => kind === "lift").map((leg) => ` It takes a lift to level ${leg.to_level}.`);
  const doubt = guessed ? " It uses a guess." : "";
  return `${formatDuration(seconds)}, ${formatInteger(metres)} m.${rides.join("")}${doubt}`;
}

async function showRoute() {
  const asked = ends;
  const [from, to] = asked;
  if (to === undefined) {
    update({ route: [] });
    return showPrompt(from === undefined ? "Click the room to start at." : `Click the room to go to from ${from}.`);
  }
  /** @type {Journey | Error} */
  const journey = await ask(`/api/route?${new URLSearchParams({ from, to })}`).catch((error) => error);
  if (state.tool?.name !== toolName || ends !== asked) return;
  if (journey instanceof Error) {
    update({ route: [] });
    return showPrompt(journey.message);
  }
  const route = journey.legs.map(({ to_level, path }) => ({
    level: to_level,
    points: path.map((position) => [...fromLonLat(position), 100 * position[2]]),
  }));
  update({ route });
  showPrompt(`${from} to ${to}: ${describe(journey)}`);
}

/** @param {import("../data/schema.js").Stop} [start] */
export function startRoute(start) {
  ends = start ? [start.key] : [];
  useTool({
    name: toolName,
    onStop(stop) {
      ends = ends.length === 1 ? [ends[0], stop.key] : [stop.key];
      showRoute();
    },
  });
  showRoute();
}

whenLoaded(() => state.tool?.name === toolName && showRoute());
