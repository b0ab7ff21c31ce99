// Shows what the active tool expects, and passes the map's clicks to it.
import { button, buttonRow, byId, paragraph, setChildren } from "../common/dom.js";
import { groundFloor } from "../data/campus.js";
import { state, update } from "../state.js";

export function stopTool() {
  byId("prompt").hidden = true;
  update({ tool: null, sketch: null, route: [] });
}

/**
 * @param {string} instruction
 * @param {import("../common/dom.js").Child[]} controls
 */
export function showPrompt(instruction, ...controls) {
  setChildren(byId("prompt"), [paragraph(instruction), buttonRow(...controls, button("Cancel", stopTool))]);
  byId("prompt").hidden = false;
}

/**
 * A click has one meaning only on a flat floor, so a tool that draws leaves the 3D view. The card would hide the map.
 * @param {import("../state.js").Tool} tool
 */
export function useTool(tool) {
  const floor = state.floor ?? (tool.onStop ? null : groundFloor);
  update({ tool, floor, sketch: null, route: [], stop: null, finding: null, figure: null });
}

/** This is the level that a tool draws on. */
export const shownLevel = () => state.floor ?? groundFloor;
