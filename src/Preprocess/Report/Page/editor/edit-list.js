// The panel that lists the edits, newest first.
import { button, byId, html, listButton, pagedList, paragraph, setChildren, small } from "../common/dom.js";
import { campus, fromLonLat, groundFloor } from "../data/campus.js";
import { state, update } from "../state.js";
import { deleteEdits } from "./edit-features.js";

/** @typedef {import("../data/schema.js").ListedEdit} ListedEdit */

/**
 * An edit that was written by hand may have no note, and may be anything at all.
 * @param {ListedEdit} edit
 */
function describe({ feature }) {
  const { note, ...others } = feature?.properties ?? {};
  const tags = Object.entries(others).map(([key, value]) => `${key}=${value}`);
  return `${note ?? tags.join(", ")}` || "An edit without properties";
}

/** @param {ListedEdit} edit */
function goTo({ feature }) {
  const position = [feature?.geometry?.coordinates].flat(Infinity).slice(0, 2);
  if (!position.every(Number.isFinite)) return;
  const level = parseFloat(`${feature.properties?.level}`);
  update({ floor: Number.isNaN(level) ? (state.floor ?? groundFloor) : level, zoomTarget: fromLonLat(position) });
}

/** @param {[number, ListedEdit]} entry */
function editRow([index, edit]) {
  const text = describe(edit);
  const deleteButton = button("Delete", () => deleteEdits(`Delete edit ${index + 1}`, [edit]));
  return html(
    "div",
    { class: "edit" },
    listButton(() => goTo(edit), small(`Edit ${index + 1}`), text),
    deleteButton,
  );
}

export function showEdits() {
  const { edits, file } = /** @type {import("../data/schema.js").Editor} */ (campus.editor);
  const help = "Select a finding, a room or another object to change it, or use the tools above the map.";
  setChildren(byId("edits"), [
    paragraph(
      file === null ? "Your edits will be saved beside the pipeline file." : `Your edits are saved in ${file}.`,
    ),
    edits.length === 0 && paragraph(help),
    pagedList([...edits.entries()].reverse(), editRow),
  ]);
}
