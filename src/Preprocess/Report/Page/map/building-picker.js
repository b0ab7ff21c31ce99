// The list that takes the reader to one building.
import { byId, html, inputById, setChildren } from "../common/dom.js";
import { formatCount } from "../common/format.js";
import { campus, groundFloor, whenLoaded } from "../data/campus.js";
import { buildings } from "../data/figures.js";
import { state, update, watch } from "../state.js";
import { showPoints, showWholeCampus } from "./map.js";

/** @typedef {import("../data/figures.js").Building} Building */

const wholeCampus = "";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/**
 * @param {string} label
 * @param {Building[]} members
 */
function optionGroup(label, members) {
  const options = members
    .sort((a, b) => byName(a.key, b.key))
    .map(({ key, rooms }) => html("option", { value: key }, key, rooms > 0 && ` (${formatCount(rooms, "room")})`));
  return members.length > 0 && html("optgroup", { label }, ...options);
}

/**
 * The floor that is shown stays if the building has it, and otherwise its floor nearest the ground is shown.
 * @param {Building} building
 */
function floorToShow({ levels }) {
  if (state.floor !== null && levels.includes(state.floor)) return state.floor;
  return [...levels].sort((a, b) => Math.abs(a) - Math.abs(b)).at(0) ?? groundFloor;
}

/** @param {Building} building */
export function goToBuilding(building) {
  const figure = campus.editor ? building.figure : null;
  update({ building: building.key, floor: floorToShow(building), stop: null, finding: null, figure });
  showPoints(building.figure.lines.flat().map(([x, y]) => [x, y, 0]));
}

export function startBuildingPicker() {
  const select = inputById("building");
  const showChoice = () => (select.value = buildings.has(state.building ?? "") ? `${state.building}` : wholeCampus);
  whenLoaded(() => {
    const all = [...buildings.values()];
    const withRooms = all.filter(({ rooms }) => rooms > 0);
    const others = all.filter(({ rooms, figure }) => rooms === 0 && figure.shape.name !== null);
    const groups = [optionGroup("With rooms", withRooms), optionGroup("Without rooms", others)];
    setChildren(select, [html("option", { value: wholeCampus }, "Whole campus"), ...groups]);
    byId("building-box").hidden = all.length === 0;
    showChoice();
  });
  watch(["building"], showChoice);
  select.onchange = () => {
    const building = buildings.get(select.value);
    if (building) goToBuilding(building);
    else showWholeCampus();
  };
}
