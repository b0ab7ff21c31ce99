// Handles the mouse, touch and the keyboard on the map.
import { groundFloor, levels } from "../data/campus.js";
import { state, update } from "../state.js";
import { camera, orbit, pan, unproject, zoom } from "./camera.js";
import { stopAt } from "./hit-test.js";
import { canvas, context, redrawWhileMoving, showWholeCampus } from "./map.js";
import { selectionAt } from "./picking.js";

/** @typedef {{left: number, top: number}} ScreenPoint */

const panPerKeyPx = 60;
const azimuthPerKey = 0.15;
const elevationPerKey = 0.1;
const zoomPerKey = 1.3;
const radiansPerDraggedPixel = 0.006;
const zoomPerWheelPixel = 0.0015;
const zoomPerWheelLine = 0.05;
const rightMouseButton = 2;

/** A pointer that moves this far while it is down is dragging, and does not select anything. */
const minDragPx = 4;

/**
 * The pointers that are down are kept by their ids. There are two during a pinch.
 * @type {Map<number, ScreenPoint>}
 */
const activePointers = new Map();
let draggedPx = 0;
let isDraggingTool = false;

/** @param {MouseEvent} event */
const positionOf = (event) => ({ left: event.offsetX, top: event.offsetY });

/** @param {MouseEvent} event */
const stopUnder = (event) => stopAt(context, event.offsetX, event.offsetY);

/** @param {MouseEvent} event */
const pointUnder = (event) => unproject(event.offsetX, event.offsetY, 0);

/** A tool that draws has nothing to draw on in the 3D view. */
const drawingTool = () => (state.floor === null ? null : state.tool);

/**
 * @param {ScreenPoint} a
 * @param {ScreenPoint} b
 */
const distance = (a, b) => Math.hypot(a.left - b.left, a.top - b.top);

/** @param {PointerEvent} event */
function onPointerDown(event) {
  canvas.setPointerCapture(event.pointerId);
  activePointers.set(event.pointerId, positionOf(event));
  draggedPx = 0;
  isDraggingTool = drawingTool()?.grabs?.(pointUnder(event)) ?? false;
}

/** @param {PointerEvent} event */
function onPointerUp(event) {
  activePointers.delete(event.pointerId);
}

/** @param {PointerEvent} event */
function onPointerMove(event) {
  const previous = activePointers.get(event.pointerId);
  if (previous) drag(event, previous);
  else if (drawingTool()?.onHover) state.tool?.onHover?.(pointUnder(event));
  else canvas.title = stopUnder(event)?.key ?? "";
}

/**
 * @param {PointerEvent} event
 * @param {ScreenPoint} previous
 */
function drag(event, previous) {
  const current = positionOf(event);
  activePointers.set(event.pointerId, current);
  draggedPx += distance(previous, current);

  const rightPx = current.left - previous.left;
  const downPx = current.top - previous.top;
  const otherFinger = [...activePointers.values()].find((pointer) => pointer !== current);
  if (otherFinger) {
    // The extra pixel avoids a division by zero when the fingers meet.
    const factor = (1 + distance(current, otherFinger)) / (1 + distance(previous, otherFinger));
    zoom(factor, otherFinger.left, otherFinger.top);
  } else if (isDraggingTool) {
    state.tool?.onDrag?.(rightPx / camera.scale, -downPx / camera.scale);
  } else if (event.shiftKey || event.buttons === rightMouseButton) {
    orbit(rightPx * radiansPerDraggedPixel, downPx * radiansPerDraggedPixel);
  } else {
    pan(rightPx, downPx);
  }
  redrawWhileMoving();
}

/** @param {MouseEvent} event */
function onClick(event) {
  if (draggedPx >= minDragPx) return;
  if (!state.tool) return update(selectionAt(event.offsetX, event.offsetY));
  // The second click of a double click would add the same thing again.
  if (event.detail > 1) return drawingTool()?.onFinish?.();
  const stop = stopUnder(event);
  if (stop) state.tool.onStop?.(stop);
  drawingTool()?.onClick?.(pointUnder(event));
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const rate = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? zoomPerWheelPixel : zoomPerWheelLine;
  zoom(Math.exp(-event.deltaY * rate), event.offsetX, event.offsetY);
  redrawWhileMoving();
}

/**
 * From the 3D view, a step in either direction shows the ground floor.
 * @param {1 | -1} step
 */
function changeFloor(step) {
  const floor = state.floor === null ? groundFloor : levels[levels.indexOf(state.floor) + step];
  if (floor !== undefined) update({ floor });
}

/**
 * An arrow key moves the view, or turns it if Shift is held.
 * @param {KeyboardEvent} event
 * @param {number} right
 * @param {number} down
 */
function moveView(event, right, down) {
  if (event.shiftKey) orbit(right * azimuthPerKey, down * elevationPerKey);
  else pan(-right * panPerKeyPx, -down * panPerKeyPx);
}

/** @type {Record<string, (event: KeyboardEvent) => void>} */
const keyActions = {
  ArrowLeft: (event) => moveView(event, -1, 0),
  ArrowRight: (event) => moveView(event, 1, 0),
  ArrowUp: (event) => moveView(event, 0, -1),
  ArrowDown: (event) => moveView(event, 0, 1),
  "+": () => zoom(zoomPerKey),
  "=": () => zoom(zoomPerKey),
  "-": () => zoom(1 / zoomPerKey),
  PageUp: () => changeFloor(1),
  PageDown: () => changeFloor(-1),
  3: () => update({ floor: null }),
  Home: showWholeCampus,
};

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const isBrowserShortcut = event.ctrlKey || event.metaKey || event.altKey;
  if (isBrowserShortcut || !(event.key in keyActions)) return;
  event.preventDefault();
  keyActions[event.key](event);
  redrawWhileMoving();
}

export function startGestures() {
  canvas.onkeydown = onKeyDown;
  canvas.onpointerdown = onPointerDown;
  canvas.onpointermove = onPointerMove;
  canvas.onpointerup = onPointerUp;
  canvas.onpointercancel = onPointerUp;
  canvas.onclick = onClick;
  // Dragging with the right button turns the view, so that button must not open a menu.
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
