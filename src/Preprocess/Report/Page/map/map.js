// Decides when the canvas is drawn again.
import { byId } from "../common/dom.js";
import { campus, whenLoaded } from "../data/campus.js";
import { state, update, watch } from "../state.js";
import { camera, fitTo } from "./camera.js";
import { createMarkers, moveMarkers } from "./markers.js";
import { pointsToFit } from "./overview.js";
import { paint } from "./painter.js";

/** The full frame is drawn once the map has been still for this long. */
const settleMs = 120;

/** Zooming in on a stop or a finding shows at most this width of the campus. */
const closeUpWidthCm = 6000;

export const canvas = /** @type {HTMLCanvasElement} */ (byId("map"));
export const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

let frameRequest = 0;
let settleTimer = 0;

/**
 * The canvas is marked as busy until a full frame has been drawn.
 * @param {boolean} isMoving
 */
function requestFrame(isMoving) {
  cancelAnimationFrame(frameRequest);
  clearTimeout(settleTimer);
  canvas.setAttribute("aria-busy", "true");
  frameRequest = requestAnimationFrame(() => {
    paint(context, isMoving);
    moveMarkers();
    if (isMoving) settleTimer = setTimeout(redraw, settleMs);
    else canvas.setAttribute("aria-busy", "false");
  });
}

const redraw = () => requestFrame(false);

/** Draws a simplified frame at once, and a full one when the movement stops. */
export const redrawWhileMoving = () => requestFrame(true);

/** @param {number[][]} points Each has an x, a y and a z. */
export function showPoints(points) {
  fitTo(points);
  redraw();
}

export function showWholeCampus() {
  update({ building: null });
  showPoints(pointsToFit());
}

function followCanvasSize() {
  let hasFitted = false;
  const observer = new ResizeObserver(() => {
    camera.width = canvas.clientWidth;
    camera.height = canvas.clientHeight;
    canvas.width = camera.width * devicePixelRatio;
    canvas.height = camera.height * devicePixelRatio;
    if (hasFitted) redraw();
    else showWholeCampus();
    hasFitted = true;
  });
  observer.observe(canvas);
}

function zoomToTarget() {
  if (!state.zoomTarget) return;
  [camera.x, camera.y] = state.zoomTarget;
  camera.scale = Math.max(camera.scale, camera.width / closeUpWidthCm);
  // On a phone, the lists are below the map.
  byId("stage").scrollIntoView({ block: "nearest" });
}

/** This keeps the floor that was shown flat in the middle of the screen when the reader returns to the 3D view. */
function moveCameraToFloor() {
  if (state.floor === null) return;
  const plane = campus.planes.find(({ level }) => level === state.floor);
  if (plane) camera.z = plane.z;
}

export function startMap() {
  createMarkers();
  followCanvasSize();
  watch(["zoomTarget"], zoomToTarget);
  watch(["floor"], moveCameraToFloor);
  watch(["floor", "colouring", "showIndoorLinks", "showRobotPaths", "stop", "finding", "robot", "zoomTarget"], redraw);
  watch(["figure", "sketch", "route"], redraw);
  whenLoaded(redraw);
  watch(["heightScale"], redrawWhileMoving);
  watch(["time"], moveMarkers);
}
