#!/bin/sh
# Makes the fixture of the current format: sh make.sh COMMAND..., where COMMAND runs preprocess.
set -eu
fixtures=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Relative names keep this machine's paths out of the database.
cd "$work"

"$@" generate campus --buildings 2 --floors 2 --rooms 4 --out .
cat >pipeline.yml <<END
maps: [campus.osm, plans/hall-a.geojson, plans/hall-b.geojson]
depot: Parcel centre
robot: {cells: {large: 3, small: 2}, nesting: 2, range_m: 1500}
solve: {shift: ["10:00", "22:00"], robots: 1, reload_s: 300, split: false}
END
cat >orders.csv <<END
id,stop,large,small,pickup_small,earliest,latest,service_s,priority,ready
first,A101,1,1,1,10:00,10:05,120,0,
cancelled,B101,1,1,0,10:20,10:30,,0,
upstairs,B201,2,0,0,14:00,15:00,,0,13:00
urgent,A201,1,2,0,14:00,15:00,,2,13:00
huge,A102,9,0,0,,,,0,
END
"$@" build pipeline.yml
"$@" solve orders.csv --iterations 500 --threads 1

echo "closed: [Hall B/Lift]" >>pipeline.yml
grep -v cancelled orders.csv >later.csv
"$@" build pipeline.yml
"$@" solve later.csv --from 1 --now 10:02 --iterations 500 --threads 1

fixture="$fixtures/format-$(sqlite3 campus.gpkg 'SELECT version FROM format').zip"
if [ -e "$fixture" ]; then
  echo "$fixture exists, and a fixture is never made again. Raise the format version first." >&2
  exit 1
fi
python3 -m zipfile --create "$fixture" campus.gpkg campus.osm plans pipeline.yml orders.csv later.csv
