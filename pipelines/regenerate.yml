# A layout change: build demo.yml, then this into the same database, and run `preprocess diff`.
maps:
  - ../data/campus.osm
  - ../data/plans/*.geojson
depot: Parcel centre
closed:
  - Hall B/lift   # out of order
  - way/4         # the path to the main entrance of Hall A
robot:
  profile: wheeled
  cells: {large: 20, small: 10}
  nesting: 4
solve:
  shift: ["10:00", "22:00"]
