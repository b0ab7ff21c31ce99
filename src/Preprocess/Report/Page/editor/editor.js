// Starts the parts that only a served page has.
import { button, byId, html, isTyping, setChildren } from "../common/dom.js";
import { campus, hasMap, whenLoaded } from "../data/campus.js";
import { cardParts } from "../panels/selection.js";
import { state, watch } from "../state.js";
import { startBarrier, startDoor, startLift, startLink } from "./drawing-tools.js";
import { showEdits } from "./edit-list.js";
import { fixesFor } from "./fixes.js";
import { startMove } from "./move-tool.js";
import { figureActions, figureHeading, stopActions } from "./object-actions.js";
import { startRoute } from "./route-tool.js";
import { describeBuildProblem, describeUndo, followServer, showProblem, takeToken, undoLastChange } from "./server.js";
import { stopTool } from "./tool-prompt.js";

/** @type {Record<string, () => void>} */
const tools = {
  Door: () => startDoor("Door"),
  Link: startLink,
  Lift: startLift,
  Barrier: startBarrier,
  "Move plan": () => startMove(),
  Route: () => startRoute(),
};

function undo() {
  if (campus.editor?.undoable) undoLastChange();
}

/** @param {[string, () => void]} tool */
function toolButton([name, start]) {
  const element = button(name, () => (state.tool?.name === name ? stopTool() : start()));
  watch(["tool"], () => element.setAttribute("aria-pressed", String(state.tool?.name === name)));
  return element;
}

function startToolbar() {
  const undoButton = button("Undo", undo);
  const [door, link, lift, barrier, ...others] = Object.entries(tools).map(toolButton);
  setChildren(byId("tools"), [html("span", {}, "Add"), door, link, lift, barrier, html("hr"), ...others, undoButton]);
  byId("tools").hidden = false;
  whenLoaded(() => {
    undoButton.toggleAttribute("disabled", !campus.editor?.undoable);
    undoButton.title = describeUndo();
  });
  watch(["tool"], () => byId("map").classList.toggle("drawing", state.tool !== null));
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  if (event.key === "Escape") stopTool();
  else if (event.key === "Enter" && event.target === byId("map")) state.tool?.onFinish?.();
  else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping(event)) undo();
}

function addActionsToCard() {
  cardParts.fixes = fixesFor;
  cardParts.actions = ({ stop, figure }) => [
    ...(figure && !stop ? figureHeading(figure) : []),
    (stop || figure) && html("hr"),
    ...(stop ? stopActions(stop, figure !== null) : []),
    ...(figure ? figureActions(figure, stop) : []),
  ];
}

export function startEditor() {
  takeToken();
  addEventListener("hashchange", takeToken);
  whenLoaded(() => showProblem(describeBuildProblem()));
  followServer();
  if (!hasMap) return;
  startToolbar();
  addActionsToCard();
  whenLoaded(showEdits);
  addEventListener("keydown", onKeyDown);
}
