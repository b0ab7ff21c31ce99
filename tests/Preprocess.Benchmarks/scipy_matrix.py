"""Prints the seconds that SciPy's Dijkstra alone takes from every stop, after checking its cells against an exported .npy."""
import sqlite3
import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

database = sqlite3.connect(sys.argv[1])
edges = np.array(database.execute("select from_node, to_node, min(time_ms) from edges group by 1, 2").fetchall())
stops = np.array([node for node, in database.execute("select node_id from stops order by id")])
size = database.execute("select max(id) + 1 from nodes").fetchone()[0]
graph = csr_matrix((edges[:, 2].astype(float), (edges[:, 0], edges[:, 1])), shape=(size, size))

start = time.perf_counter()
milliseconds = dijkstra(graph, indices=stops)
seconds = time.perf_counter() - start

exported = np.load(sys.argv[2])
expected = np.where(np.isinf(milliseconds[:, stops]), np.nan, milliseconds[:, stops] / 1000)
if not np.allclose(exported, expected, rtol=1e-6, atol=0, equal_nan=True):
    sys.exit("The matrices differ.")
print(seconds)
