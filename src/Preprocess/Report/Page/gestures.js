// The mouse, fingers and keys on the map.
import { orbit, pan, zoom } from "./camera.js";
import { floorFor, levels } from "./data.js";
import { canvas, context, redraw, showAll } from "./map.js";
import { stopAt } from "./scene.js";
import { state, update } from "./state.js";

const panStep = 60;
const turnPerPixel = 0.006;

/** @type {Map<number, number[]>} */
const pointers = new Map();
let dragged = 0;

/** @param {PointerEvent} event */
function drag(event) {
  const [last, now] = [pointers.get(event.pointerId), [event.offsetX, event.offsetY]];
  if (!last) {
    canvas.title = stopAt(context, now[0], now[1])?.key ?? "";
    return;
  }
  pointers.set(event.pointerId, now);
  const [right, down] = [now[0] - last[0], now[1] - last[1]];
  const other = [...pointers.values()].find((at) => at !== now);
  const fromOther = (/** @type {number[]} */ [x, y]) => 1 + Math.hypot(x - (other?.[0] ?? 0), y - (other?.[1] ?? 0));
  dragged += Math.hypot(right, down);
  if (other) zoom(fromOther(now) / fromOther(last), other[0], other[1]);
  else if (event.shiftKey || event.buttons === 2) orbit(right * turnPerPixel, down * turnPerPixel);
  else pan(right, down);
  redraw(true);
}

/** @param {number} step */
function changeFloor(step) {
  const next = state.floor === null ? floorFor(null) : levels[levels.indexOf(state.floor) + step];
  if (next !== undefined) update({ floor: next });
}

/** @param {KeyboardEvent} event */
function press(event) {
  const move = (/** @type {number} */ right, /** @type {number} */ down) => () =>
    event.shiftKey ? orbit(-right * 0.15, -down * 0.1) : pan(right * panStep, down * panStep);
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: move(1, 0),
    ArrowRight: move(-1, 0),
    ArrowUp: move(0, 1),
    ArrowDown: move(0, -1),
    "+": () => zoom(1.3),
    "=": () => zoom(1.3),
    "-": () => zoom(1 / 1.3),
    PageUp: () => changeFloor(1),
    PageDown: () => changeFloor(-1),
    3: () => update({ floor: null }),
    Home: showAll,
  };
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return;
  event.preventDefault();
  actions[event.key]();
  redraw(true);
}

export function startGestures() {
  canvas.onkeydown = press;
  canvas.onpointermove = drag;
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    dragged = 0;
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onclick = (event) => dragged < 4 && update({ stop: stopAt(context, event.offsetX, event.offsetY), finding: null });
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), event.offsetX, event.offsetY);
    redraw(true);
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
