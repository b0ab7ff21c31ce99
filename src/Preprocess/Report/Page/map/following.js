// Keeps the selected robot in the middle of the map, on its floor, and says what it does next.
import { bold, byId, inputById, paragraph, setChildren } from "../common/dom.js";
import { describeActivity } from "../data/activities.js";
import { groundFloor, whenLoaded } from "../data/campus.js";
import { hasRobotPaths, positionAt } from "../data/tracks.js";
import { state, update, watch } from "../state.js";
import { camera } from "./camera.js";
import { redrawWhileMoving } from "./map.js";

/** @typedef {import("../data/schema.js").Robot} Robot */

/** @param {import("../data/schema.js").Leg} leg */
function describeLeg([, kind, level, metres]) {
  if (kind === "door") return "pass a door";
  if (kind === "hand-over") return "hand over";
  if (kind === "indoor" || kind === "outdoor") return `drive ${metres} m ${kind}s`;
  return level === null ? `take the ${kind}` : `take the ${kind} to level ${level}`;
}

/**
 * @param {Robot} robot
 * @param {ReturnType<typeof positionAt>} position
 */
function showCaption(robot, position) {
  const floor = position?.level === null ? "outdoors" : `on level ${position?.level}`;
  const next = robot.legs.find(([start]) => start > state.time);
  setChildren(byId("following"), [
    paragraph(
      bold(`Robot ${robot.number} is ${position ? floor : "at an unknown place"}. `),
      describeActivity(robot, state.time),
    ),
    next !== undefined && paragraph(`Next: ${describeLeg(next)}`),
  ]);
}

function follow() {
  const { robot, isFollowing } = state;
  byId("following").hidden = !isFollowing || !robot;
  if (!isFollowing || !robot) return;
  const position = positionAt(robot, state.time);
  showCaption(robot, position);
  if (!position) return;
  const floor = position.level ?? groundFloor;
  if (floor !== state.floor) update({ floor });
  [camera.x, camera.y] = [position.x, position.y];
  redrawWhileMoving();
}

export function startFollowing() {
  const checkbox = inputById("follow");
  whenLoaded(() => (byId("follow-box").hidden = !hasRobotPaths()));
  checkbox.onchange = () => {
    const position = checkbox.checked && state.robot && positionAt(state.robot, state.time);
    if (position) update({ zoomTarget: [position.x, position.y] });
    update({ isFollowing: checkbox.checked });
  };
  watch(["isFollowing", "robot", "time"], follow);
}
