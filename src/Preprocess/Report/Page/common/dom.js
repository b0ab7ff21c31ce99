// Builds elements. A string always becomes a text node, so that no name from a map or an order can be markup.

/** @typedef {Node | string | null | false} Child Null and false are skipped, which allows `condition && child`. */
/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {{label: string, colour: string, isLine?: boolean, isDot?: boolean}} LegendEntry */

const svgNamespace = "http://www.w3.org/2000/svg";
const rowsPerPage = 100;

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function setChildren(element, children) {
  element.replaceChildren();
  for (const child of children) {
    if (child) element.append(child);
  }
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function populate(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  setChildren(element, children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return populate(document.createElementNS(svgNamespace, tag), attributes, children);
}

/** @param {Child[]} children */
export const paragraph = (...children) => html("p", {}, ...children);

/** @param {Child[]} children */
export const bold = (...children) => html("b", {}, ...children);

/** @param {Child[]} children */
export const small = (...children) => html("small", {}, ...children);

/** @param {Child[]} children */
export const warning = (...children) => html("p", { class: "warning" }, ...children);

/**
 * @param {string} label
 * @param {() => void} onClick
 * @param {Attributes} attributes
 */
export function button(label, onClick, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.onclick = () => onClick();
  return element;
}

/** @param {Child[]} children */
export const buttonRow = (...children) => html("div", { class: "buttons" }, ...children);

/**
 * Makes a form that asks for one text.
 * @param {string} label
 * @param {Attributes} attributes Those of the input.
 * @param {string} action The label of the button.
 * @param {(text: string) => void} onSubmit
 */
export function textForm(label, attributes, action, onSubmit) {
  const input = /** @type {HTMLInputElement} */ (html("input", { required: "", ...attributes }));
  const form = html("form", { class: "field" }, html("label", {}, label, input), html("button", {}, action));
  form.onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim() !== "") onSubmit(input.value.trim());
  };
  return form;
}

/** @param {KeyboardEvent} event */
export const isTyping = ({ target }) =>
  target instanceof HTMLInputElement && !["range", "checkbox"].includes(target.type);

/**
 * Makes a clickable row for a list in the side panel.
 * @param {() => void} onClick
 * @param {Child[]} children
 */
export function listButton(onClick, ...children) {
  const row = html("button", { type: "button", class: "entry" }, ...children);
  row.onclick = onClick;
  return row;
}

/** @param {LegendEntry} entry */
export function legendItem({ label, colour, isLine, isDot }) {
  const form = isLine ? "line" : isDot ? "dot" : "area";
  const swatch = html("span", { class: `swatch ${form}`, style: `--colour: ${colour}` });
  return html("li", {}, swatch, label);
}

/**
 * Makes a list that creates its rows a page at a time, so that thousands of items do not slow the page down.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Node} createRow
 */
export function pagedList(items, createRow, firstPageSize = rowsPerPage) {
  const list = html("div");
  const moreButton = listButton(addPage, "Show more");
  let shownCount = 0;

  function addPage() {
    const rows = items.slice(shownCount, shownCount + (shownCount === 0 ? firstPageSize : rowsPerPage)).map(createRow);
    shownCount += rows.length;
    const hadFocus = document.activeElement === moreButton;
    list.append(...rows, moreButton);
    moreButton.hidden = shownCount >= items.length;
    if (hadFocus && rows[0] instanceof HTMLElement) rows[0].focus();
  }

  addPage();
  return list;
}
