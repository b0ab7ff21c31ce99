# The whole pipeline on a generated campus like the paper's: four dormitories, six floors, ten rooms a floor.
maps:
  - ../data/campus.osm
  - ../data/plans/*.geojson
depot: Parcel centre
orders: ../data/orders.csv
robot:
  profile: wheeled
  cells: {large: 20, small: 10}
  nesting: 4
solve:
  shift: ["10:00", "22:00"]
  service_s: 90
  windows: soft
