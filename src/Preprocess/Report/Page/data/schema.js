// The types of the data that the classes in Report/Data write into the page.
// Positions are centimetres east (x), north (y) and up (z). Times of day are seconds since midnight.

/**
 * @typedef {object} Campus
 * @property {string} title
 * @property {number} revision
 * @property {string} summary
 * @property {number | null} depot An index into the stops.
 * @property {Plane[]} planes The list is empty if the campus was built from a matrix.
 * @property {Shape[]} shapes
 * @property {LinkGroup[]} links
 * @property {Stop[]} stops
 * @property {Finding[]} findings
 * @property {FindingGroup[]} findingGroups
 * @property {string[]} files The names of the files that findings and objects refer to by an index.
 * @property {Frame | null} frame It is null if the campus was built from a matrix.
 * @property {Editor | null} editor It is null unless the page comes from preprocess serve.
 * @property {MapFile[] | null} maps It is null if an earlier version built the database.
 * @property {Change | null} change It is null for the first revision.
 * @property {Plan | null} plan
 */

/**
 * The origin of the positions in degrees, and the length of a degree.
 * @typedef {{lon: number, lat: number, cmPerLon: number, cmPerLat: number}} Frame
 */

/**
 * @typedef {object} Editor
 * @property {string} version The server has another one as soon as this data is out of date.
 * @property {string | null} problem Why the files as they are now do not build.
 * @property {number | null} undoable The number of the last change that can be undone.
 * @property {string | null} undoableTitle What that change was called.
 * @property {string | null} file The name of the edits file.
 * @property {ListedEdit[]} edits
 */

/** @typedef {{key: string, feature: EditFeature}} ListedEdit */

/**
 * A GeoJSON feature of the edits file, in longitude and latitude.
 * @typedef {object} EditFeature
 * @property {string} [id]
 * @property {Record<string, string | number | boolean | null>} properties
 * @property {{type: string, coordinates: any[]} | null} geometry
 */

/**
 * @typedef {object} MapFile
 * @property {string} file
 * @property {KindCount[]} read
 * @property {KindCount[]} ignored
 * @property {number[]} unusedDoors The indexes of their findings.
 */

/**
 * @typedef {object} KindCount
 * @property {string} kind
 * @property {number} count
 * @property {boolean} missed It is true for ignored objects that routing probably needs.
 */

/**
 * A level at one height. Everything on the map refers to its plane by an index.
 * @typedef {object} Plane
 * @property {number | null} level It is null outdoors.
 * @property {number} z
 */

/**
 * @typedef {object} Shape
 * @property {string} kind
 * @property {number} plane
 * @property {number | null} stop The index of the stop that gives the shape its colour.
 * @property {string | null} name Only a building has one.
 * @property {string | null} building Only a building has this, which is its key.
 * @property {boolean} shut It is true if its tags, the pipeline file or an edit close it to robots.
 * @property {MapObject} [object] Only a served page has it.
 * @property {boolean} closed It is true for an area and false for a line.
 * @property {number[] | null} middle The x and y of a point inside it, for a stop, a guess or an editable area.
 * @property {number[][]} lines Each has the x and y of its first point, and then the difference to each next point.
 */

/**
 * @typedef {object} MapObject
 * @property {string | null} id It is null for a building whose outline is on no map.
 * @property {number | null} file
 * @property {string | null} name
 * @property {string | null} building The key of the building that it is in.
 * @property {boolean} doubtful
 */

/**
 * Line segments that all run from one plane to another, or within one plane.
 * @typedef {object} Segments
 * @property {number} from The plane of their starts.
 * @property {number} to The plane of their ends.
 * @property {number[]} ends Each segment has four numbers: the x and y of its start, and those of its end.
 */

/** @typedef {Segments & {kind: string, guessed: boolean}} LinkGroup */

/**
 * @typedef {object} Stop
 * @property {string} key
 * @property {string[]} names
 * @property {string} kind
 * @property {string | null} building The key of its building.
 * @property {string | null} source The id of its object.
 * @property {number | null} plane It is null if the campus was built from a matrix.
 * @property {number} x
 * @property {number} y
 * @property {boolean} reachable
 * @property {boolean} guessed
 * @property {number | null} seconds The travel time from the depot.
 * @property {number | null} secondsBefore That time in the previous revision.
 * @property {string | null} change How the last revision changed it. map/colourings.js lists the values.
 * @property {number | null} finding The index of the finding that explains why it is unreachable or guessed.
 */

