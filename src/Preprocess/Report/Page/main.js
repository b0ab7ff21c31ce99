// Starts the parts of the page that this campus has data for.
import { showChanges } from "./changes.js";
import { startControls } from "./controls.js";
import { campus, hasMap } from "./data.js";
import { part } from "./dom.js";
import { showFindings } from "./findings.js";
import { startGestures } from "./gestures.js";
import { startMap } from "./map.js";
import { showPlan } from "./plan.js";
import { startPlayer } from "./player.js";
import { startSearch } from "./search.js";
import { startSelection } from "./selection.js";
import { state, update } from "./state.js";
import { startTabs } from "./tabs.js";
import { startTimeline } from "./timeline.js";
import { whole } from "./words.js";

const { plan } = campus;
document.title = part("title").textContent = campus.title;
part("summary").textContent = `Revision ${campus.revision}: ${campus.summary}`;

for (const id of ["controls", "map", "legend", "keys"]) part(id).hidden = !hasMap;
part("no-map").hidden = hasMap;
document.body.classList.toggle("no-map", !hasMap);

const trips = plan?.robots.flatMap((robot) => robot.trips) ?? [];
if (plan && trips.length > 0) {
  const quarter = 900;
  const start = trips.reduce((first, trip) => Math.min(first, trip.leave), Infinity);
  const end = trips.reduce((last, trip) => Math.max(last, trip.back ?? trip.visits.at(-1)?.end ?? trip.leave), start + 1);
  const day = [Math.floor(start / quarter) * quarter, Math.ceil(end / quarter) * quarter];
  part("day").hidden = false;
  startPlayer(day, plan.now ?? Math.ceil(plan.robots[0].trips[0].leave));
  startTimeline(plan.robots, day);
}
if (hasMap) {
  startControls();
  startMap();
  startGestures();
}
startSelection();
startSearch();
showPlan(plan);
showFindings();
showChanges();

const leaveChange = () => state.colouring === "change" && update({ colouring: "reach" });
startTabs(
  [
    { id: "plan", label: "Plan", onShow: leaveChange },
    { id: "findings", label: `Findings (${whole(campus.findings.length)})`, onShow: leaveChange },
    { id: "changes", label: "Last change", onShow: () => campus.change && update({ colouring: "change" }) },
  ],
  plan ? "plan" : "findings",
);
