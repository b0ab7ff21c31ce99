// The panel of what the last revision changed.
import { changeKinds } from "./colours.js";
import { campus } from "./data.js";
import { entry, fill, html, paged, part } from "./dom.js";
import { goToStop } from "./selection.js";
import { duration, whole } from "./words.js";

/** @typedef {import("./data.js").Stop} Stop */

const shift = (/** @type {Stop} */ stop) =>
  stop.seconds === null || stop.secondsBefore === null ? 0 : Math.abs(stop.seconds - stop.secondsBefore);

/** @param {Stop} stop */
const row = (stop) =>
  entry(
    () => goToStop(stop),
    stop.key,
    shift(stop) > 0 && html("small", {}, `${duration(stop.secondsBefore ?? 0)} → ${duration(stop.seconds ?? 0)}`),
  );

/** @template T @param {string} label @param {T[]} items @param {(item: T) => Node} show */
const group = (label, items, show) =>
  items.length > 0 &&
  html("details", items.length <= 12 ? { open: "" } : {}, html("summary", {}, `${label}: ${whole(items.length)}`), paged(items, show));

export function showChanges() {
  const { change } = campus;
  if (!change)
    return fill(part("changes"), [html("p", {}, "This is the first revision. Build again after a change of layout to see what it did.")]);
  const groups = [
    ...changeKinds
      .filter((kind) => kind.change)
      .map((kind) =>
        group(
          kind.label,
          campus.stops.filter((stop) => stop.change === kind.change).sort((a, b) => shift(b) - shift(a)),
          row,
        ),
      ),
    group("Removed", change.removed, (key) => html("p", {}, key)),
  ];
  return fill(part("changes"), [
    html("p", {}, html("b", {}, `Revision ${change.from}: `), change.summary),
    html("p", {}, html("b", {}, `Revision ${campus.revision}: `), campus.summary),
    ...groups,
    !groups.some(Boolean) && html("p", {}, "No stop was added, removed or cut off, and no time from the depot changed."),
    html("p", {}, html("small", {}, "For the times between all stops, run preprocess diff.")),
  ]);
}
