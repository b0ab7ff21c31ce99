// The entry point. It starts the parts of the page that this campus has data for.
//   data/      reads the embedded data, whose types are in schema.js, and answers questions about it.
//   map/       draws the canvas and handles its controls.
//   panels/    fills the side panel, the search box and the details card.
//   timeline/  draws the charts of the day and plays it.
//   editor/    changes the campus, on a page that preprocess serve has sent.
//   state.js   holds what the reader has chosen.
import { byId } from "./common/dom.js";
import { formatInteger } from "./common/format.js";
import { campus, hasMap, robots, whenLoaded } from "./data/campus.js";
import { startEditor } from "./editor/editor.js";
import { startControls } from "./map/controls.js";
import { startFollowing } from "./map/following.js";
import { startGestures } from "./map/gestures.js";
import { startMap } from "./map/map.js";
import { showChanges } from "./panels/changes.js";
import { showFindings } from "./panels/findings.js";
import { showMaps } from "./panels/maps.js";
import { showPlan } from "./panels/plan.js";
import { startSearch } from "./panels/search.js";
import { startSelection } from "./panels/selection.js";
import { startTabs } from "./panels/tabs.js";
import { state, update } from "./state.js";
import { startPlayer } from "./timeline/player.js";
import { startTimeline, timeSpanOf } from "./timeline/timeline.js";

function showHeader() {
  document.title = campus.title;
  byId("title").textContent = campus.title;
  byId("summary").textContent = `Revision ${campus.revision}: ${campus.summary}`;
}

function hideMapIfAbsent() {
  for (const id of ["controls", "map", "legend", "keys"]) byId(id).hidden = !hasMap;
  byId("no-map").hidden = hasMap;
  document.body.classList.toggle("no-map", !hasMap);
}

function startDay() {
  const trips = robots.flatMap((robot) => robot.trips);
  if (trips.length === 0) return;
  const span = timeSpanOf(robots);
  byId("day").hidden = false;
  startPlayer(span, campus.plan?.now ?? Math.ceil(trips[0].leave));
  startTimeline(span);
}

/** The map is coloured by the last change while that tab is open. */
function startSidePanel() {
  function colourByChange() {
    if (campus.change) update({ colouring: "change" });
  }
  function stopColouringByChange() {
    if (state.colouring === "change") update({ colouring: "reach" });
  }

  showPlan(campus.plan);
  whenLoaded(showFindings);
  whenLoaded(showChanges);
  whenLoaded(showMaps);
  const editsTab = {
    id: "edits",
    label: () => `Edits (${campus.editor?.edits.length})`,
    onShow: stopColouringByChange,
  };
  const tabs = [
    { id: "plan", label: () => "Routes", onShow: stopColouringByChange },
    {
      id: "findings",
      label: () => `Findings (${formatInteger(campus.findings.length)})`,
      onShow: stopColouringByChange,
    },
    ...(campus.editor && hasMap ? [editsTab] : []),
    { id: "changes", label: () => "Last change", onShow: colourByChange },
    { id: "maps", label: () => "Files", onShow: stopColouringByChange },
  ];
  startTabs(tabs, campus.plan && !(campus.editor && hasMap) ? "plan" : "findings");
}

whenLoaded(showHeader);
hideMapIfAbsent();
startDay();
if (hasMap) {
  startControls();
  startMap();
  startGestures();
  startFollowing();
}
if (campus.editor) startEditor();
startSelection();
startSearch();
startSidePanel();
