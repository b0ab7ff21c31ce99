// Shows what is in each cell of the selected robot at the time on the slider.
import { html, legendItem, setChildren, small } from "../common/dom.js";
import { formatCount, formatInteger } from "../common/format.js";
import { colours } from "../common/palette.js";
import { robots, visitsOf } from "../data/campus.js";
import { capacity, cargoAt, loadOf } from "../data/trips.js";
import { state, watch } from "../state.js";

/** @typedef {import("../data/schema.js").CellSize} CellSize */
/** @typedef {import("../data/schema.js").Parcel} Parcel */
/** @typedef {import("../data/schema.js").Plan} Plan */

const maxCellsPerSize = 120;

const toDeliver = { label: "To deliver", colour: colours.sky };
const pickedUp = { label: "Picked up", colour: colours.orange };

/** A parcel does not say which kind it is, so the pickups are recognised by object identity. */
const pickups = new Set(robots.flatMap(visitsOf).flatMap((visit) => visit.pickup));

/**
 * @param {Parcel} parcel
 * @param {CellSize} cellSize
 */
function parcelBar(parcel, cellSize) {
  const percent = (100 * loadOf([parcel])) / cellSize.units;
  const { colour } = pickups.has(parcel) ? pickedUp : toDeliver;
  return html("div", { style: `height: ${percent}%; background: ${colour}` });
}

/**
 * @param {CellSize} size
 * @param {number} number
 * @param {Parcel[]} cargo
 */
function cellBox(size, number, cargo) {
  const name = `${size.name}-${number}`;
  const parcels = cargo.filter((parcel) => parcel.cell === name);
  const descriptions = parcels.map((parcel) => `${parcel.size}, ${parcel.tracking ?? parcel.order}`);
  const contents = parcels.length > 0 ? descriptions.join("; ") : "empty";
  const label = `${name}: ${contents}`;
  const bars = parcels.map((parcel) => parcelBar(parcel, size));
  const attributes = { class: "cell", role: "img", title: label, "aria-label": label };
  return html("div", attributes, ...bars, html("span", {}, `${number}`));
}

/**
 * @param {CellSize} size
 * @param {Parcel[]} cargo
 */
function cellsOfSize(size, cargo) {
  if (size.count === 0) return [];
  const shown = Math.min(size.count, maxCellsPerSize);
  const heading =
    shown < size.count ? `${size.name}: showing the first ${shown} of ${formatInteger(size.count)}` : size.name;
  const boxes = Array.from({ length: shown }, (_, index) => cellBox(size, index + 1, cargo));
  return [small(heading), ...boxes];
}

/**
 * @param {Plan} plan
 * @param {Parcel[]} cargo
 */
function cellGrid(plan, cargo) {
  const isCountsOnly = cargo.some((parcel) => parcel.cell === null);
  if (isCountsOnly) return [small("This route plan only counts parcels, and does not assign them to cells.")];
  return plan.sizes.flatMap((size) => cellsOfSize(size, cargo));
}

/**
 * @param {Parcel[]} a
 * @param {Parcel[]} b
 */
const isSameCargo = (a, b) => a.length === b.length && a.every((parcel, index) => parcel === b[index]);

/** @param {Plan} plan */
export function cellView(plan) {
  const heading = html("h2", { id: "load" });
  const grid = html("div", { id: "cells" });
  const legend = html("ul", { class: "cell-legend" }, legendItem(toDeliver), legendItem(pickedUp));
  /** @type {Parcel[] | null} */
  let shownCargo = null;

  watch(["time", "robot"], () => {
    if (!state.robot) return;
    const cargo = cargoAt(state.robot, state.time);
    const parcels = formatCount(cargo.length, "parcel");
    const percentFull = Math.round((100 * loadOf(cargo)) / capacity);
    heading.textContent = `Cells of robot ${state.robot.number}: ${parcels}, ${percentFull}% full`;
    // The time changes in every frame while the day is playing, but the cargo seldom does.
    if (shownCargo && isSameCargo(shownCargo, cargo)) return;
    setChildren(grid, cellGrid(plan, cargo));
    shownCargo = cargo;
  });
  return html("div", {}, heading, grid, legend);
}
