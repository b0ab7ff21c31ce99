// What ReportData writes into the page. Lengths are centimetres east, north and up; times are seconds since midnight.

/**
 * @typedef {{level: number | null, z: number}} Plane
 * @typedef {{kind: string, plane: number, stop: number | null, name: string | null, closed: boolean,
 *   middle: number[] | null, lines: number[][]}} Shape
 *   Each line is x, y and then the steps from point to point.
 * @typedef {{kind: string, guessed: boolean, from: number, to: number, ends: number[]}} Links
 *   Links between two planes, as x, y, x, y for each.
 * @typedef {{key: string, names: string[], kind: string, plane: number | null, x: number, y: number, reachable: boolean, guessed: boolean,
 *   seconds: number | null, secondsBefore: number | null, change: string | null, finding: number | null}} Stop
 * @typedef {{severity: string, code: string, message: string, mend: string, source: string | null, level: number | null,
 *   stops: number, at: number[] | null}} Finding
 * @typedef {{from: number, summary: string, removed: string[]}} Change
 * @typedef {{order: string, size: string, cell: string | null}} Parcel
 * @typedef {{order: string, stop: string, setOut: number, arrive: number, start: number, end: number, earliest: number | null,
 *   latest: number | null, deliver: Parcel[], pickup: Parcel[]}} Visit
 * @typedef {{number: number, leave: number, back: number | null, loaded: Parcel[], visits: Visit[]}} Trip
 * @typedef {{number: number, trips: Trip[], track: number[]}} Robot
 *   The track is time, x, y, plane for each point. From a point whose plane is -1, the way is not known.
 * @typedef {{id: number, orders: number, cost: number, travelS: number, now: number | null, warnings: string[],
 *   unserved: {order: string, stop: string, reason: string}[], sizes: {name: string, count: number, units: number}[], robots: Robot[]}} Plan
 * @typedef {{title: string, revision: number, summary: string, depot: number | null, planes: Plane[], shapes: Shape[], links: Links[],
 *   stops: Stop[], findings: Finding[], change: Change | null, plan: Plan | null}} Campus
 */

/** @type {Campus} */
export const campus = JSON.parse(document.getElementById("data")?.textContent ?? "");

// A stop is at its room's door, but its name and its mark belong inside the room.
for (const { stop, middle } of campus.shapes) if (stop !== null && middle) [campus.stops[stop].x, campus.stops[stop].y] = middle;

export const hasMap = campus.planes.length > 0;

export const levels = [...new Set(campus.planes.flatMap((plane) => (plane.level === null ? [] : [plane.level])))].sort((a, b) => a - b);

export const stopsByKey = new Map(campus.stops.map((stop) => [stop.key, stop]));

/**
 * The floor to show for a place; outdoors is seen from the ground floor.
 * @param {number | null} level
 */
export function floorFor(level) {
  const grounds = campus.planes.flatMap((plane) => (plane.z === 0 && plane.level !== null ? [plane.level] : []));
  return level ?? (grounds.includes(0) ? 0 : (grounds[0] ?? 0));
}

/** @param {number[]} line @returns {number[][]} */
export function pointsOf(line) {
  const points = [];
  for (let i = 0, x = 0, y = 0; i < line.length; i += 2) points.push([(x += line[i]), (y += line[i + 1])]);
  return points;
}
