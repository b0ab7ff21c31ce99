// Builds elements. Strings always become text nodes, so that no name from a map or an order can be markup.

/** @typedef {Node | string | null | false} Child */

/**
 * @template {Element} T
 * @param {T} element @param {Record<string, string | number>} attributes @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  return fill(element, children);
}

/** @template {Element} T @param {T} element @param {Child[]} children */
export function fill(element, children) {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Child[]} children */
export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Child[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const input = (id) => /** @type {HTMLInputElement} */ (part(id));

/**
 * A row of a panel's list.
 * @param {() => void} choose
 * @param {Child[]} children
 */
export function entry(choose, ...children) {
  const button = html("button", { type: "button", class: "entry" }, ...children);
  button.onclick = choose;
  return button;
}

/** @param {{label: string, colour: string, isLine?: boolean}} key */
export const legendItem = ({ label, colour, isLine }) =>
  html("li", {}, html("span", { class: isLine ? "swatch line" : "swatch", style: `--colour: ${colour}` }), label);

/**
 * A long list, a page at a time.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Node} show
 */
export function paged(items, show) {
  const pageSize = 100;
  const list = html("div");
  const more = entry(addPage, "Show more");
  let shown = 0;
  function addPage() {
    const rows = items.slice(shown, (shown += pageSize)).map(show);
    const hadFocus = document.activeElement === more;
    list.append(...rows, more);
    more.hidden = shown >= items.length;
    if (hadFocus && rows[0] instanceof HTMLElement) rows[0].focus();
  }
  addPage();
  return list;
}
