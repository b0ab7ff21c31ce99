# A day for a real fleet on the demo campus: three robots that reload, on batteries, and never over 20 minutes late.
maps:
  - ../data/campus.osm
  - ../data/plans/*.geojson
depot: Parcel centre
orders: ../data/orders.csv
robot:
  cells: {large: 20, small: 10}
  nesting: 4
  range_m: 1500
solve:
  shift: ["10:00", "22:00"]
  robots: 3
  reload_s: 300
  max_late_s: 1200
