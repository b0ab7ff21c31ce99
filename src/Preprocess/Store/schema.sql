-- Format 2. docs/reference/database.md describes these tables.
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10300;

CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL PRIMARY KEY,
  organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL,
  definition TEXT NOT NULL,
  description TEXT
);
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
  ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]', NULL);

CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY,
  data_type TEXT NOT NULL,
  identifier TEXT UNIQUE,
  description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE,
  min_y DOUBLE,
  max_x DOUBLE,
  max_y DOUBLE,
  srs_id INTEGER,
  CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id)
);

CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL,
  column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL,
  z TINYINT NOT NULL,
  m TINYINT NOT NULL,
  CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
  CONSTRAINT uk_gc_table_name UNIQUE (table_name),
  CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
  CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id)
);

CREATE TABLE format (version INTEGER NOT NULL);
INSERT INTO format VALUES (2);

CREATE TABLE settings (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);

-- The newest revision's network.
CREATE TABLE nodes (id INTEGER PRIMARY KEY NOT NULL, kind TEXT NOT NULL, level REAL, geom POINT);
CREATE TABLE edges (
  id INTEGER PRIMARY KEY NOT NULL, from_node INTEGER NOT NULL, to_node INTEGER NOT NULL, kind TEXT NOT NULL,
  time_ms INTEGER NOT NULL, length_m REAL NOT NULL, guessed BOOLEAN NOT NULL, source TEXT, geom LINESTRING
);
CREATE TABLE stops (
  id INTEGER PRIMARY KEY NOT NULL, key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, kind TEXT NOT NULL, building TEXT, level REAL,
  node_id INTEGER, reachable BOOLEAN NOT NULL, guessed BOOLEAN NOT NULL, source TEXT, finding_id INTEGER,
  names TEXT NOT NULL, building_names TEXT NOT NULL, geom POINT
);
CREATE TABLE findings (
  id INTEGER PRIMARY KEY NOT NULL, severity TEXT NOT NULL, code TEXT NOT NULL, message TEXT NOT NULL, mend TEXT NOT NULL,
  source TEXT, file TEXT, level REAL, stops_affected INTEGER NOT NULL, geom POINT
);
CREATE TABLE shapes (id INTEGER PRIMARY KEY NOT NULL, kind TEXT NOT NULL, name TEXT, building TEXT, level REAL, source TEXT, geom GEOMETRY);
CREATE TABLE travel_times (id INTEGER PRIMARY KEY NOT NULL, from_stop TEXT NOT NULL, to_stop TEXT NOT NULL, seconds REAL, metres REAL);
CREATE TABLE floor_meshes (fingerprint BLOB NOT NULL PRIMARY KEY, checksum INTEGER NOT NULL, mesh BLOB NOT NULL);

-- Every revision's stops and matrix.
CREATE TABLE revisions (id INTEGER PRIMARY KEY NOT NULL, created DATETIME NOT NULL, summary TEXT NOT NULL, fingerprint TEXT NOT NULL);
CREATE TABLE revision_stops (
  revision INTEGER NOT NULL, stop_id INTEGER NOT NULL, key TEXT NOT NULL, reachable BOOLEAN NOT NULL, block INTEGER, seat INTEGER NOT NULL,
  PRIMARY KEY (revision, stop_id)
) WITHOUT ROWID;
CREATE TABLE revision_blocks (revision INTEGER NOT NULL, block INTEGER NOT NULL, table_id INTEGER NOT NULL, PRIMARY KEY (revision, block)) WITHOUT ROWID;
CREATE TABLE block_tables (
  id INTEGER PRIMARY KEY NOT NULL, fingerprint BLOB NOT NULL UNIQUE, stops INTEGER NOT NULL, portals INTEGER NOT NULL,
  crossings BLOB NOT NULL, checksum INTEGER NOT NULL, cells BLOB NOT NULL
);
CREATE TABLE campus_tables (revision INTEGER PRIMARY KEY NOT NULL, has_lengths BOOLEAN NOT NULL, checksum INTEGER NOT NULL, cells BLOB NOT NULL);

