# A day on the demo campus for a fixed fleet. Three robots with a limited range make several trips, and no visit starts
# more than 20 minutes late or 5 minutes early. See docs/guides/plan-a-day.md.
maps:
  - ../data/campus.osm
  - ../data/plans/*.geojson
depot: Parcel centre
orders: ../data/orders.csv
# hours: [{match: Hall A, open: ["08:00", "20:00"]}]   # a visit inside starts and ends in this time
robot:
  cells: {large: 20, small: 10}
  nesting: 4
  # cell_size_cm: {large: [60, 40, 40], small: [35, 25, 15]}   # for parcels that have dimensions
  range_m: 1500
  battery: {drive_s: 10800, idle_s: 43200, charge_s: 3600}   # lasts 3 h driving or 12 h standing; charges in 1 h
solve:
  shift: ["10:00", "22:00"]
  robots: 3
  reload_s: 300
  max_late_s: 1200
  max_early_s: 300
  max_wait_s: 600   # the longest wait anywhere but at the depot and the parking stops
  # parking: [Hall B]
  promise_s: 900   # a replan keeps a visit this close to its time, or says why it could not
