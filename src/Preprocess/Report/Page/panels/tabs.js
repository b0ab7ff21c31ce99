// The tabs of the side panel.
import { cycleIndex } from "../common/collections.js";
import { byId, html, setChildren } from "../common/dom.js";
import { whenLoaded } from "../data/campus.js";

/**
 * @typedef {object} Tab
 * @property {string} id The id of the element that the tab shows.
 * @property {() => string} label
 * @property {() => void} onShow
 */

/** @param {Tab} tab */
function createButton({ id, label }) {
  const button = html("button", { id: `${id}-tab`, type: "button", role: "tab", "aria-controls": id });
  whenLoaded(() => (button.textContent = label()));
  return button;
}

/**
 * @param {Tab[]} tabs
 * @param {string} initialId
 */
export function startTabs(tabs, initialId) {
  const buttons = tabs.map(createButton);

  /** @param {number} selectedIndex */
  function selectTab(selectedIndex) {
    for (const [index, button] of buttons.entries()) {
      const isSelected = index === selectedIndex;
      button.setAttribute("aria-selected", String(isSelected));
      button.tabIndex = isSelected ? 0 : -1;
      byId(tabs[index].id).hidden = !isSelected;
    }
    tabs[selectedIndex].onShow();
  }

  for (const [index, button] of buttons.entries()) {
    button.onclick = () => selectTab(index);
    button.onkeydown = ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const next = cycleIndex(index, key === "ArrowRight" ? 1 : -1, tabs.length);
      selectTab(next);
      buttons[next].focus();
    };
  }
  setChildren(byId("tabs"), buttons);
  selectTab(tabs.findIndex((tab) => tab.id === initialId));
}
