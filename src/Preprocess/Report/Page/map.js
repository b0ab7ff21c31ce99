// Keeps the canvas and the robots' markers up to date.
import { camera, fit, project } from "./camera.js";
import { robotColour } from "./colours.js";
import { campus } from "./data.js";
import { html, part } from "./dom.js";
import { paint } from "./painter.js";
import { extent, isShown } from "./scene.js";
import { state, update, watch } from "./state.js";
import { placeAt } from "./tracks.js";

const settleMs = 120;
const closeUpWidth = 6000;

export const canvas = /** @type {HTMLCanvasElement} */ (part("map"));
export const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

const markers = (campus.plan?.robots ?? []).map((robot) => {
  const marker = html(
    "button",
    { class: "robot", tabindex: -1, style: `--colour: ${robotColour(robot)}`, title: `Robot ${robot.number}` },
    `${robot.number}`,
  );
  marker.onclick = () => update({ robot });
  return { robot, marker };
});

let [frame, settling] = [0, 0];

function placeMarkers() {
  for (const { robot, marker } of markers) {
    const place = placeAt(robot, state.time);
    marker.hidden = !place;
    if (!place) continue;
    const [left, top] = project(place.x, place.y, place.z);
    marker.style.transform = `translate(${left.toFixed(1)}px, ${top.toFixed(1)}px)`;
    marker.classList.toggle("chosen", robot === state.robot);
    marker.classList.toggle("elsewhere", !isShown(place));
  }
}

/** The canvas is marked busy until its last, full frame is drawn. */
export function redraw(isMoving = false) {
  cancelAnimationFrame(frame);
  clearTimeout(settling);
  canvas.setAttribute("aria-busy", "true");
  frame = requestAnimationFrame(() => {
    paint(context, isMoving);
    placeMarkers();
    if (isMoving) settling = setTimeout(redraw, settleMs);
    else canvas.setAttribute("aria-busy", "false");
  });
}

export function showAll() {
  fit(extent());
  redraw();
}

export function startMap() {
  part("markers").append(...markers.map(({ marker }) => marker));
  let isFirst = true;
  new ResizeObserver(() => {
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [camera.width * devicePixelRatio, camera.height * devicePixelRatio];
    isFirst ? showAll() : redraw();
    isFirst = false;
  }).observe(canvas);
  watch(["target"], () => {
    if (state.target)
      Object.assign(camera, { x: state.target[0], y: state.target[1], scale: Math.max(camera.scale, camera.width / closeUpWidth) });
  });
  // Back in 3D, the floor that was shown flat stays in the middle.
  watch(["floor"], () => (camera.z = campus.planes.find((plane) => state.floor !== null && plane.level === state.floor)?.z ?? camera.z));
  watch(["floor", "colouring", "links", "paths", "stop", "finding", "robot"], () => redraw());
  watch(["spread"], () => redraw(true));
  watch(["time"], placeMarkers);
}
