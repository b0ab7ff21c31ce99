// The bar above the map, and the legend that follows it.
import { colourings, robotColour } from "./colours.js";
import { campus, levels } from "./data.js";
import { fill, html, input, legendItem, part } from "./dom.js";
import { showAll } from "./map.js";
import { mapKeys } from "./painter.js";
import { clearSpread } from "./scene.js";
import { state, update, watch } from "./state.js";

export function startControls() {
  const option = (/** @type {string | number} */ value, /** @type {string} */ text) => html("option", { value }, text);
  const floors = levels.length > 0 ? levels.map((level) => option(level, `Level ${level}, flat`)).reverse() : [option(0, "Flat")];
  fill(part("floor"), [option("", "3D, all floors"), ...floors]);
  fill(
    part("colouring"),
    Object.entries(colourings).map(([key, { name }]) => option(key, name)),
  );
  const hasPaths = campus.plan?.robots.some((robot) => robot.track.length > 0) ?? false;
  part("paths-box").hidden = !hasPaths;
  update({ spread: clearSpread() });

  input("floor").onchange = () => update({ floor: input("floor").value === "" ? null : +input("floor").value });
  input("colouring").onchange = () => update({ colouring: input("colouring").value });
  input("spread").oninput = () => update({ spread: +input("spread").value });
  input("links").onchange = () => update({ links: input("links").checked });
  input("paths").onchange = () => update({ paths: input("paths").checked });
  part("reset").onclick = showAll;

  watch(["floor", "colouring", "spread"], () => {
    input("floor").value = `${state.floor ?? ""}`;
    input("colouring").value = state.colouring;
    input("spread").value = `${state.spread}`;
    input("spread").disabled = state.floor !== null;
  });
  watch(["colouring", "robot", "paths"], () => {
    const { robot } = state;
    const path =
      robot && hasPaths && state.paths ? [{ label: `Robot ${robot.number}; others thin`, colour: robotColour(robot), isLine: true }] : [];
    fill(part("legend"), [...colourings[state.colouring].keys, ...mapKeys, ...path].map(legendItem));
  });
}