-- Plans, each with the orders and rules that it was solved for.
CREATE TABLE plans (
  id INTEGER PRIMARY KEY NOT NULL, revision INTEGER NOT NULL, algorithm TEXT NOT NULL, seed INTEGER NOT NULL, robots INTEGER NOT NULL,
  travel_s REAL NOT NULL, penalty REAL NOT NULL, cost REAL NOT NULL, created DATETIME NOT NULL, depot TEXT NOT NULL, rules TEXT NOT NULL,
  own_settings BOOLEAN NOT NULL, from_plan INTEGER, now_s REAL, date TEXT
);
CREATE TABLE orders (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, order_id TEXT NOT NULL, stop TEXT NOT NULL,
  deliver TEXT NOT NULL, pickup TEXT NOT NULL, earliest_s REAL, latest_s REAL, service_s REAL, priority INTEGER NOT NULL, ready_s REAL,
  fault TEXT, open_s REAL, close_s REAL
);
CREATE TABLE tracked_parcels (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, order_id TEXT NOT NULL, tracking TEXT NOT NULL, kind TEXT NOT NULL, size TEXT
);
CREATE TABLE trips (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, robot INTEGER NOT NULL, trip INTEGER NOT NULL,
  leave_s REAL NOT NULL, back_s REAL, home_s REAL, home_m REAL, resume_s REAL
);
CREATE TABLE visits (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, robot INTEGER NOT NULL, trip INTEGER NOT NULL, seq INTEGER NOT NULL,
  order_id TEXT NOT NULL, stop TEXT NOT NULL, arrive_s REAL NOT NULL, start_s REAL NOT NULL, end_s REAL NOT NULL,
  drive_s REAL NOT NULL, drive_m REAL, fixed BOOLEAN NOT NULL, missed BOOLEAN
);
CREATE TABLE trip_halts (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, robot INTEGER NOT NULL, trip INTEGER NOT NULL, after_seq INTEGER NOT NULL,
  kind TEXT NOT NULL, stop TEXT NOT NULL, arrive_s REAL NOT NULL, drive_s REAL NOT NULL, drive_m REAL, fixed BOOLEAN NOT NULL
);
CREATE TABLE plan_events (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, time_s REAL NOT NULL, event TEXT NOT NULL,
  robot INTEGER, order_id TEXT, stop TEXT, delay_s REAL
);
CREATE TABLE broken_promises (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, order_id TEXT NOT NULL, promised_s REAL NOT NULL, start_s REAL NOT NULL,
  reason TEXT NOT NULL
);
CREATE TABLE parcels (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, robot INTEGER NOT NULL, trip INTEGER NOT NULL, seq INTEGER NOT NULL,
  order_id TEXT NOT NULL, kind TEXT NOT NULL, size TEXT NOT NULL, cell TEXT, tracking TEXT
);
CREATE TABLE undelivered (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, robot INTEGER NOT NULL, trip INTEGER NOT NULL,
  order_id TEXT NOT NULL, size TEXT NOT NULL, cell TEXT, tracking TEXT
);
CREATE TABLE unserved (id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER NOT NULL, order_id TEXT NOT NULL, reason TEXT NOT NULL);
CREATE TABLE deleted_plans (id INTEGER PRIMARY KEY NOT NULL, deleted DATETIME NOT NULL);

-- The files that the campus and each plan were made from.
CREATE TABLE input_files (
  id INTEGER PRIMARY KEY NOT NULL, plan_id INTEGER, kind TEXT NOT NULL, path TEXT NOT NULL, path_hash TEXT, content_hash TEXT NOT NULL
);

CREATE INDEX orders_by_plan ON orders (plan_id);
CREATE INDEX visits_by_plan ON visits (plan_id);
CREATE INDEX parcels_by_plan ON parcels (plan_id);

INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)
  SELECT column1, 'features', column1, 4326 FROM (VALUES ('nodes'), ('edges'), ('stops'), ('findings'), ('shapes'));
INSERT INTO gpkg_contents (table_name, data_type, identifier)
  SELECT column1, 'attributes', column1 FROM (VALUES
    ('revisions'), ('plans'), ('orders'), ('trips'), ('visits'), ('parcels'), ('undelivered'), ('unserved'), ('travel_times'),
    ('tracked_parcels'), ('deleted_plans'), ('input_files'), ('trip_halts'), ('plan_events'), ('broken_promises'));
INSERT INTO gpkg_geometry_columns VALUES
  ('nodes', 'geom', 'POINT', 4326, 1, 0), ('edges', 'geom', 'LINESTRING', 4326, 1, 0), ('stops', 'geom', 'POINT', 4326, 1, 0),
  ('findings', 'geom', 'POINT', 4326, 1, 0), ('shapes', 'geom', 'GEOMETRY', 4326, 1, 0);
