# The demo campus with some faults to fix in the editor: preprocess serve pipelines/edit.yml --db edit.gpkg
maps:
  - ../data/campus.osm
  - ../data/plans/*.geojson
  # These rules stand in for a poor map. Hall B loses its lift, and the lift of Hall C is closed.
  - {file: ../data/plans/hall-b.geojson, mapping: {highway=elevator: [highway=, indoor=, name=]}}
  - {file: ../data/plans/hall-c.geojson, mapping: {highway=elevator: access=no}}
edits: edits.geojson
depot: Parcel centre
