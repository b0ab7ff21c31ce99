// Talks to preprocess serve: saves changes, and loads the campus again whenever it has been rebuilt.
import { bold, button, byId, paragraph, setChildren, warning } from "../common/dom.js";
import { formatCount } from "../common/format.js";
import { campus, fromLonLat, replaceCampus, stopsByKey, toLonLat } from "../data/campus.js";
import { figures } from "../data/figures.js";
import { camera } from "../map/camera.js";
import { selectionOf } from "../map/picking.js";
import { state, update } from "../state.js";

/** @typedef {import("../data/schema.js").EditFeature} EditFeature */
/** @typedef {{features?: EditFeature[], delete?: string[], depot?: string, undo?: number}} EditRequest */

const pollMs = 500;
const tokenKey = "preprocess-token";
const noServer = "The server does not answer. Start preprocess serve again, and open the address that it prints.";

/** Requests take turns, so that a quick second click is not lost and an old answer never replaces a newer one. */
let lastRequest = Promise.resolve();
let unsavedCount = 0;

/** The token is kept for other tabs and for a reload, and is taken out of the address so that it is not passed on. */
export function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token === null) return;
  localStorage.setItem(tokenKey, token);
  history.replaceState(null, "", location.pathname);
}

/**
 * Returns the JSON of the answer, or throws an error with the server's message.
 * @param {string} address
 * @param {RequestInit} [options]
 */
export async function ask(address, options) {
  const response = await fetch(address, options).catch(() => Promise.reject(new Error(noServer)));
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @param {() => Promise<void>} request It must not throw. */
const inTurn = (request) => (lastRequest = lastRequest.then(request));

/** @param {import("../data/figures.js").Figure} figure */
const identityOf = ({ shape, level }) =>
  `${shape.kind} ${shape.object?.id} ${campus.files[shape.object?.file ?? -1]} ${level}`;

/** The view and the selection stay, although the coordinates and the objects are new. */
async function reload() {
  /** @type {import("../data/schema.js").Campus} */
  const next = await ask("/api/campus");
  if (next.plan?.id !== campus.plan?.id || !next.frame !== !campus.frame) return location.reload();
  const middle = campus.frame && toLonLat([camera.x, camera.y]);
  const identity = state.figure?.shape.object?.id && identityOf(state.figure);
  const old = state.stop;
  Object.assign(state, { stop: null, finding: null, figure: null });

  replaceCampus(next);
  if (middle) [camera.x, camera.y] = fromLonLat(middle);
  const figure = (identity && figures.find((other) => identityOf(other) === identity)) || null;
  const renamed = figure && figure.shape.stop !== null ? campus.stops[figure.shape.stop] : null;
  const stop = old && (stopsByKey.get(old.key) ?? renamed);
  update(stop ? selectionOf(stop) : { stop: null, finding: null, figure });
}

/** @param {import("../common/dom.js").Child[]} content */
function showOutcome(...content) {
  const box = byId("outcome");
  const closeButton = button("✕", () => (box.hidden = true), { "aria-label": "Hide the outcome", class: "close" });
  setChildren(box, [closeButton, ...content]);
  box.hidden = false;
}

/** Says how the times changed, which is all that a closure does if there is a way round it. */
function describeTimes() {
  /** @param {string} change */
  const count = (change) => campus.stops.filter((stop) => stop.change === change).length;
  const changes = ["slower", "quicker"].filter((change) => count(change) > 0);
  const parts = changes.map((change) => `${formatCount(count(change), "stop")} ${change}`);
  return parts.length > 0 && paragraph(`From the depot: ${parts.join(", ")}.`);
}

/** @typedef {{title: string, request: EditRequest, caution?: string}} Change */

/** @param {Change} change */
async function send({ title, request, caution }) {
  const { revision } = campus;
  const headers = { "Content-Type": "application/json", "X-Preprocess-Token": localStorage.getItem(tokenKey) ?? "" };
  const body = JSON.stringify({ ...request, title });
  /** @type {{effect: string, warnings: string[]}} */
  const { effect, warnings } = await ask("/api/edits", { method: "POST", headers, body });
  await reload();
  const notes = [...warnings, ...(caution ? [caution] : [])].map((text) => warning(text));
  showOutcome(paragraph(`${title}: `, bold(effect)), campus.revision !== revision && describeTimes(), ...notes);
}

/** @param {() => Change} getChange It is called again once the earlier changes are done. */
function enqueue(getChange) {
  const box = byId("outcome");
  unsavedCount++;
  box.setAttribute("aria-busy", "true");
  showOutcome(paragraph(`${getChange().title}…`));
  inTurn(async () => {
    const change = getChange();
    try {
      await send(change);
    } catch (error) {
      showOutcome(warning(bold(`${change.title} did not finish. `), /** @type {Error} */ (error).message));
    }
    box.setAttribute("aria-busy", String(--unsavedCount > 0));
  });
}

/**
 * Saves a change, and shows its effect or why it was refused.
 * @param {string} title
 * @param {EditRequest} request
 * @param {string} [caution] A warning to show with the effect.
 */
export const save = (title, request, caution) => enqueue(() => ({ title, request, caution }));

export const describeUndo = () => (campus.editor?.undoableTitle ? `Undo “${campus.editor.undoableTitle}”` : "Undo");

export const undoLastChange = () =>
  enqueue(() => ({ title: describeUndo(), request: { undo: campus.editor?.undoable ?? 0 } }));

/** @param {string | null} problem */
export function showProblem(problem) {
  byId("problem").hidden = problem === null;
  byId("problem").textContent = problem;
}

export function describeBuildProblem() {
  const problem = campus.editor?.problem ?? null;
  return problem && `The files do not build, so this is the last good network. ${problem}`;
}

/** Another tab, a text editor or a new download may change the campus at any time. */
export async function followServer() {
  await inTurn(async () => {
    try {
      const { version } = await ask("/api/version");
      if (version !== campus.editor?.version) await reload();
      showProblem(describeBuildProblem());
    } catch (error) {
      showProblem(/** @type {Error} */ (error).message);
    }
  });
  setTimeout(followServer, pollMs);
}
