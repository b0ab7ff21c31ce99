// Finds stops by any part of their keys and names.
import { campus } from "./data.js";
import { fill, html, input, part } from "./dom.js";
import { goToStop } from "./selection.js";
import { folded } from "./words.js";

const mostShown = 12;

export function startSearch() {
  const [box, list] = [input("search"), part("matches")];
  const index = campus.stops.map((stop) => ({ stop, names: [stop.key, ...stop.names].map(folded) }));
  /** @type {import("./data.js").Stop[]} */
  let found = [];
  let active = 0;

  /** @param {boolean} isOpen */
  function show(isOpen) {
    const rows = found.map((stop, i) => {
      const row = html(
        "li",
        { id: `match-${i}`, role: "option", "aria-selected": `${i === active}` },
        stop.key,
        !stop.reachable && html("small", {}, " unreachable"),
      );
      row.onmousedown = () => goToStop(stop);
      return row;
    });
    fill(list, rows.length > 0 ? rows : [html("li", {}, "No room has that name.")]).hidden = !isOpen;
    box.setAttribute("aria-expanded", `${isOpen}`);
    box.setAttribute("aria-activedescendant", isOpen ? `match-${active}` : "");
  }

  box.oninput = () => {
    const typed = folded(box.value.trim());
    const fitting = index.filter(({ names }) => typed.split(/\s+/).every((word) => names.some((name) => name.includes(word))));
    fitting.sort((a, b) => Number(b.names.includes(typed)) - Number(a.names.includes(typed)));
    [found, active] = [typed ? fitting.slice(0, mostShown).map(({ stop }) => stop) : [], 0];
    show(typed !== "");
  };
  box.onblur = () => show(false);
  box.onkeydown = (event) => {
    if (found.length === 0 || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") goToStop(found[active]);
    else active = (active + (event.key === "ArrowDown" ? 1 : found.length - 1)) % found.length;
    show(event.key !== "Enter");
  };
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}
