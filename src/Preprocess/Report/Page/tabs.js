// The side panel's tabs.
import { fill, html, part } from "./dom.js";

/** @param {{id: string, label: string, onShow?: () => void}[]} tabs @param {string} first */
export function startTabs(tabs, first) {
  const buttons = tabs.map(({ id, label }) => html("button", { id: `${id}-tab`, type: "button", role: "tab", "aria-controls": id }, label));
  /** @param {number} chosen */
  function show(chosen) {
    for (const [i, button] of buttons.entries()) {
      button.setAttribute("aria-selected", `${i === chosen}`);
      button.tabIndex = i === chosen ? 0 : -1;
      part(tabs[i].id).hidden = i !== chosen;
    }
    tabs[chosen].onShow?.();
  }
  for (const [i, button] of buttons.entries()) {
    button.onclick = () => show(i);
    button.onkeydown = ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const next = (i + (key === "ArrowRight" ? 1 : tabs.length - 1)) % tabs.length;
      show(next);
      buttons[next].focus();
    };
  }
  fill(part("tabs"), buttons);
  show(tabs.findIndex(({ id }) => id === first));
}
