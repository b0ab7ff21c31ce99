// The search box, which finds stops, orders and parcels.
import { cycleIndex } from "../common/collections.js";
import { byId, html, inputById, isTyping, setChildren, small } from "../common/dom.js";
import { stopsByKey } from "../data/campus.js";
import { findMatches } from "../data/search-index.js";
import { update } from "../state.js";
import { goToStop } from "./selection.js";

/** @typedef {import("../data/search-index.js").Match} Match */

const searchBox = inputById("search");
const matchList = byId("matches");

/** @type {Match[]} */
let matches = [];
let activeIndex = 0;

/**
 * An order also selects its robot, and moves the day to its visit.
 * @param {Match} match
 */
function goTo({ stop, visit }) {
  if (visit) update(visit);
  goToStop(stopsByKey.get(stop));
}

/**
 * @param {Match} match
 * @param {number} index
 */
function matchRow(match, index) {
  const attributes = { id: `match-${index}`, role: "option", "aria-selected": String(index === activeIndex) };
  const row = html("li", attributes, match.label, match.note !== "" && small(` ${match.note}`));
  // A click would come too late, because the list closes as soon as the search box loses the focus.
  row.onmousedown = () => goTo(match);
  return row;
}

/** @param {{isOpen: boolean}} options */
function showMatches({ isOpen }) {
  const rows = matches.length > 0 ? matches.map(matchRow) : [html("li", {}, "Nothing has that name.")];
  setChildren(matchList, rows);
  matchList.hidden = !isOpen;
  searchBox.setAttribute("aria-expanded", String(isOpen));
  searchBox.setAttribute("aria-activedescendant", isOpen ? `match-${activeIndex}` : "");
}

function onInput() {
  matches = findMatches(searchBox.value);
  activeIndex = 0;
  showMatches({ isOpen: searchBox.value.trim() !== "" });
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  if (matches.length === 0) return;
  if (event.key === "Enter") {
    event.preventDefault();
    goTo(matches[activeIndex]);
    showMatches({ isOpen: false });
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    activeIndex = cycleIndex(activeIndex, event.key === "ArrowDown" ? 1 : -1, matches.length);
    showMatches({ isOpen: true });
  }
}

/** @param {KeyboardEvent} event */
function focusOnSlash(event) {
  if (event.key !== "/" || isTyping(event)) return;
  event.preventDefault();
  searchBox.focus();
  searchBox.select();
}

export function startSearch() {
  searchBox.oninput = onInput;
  searchBox.onkeydown = onKeyDown;
  searchBox.onblur = () => showMatches({ isOpen: false });
  addEventListener("keydown", focusOnSlash);
}
