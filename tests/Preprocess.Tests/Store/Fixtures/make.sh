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

cat >rules.yml <<END
aliases: {Post room: Hall A/A102}
hours: [{match: Hall A, open: ["09:00", "17:00"]}]
robot:
  cell_size_cm: {large: [60, 40, 40], small: [35, 25, 15]}
  battery: {drive_s: 3600, idle_s: 14400, charge_s: 1800}
solve: {windows: hard, max_wait_s: 300, parking: [Hall A], promise_s: 60}
END
cat >parcels.csv <<END
tracking,room,size,window,date
T1,A101,small,10:10-10:40,2026-03-02
T2,Post room,large,11:00-11:30,2026-03-02
T3,A201,90x40x40 cm,,2026-03-02
END
printf 'time,event,robot,order,minutes\n10:41,missed,,T1,\n10:50,delayed,1,,20\n' >events.csv
"$@" solve parcels.csv --pipeline rules.yml --iterations 500 --threads 1
"$@" solve parcels.csv --pipeline rules.yml --from 3 --iterations 500 --threads 1
"$@" solve --from 3 --now 10:55 --events events.csv --iterations 500 --threads 1
"$@" plans --delete 4

fixture="$fixtures/format-$(sqlite3 campus.gpkg 'SELECT version FROM format').zip"
if [ -e "$fixture" ]; then
  echo "$fixture exists, and a fixture is never made again. Raise the format version first." >&2
  exit 1
fi
python3 -m zipfile --create "$fixture" campus.gpkg campus.osm plans pipeline.yml orders.csv later.csv \
  rules.yml parcels.csv events.csv
