// The controls above the map, and the legend below it.
import { byId, html, inputById, legendItem, setChildren } from "../common/dom.js";
import { robotColour } from "../common/palette.js";
import { levels, whenLoaded } from "../data/campus.js";
import { buildings } from "../data/figures.js";
import { hasRobotPaths } from "../data/tracks.js";
import { state, update, watch } from "../state.js";
import { startBuildingPicker } from "./building-picker.js";
import { colourings } from "./colourings.js";
import { layerLegend } from "./layer-painter.js";
import { showWholeCampus } from "./map.js";
import { defaultHeightScale } from "./overview.js";
import { symbolLegend } from "./symbols.js";

/** This is the value of the option for the 3D view. Every other option's value is a level. */
const allFloors = "";

/**
 * @param {string | number} value
 * @param {string} text
 */
const option = (value, text) => html("option", { value }, text);

/** Once the reader has gone to a building, the list marks the levels on which it has no rooms. */
function showFloors() {
  const select = inputById("floor");
  const own = buildings.get(state.building ?? "")?.levels ?? [];
  const floorsFromTop = [...levels].reverse().map((level) => {
    return option(level, own.length === 0 || own.includes(level) ? `2D, level ${level}` : `(2D, level ${level})`);
  });
  const flatViews = levels.length > 0 ? floorsFromTop : [option(0, "2D")];
  setChildren(select, [option(allFloors, "3D, all floors"), ...flatViews]);
  select.value = String(state.floor ?? allFloors);
}

function startFloorChoice() {
  const select = inputById("floor");
  whenLoaded(showFloors);
  watch(["building"], showFloors);
  select.onchange = () => update({ floor: select.value === allFloors ? null : Number(select.value) });
  watch(["floor"], () => {
    select.value = String(state.floor ?? allFloors);
  });
}

function startColouringChoice() {
  const select = inputById("colouring");
  whenLoaded(() => {
    const options = Object.entries(colourings).map(([key, { name }]) => option(key, name));
    setChildren(select, options);
    select.value = state.colouring;
  });
  select.onchange = () => update({ colouring: select.value });
  watch(["colouring"], () => {
    select.value = state.colouring;
  });
}

function startHeightSlider() {
  const slider = inputById("height-scale");
  update({ heightScale: defaultHeightScale() });
  slider.oninput = () => update({ heightScale: Number(slider.value) });
  watch(["floor", "heightScale"], () => {
    slider.value = String(state.heightScale);
    slider.disabled = state.floor !== null;
  });
}

function startCheckboxes() {
  const indoorLinks = inputById("links");
  const robotPaths = inputById("paths");
  indoorLinks.onchange = () => update({ showIndoorLinks: indoorLinks.checked });
  robotPaths.onchange = () => update({ showRobotPaths: robotPaths.checked });
  whenLoaded(() => (byId("paths-box").hidden = !hasRobotPaths()));
}

function showLegend() {
  const entries = [...colourings[state.colouring].legend, ...layerLegend, ...symbolLegend];
  const { robot } = state;
  if (robot && hasRobotPaths() && state.showRobotPaths) {
    entries.push({ label: `Path of robot ${robot.number}`, colour: robotColour(robot), isLine: true });
  }
  setChildren(byId("legend"), entries.map(legendItem));
}

export function startControls() {
  startBuildingPicker();
  startFloorChoice();
  startColouringChoice();
  startHeightSlider();
  startCheckboxes();
  byId("reset").onclick = showWholeCampus;
  watch(["colouring", "robot", "showRobotPaths"], showLegend);
  whenLoaded(showLegend);
}
