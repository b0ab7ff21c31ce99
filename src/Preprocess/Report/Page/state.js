// What the reader has chosen. Parts of the page know each other only through this.
import { campus } from "./data.js";

export const state = {
  /** The level that is shown flat; null for 3D. */
  floor: /** @type {number | null} */ (null),
  colouring: "reach",
  /** Heights are drawn this many times too large. */
  spread: 1,
  links: false,
  paths: true,
  stop: /** @type {import("./data.js").Stop | null} */ (null),
  finding: /** @type {import("./data.js").Finding | null} */ (null),
  robot: campus.plan?.robots[0] ?? null,
  time: 0,
  /** A place for the map to go to. */
  target: /** @type {number[] | null} */ (null),
};

/** @type {{keys: string[], react: () => void}[]} */
const watchers = [];

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  Object.assign(state, changes);
  for (const { keys, react } of watchers) if (keys.some((key) => key in changes)) react();
}

/**
 * Calls back now, and after each update of one of the keys.
 * @param {(keyof typeof state)[]} keys
 * @param {() => void} react
 */
export function watch(keys, react) {
  watchers.push({ keys, react });
  react();
}
