// The panel that lists the problems in the map data, grouped by cause.
import { bold, byId, html, listButton, pagedList, paragraph, setChildren, small } from "../common/dom.js";
import { formatCount, formatInteger } from "../common/format.js";
import { campus, describeSource, isConfirmed } from "../data/campus.js";
import { goToFinding } from "./selection.js";

/** @typedef {import("../data/schema.js").Finding} Finding */
/** @typedef {import("../data/schema.js").FindingGroup} FindingGroup */

/** @type {Record<string, string>} */
const severityIcons = { error: "✖", warning: "▲", info: "●" };

/** A group stays open when a rebuild renews the list. */
const openGroups = new Set();

/** @param {Finding} finding */
function describeKind(finding) {
  const severity = isConfirmed(finding) ? "confirmed" : finding.severity;
  return `${severityIcons[finding.severity]} ${severity} · ${finding.code}`;
}

/** @param {Finding} finding */
function findingRow(finding) {
  const facts =
    finding.stops > 0 ? `${describeKind(finding)} · ${formatCount(finding.stops, "stop")}` : describeKind(finding);
  const source = small(describeSource(finding.source, finding.file));
  return listButton(() => goToFinding(finding), small(facts), finding.message, source);
}

/** @param {FindingGroup} group */
function groupRow({ findings: indexes, cutOff }) {
  const findings = indexes.map((index) => campus.findings[index]);
  if (findings.length === 1) return findingRow(findings[0]);

  const kind = describeKind(findings[0]);
  const heading = cutOff
    ? html("summary", {}, small(kind), `${cutOff}, each with a finding of its own`)
    : html("summary", {}, `${kind} `, bold(formatInteger(findings.length)));
  const group = /** @type {HTMLDetailsElement} */ (html("details", { class: "group" }, heading));
  const key = `${kind} ${cutOff?.split(" of ").at(-1)}`;
  function showMembers() {
    if (group.open) openGroups.add(key);
    else openGroups.delete(key);
    if (group.open && group.children.length === 1) group.append(pagedList(findings, findingRow));
  }
  group.open = openGroups.has(key);
  group.ontoggle = showMembers;
  if (group.open) showMembers();
  return group;
}

/**
 * @param {string} title
 * @param {FindingGroup[]} groups
 * @param {number} [pageSize]
 */
const section = (title, groups, pageSize) =>
  groups.length > 0 && html("div", {}, html("h2", {}, title), pagedList(groups, groupRow, pageSize));

export function showFindings() {
  const causesAtFirst = 7;
  const causes = campus.findingGroups.filter((group) => group.cutOff !== null);
  const others = campus.findingGroups.filter((group) => group.cutOff === null);
  setChildren(byId("findings"), [
    campus.findings.length === 0 && paragraph("The build found no problems in the maps."),
    section("Unreachable stops, by cause", causes, causesAtFirst),
    section(causes.length > 0 ? "Other findings" : "Findings, most serious first", others),
  ]);
}
