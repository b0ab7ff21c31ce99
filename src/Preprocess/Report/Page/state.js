// What the reader has chosen. The parts of the page react to each other by updating and watching this state.
import { robots } from "./data/campus.js";

/**
 * A point is an x and a y on the floor that is shown.
 * @typedef {object} Tool
 * @property {string} name
 * @property {(point: number[]) => void} [onClick]
 * @property {(stop: import("./data/schema.js").Stop) => void} [onStop] It receives a click on a stop, in any view.
 * @property {(point: number[]) => void} [onHover]
 * @property {(point: number[]) => boolean} [grabs] It tells whether a drag from there is meant for the tool.
 * @property {(east: number, north: number) => void} [onDrag]
 * @property {() => void} [onFinish] It is called when Enter is pressed.
 */

/**
 * @typedef {object} State
 * @property {number | null} floor The level that is shown flat, or null for the 3D view.
 * @property {string} colouring The key of one of the colourings in map/colourings.js.
 * @property {number} heightScale The 3D view multiplies heights by this, which pulls the floors apart.
 * @property {boolean} showIndoorLinks
 * @property {boolean} showRobotPaths
 * @property {import("./data/schema.js").Stop | null} stop The selected stop.
 * @property {import("./data/schema.js").Finding | null} finding The selected finding.
 * @property {import("./data/figures.js").Figure | null} figure The selected object, which only the editor has.
 * @property {string | null} building The key of the building that the reader has gone to.
 * @property {import("./data/schema.js").Robot | null} robot The selected robot.
 * @property {boolean} isFollowing It is true if the map follows that robot.
 * @property {Tool | null} tool The editor's tool that receives the clicks on the map.
 * @property {{lines: number[][][], points: number[][]} | null} sketch What that tool is about to add.
 * @property {{level: number | null, points: number[][]}[]} route The legs of the route that is shown.
 * @property {number} time The time on the slider, in seconds since midnight.
 * @property {number[] | null} zoomTarget Setting this to an x and y makes the map zoom in on that point.
 */

/** @type {State} */
export const state = {
  floor: null,
  colouring: "reach",
  heightScale: 1,
  showIndoorLinks: false,
  showRobotPaths: true,
  stop: null,
  finding: null,
  figure: null,
  building: null,
  robot: robots[0] ?? null,
  isFollowing: false,
  tool: null,
  sketch: null,
  route: [],
  time: 0,
  zoomTarget: null,
};

/** @type {{keys: string[], callback: () => void}[]} */
const watchers = [];

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(state, changes);
  for (const { keys, callback } of watchers) {
    if (keys.some((key) => key in changes)) callback();
  }
}

/**
 * Runs the callback at once, and again after each update of one of the keys.
 * @param {(keyof State)[]} keys
 * @param {() => void} callback
 */
export function watch(keys, callback) {
  watchers.push({ keys, callback });
  callback();
}
