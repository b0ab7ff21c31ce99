// The panel of data problems.
import { campus } from "./data.js";
import { entry, fill, html, paged, part } from "./dom.js";
import { goToFinding } from "./selection.js";
import { count, whole } from "./words.js";

/** @type {Record<string, string>} */
const signs = { error: "✖", warning: "▲", info: "●" };

/** @param {import("./data.js").Finding} finding */
const row = (finding) =>
  entry(
    () => goToFinding(finding),
    html(
      "small",
      {},
      `${signs[finding.severity]} ${finding.severity} · ${finding.code}${finding.stops > 0 ? ` · ${count(finding.stops, "stop")}` : ""}`,
    ),
    finding.message,
  );

export function showFindings() {
  if (campus.findings.length === 0) return fill(part("findings"), [html("p", {}, "The build found no problem in the maps.")]);
  const having = (/** @type {string} */ code) => campus.findings.filter((finding) => code === "" || finding.code === code);
  const codes = ["", ...new Set(campus.findings.map((finding) => finding.code))];
  const options = codes.map((code) => html("option", { value: code }, `${code || "All, worst first"} (${whole(having(code).length)})`));
  const filter = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Kind of finding" }, ...options));
  const list = html("div", {}, paged(campus.findings, row));
  filter.onchange = () => fill(list, [paged(having(filter.value), row)]);
  return fill(part("findings"), [filter, list]);
}