/**
 * @typedef {object} Finding
 * @property {string} severity
 * @property {string} code
 * @property {string} message
 * @property {string} mend The advice on how to fix it.
 * @property {string | null} source The id of its object.
 * @property {number | null} file
 * @property {number | null} level
 * @property {number} stops The number of stops that it affects.
 * @property {number[] | null} at Its x and y.
 */

/**
 * @typedef {object} FindingGroup
 * @property {number[]} findings Their indexes.
 * @property {string | null} cutOff The stops that they make unreachable, in words.
 */

/**
 * @typedef {object} Change
 * @property {number} from The number of the previous revision.
 * @property {string} summary The summary of that revision.
 * @property {string[]} removed The keys of the stops that have been removed since.
 */

/**
 * @typedef {object} Plan
 * @property {number} id
 * @property {number} orders The number of orders, including the unserved ones.
 * @property {number} cost
 * @property {number} travelS
 * @property {number | null} now The time of the replan, if it replaced an earlier plan during the day.
 * @property {string[]} warnings
 * @property {string[]} pastWarnings These concern only drives that are over.
 * @property {UnservedOrder[]} unserved
 * @property {BrokenPromise[]} brokenPromises
 * @property {CellSize[]} sizes
 * @property {Robot[]} robots
 */

/** @typedef {{order: string, stop: string, reason: string, tracking: string[]}} UnservedOrder */

/** @typedef {{order: string, stop: string, promised: number, start: number, reason: string}} BrokenPromise */

/**
 * @typedef {object} CellSize
 * @property {string} name
 * @property {number} count The number of cells of this size on a robot.
 * @property {number} units The number of parcels of the smallest size that one such cell holds.
 */

/**
 * @typedef {object} Robot
 * @property {number} number
 * @property {Trip[]} trips
 * @property {Activity[]} activities Each starts when the one before it ends.
 * @property {Breakdown | null} breakdown It is null unless the robot is out of service.
 * @property {Leg[]} legs
 * @property {number[]} track Each point has four numbers: the time, x, y and the plane. A plane of -1 means that the
 *   position is not known until the next point.
 */

/**
 * A drive on one floor, a door, a ride or a hand-over: its start, its kind, the level that it ends on, and its metres.
 * @typedef {[number, string, number | null, number]} Leg
 */

/**
 * @typedef {object} Breakdown
 * @property {number} time
 * @property {string} stop The key of the stop that the robot is at, or that it had last left.
 * @property {string | null} nextStop The key of the stop that it was driving to, if it was driving.
 */

/**
 * @typedef {"load" | "drive" | "drive-to-wait" | "turn-back" | "off-route" | "return"
 *   | "hand-over" | "missed" | "wait" | "held" | "park" | "depot" | "charge"} ActivityKind
 */

/**
 * @typedef {object} Activity
 * @property {ActivityKind} kind
 * @property {number} start
 * @property {number} end
 * @property {string} stop The key of the stop where the robot stands, or that it is heading for.
 * @property {number[] | null} charge The share of the battery at the start, and its change in each second.
 */

/**
 * @typedef {object} Trip
 * @property {number} number
 * @property {number} leave The time at which the robot leaves the depot.
 * @property {number | null} back The time at which it is back, or null if it is broken down or cut off.
 * @property {Parcel[]} loaded
 * @property {Visit[]} visits
 */

/**
 * @typedef {object} Visit
 * @property {string} order
 * @property {string} stop The stop's key.
 * @property {boolean} missed It is true if nobody was there.
 * @property {number} start
 * @property {number} end
 * @property {number | null} earliest
 * @property {number | null} latest
 * @property {Parcel[]} deliver
 * @property {Parcel[]} pickup
 */

/**
 * @typedef {object} Parcel
 * @property {string} order
 * @property {string} size
 * @property {string | null} cell
 * @property {string | null} tracking
 * @property {number | null} takenOut The time at which it was delivered by hand from a broken robot.
 */

export {};
