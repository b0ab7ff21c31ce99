# Onboarding: an outdoor map, plans for two halls, and assumed floors for the two that have none.
maps:
  - ../data/campus.osm
  - ../data/plans/hall-a.geojson
  - ../data/plans/hall-b.geojson
buildings:
  - {match: "Hall *", rooms: 10}   # floors come from building:levels; halls with a plan keep it
depot: Parcel centre
