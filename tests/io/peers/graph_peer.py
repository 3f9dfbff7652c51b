"""Writes one random graph into a folder, in each form that NetworkX, NumPy and SciPy have: graph_peer.py FOLDER SEED

It prints the graph's edges as "u v weight", with the nodes numbered from 1.
"""

# mypy: disable-error-code="import"

import os
import random
import sys

import networkx
import numpy
import scipy.io
import scipy.sparse


def main(folder: str, seed: str) -> None:
    random.seed(int(seed))
    size = random.randint(6, 40)
    graph = networkx.connected_watts_strogatz_graph(size, 4, 0.4)
    graph = networkx.convert_node_labels_to_integers(graph, first_label=1)
    for u, v, data in graph.edges(data=True):
        data["weight"] = random.randint(1, 50)
        print(u, v, data["weight"])

    os.chdir(folder)
    networkx.write_adjlist(graph, "plain-list.txt")
    networkx.write_adjlist(graph, "plain-list.csv", delimiter=",")
    networkx.write_gml(graph, "weighted.gml")
    networkx.write_graphml(graph, "weighted.graphml")
    networkx.write_edgelist(graph, "weighted-edges.txt")
    matrix = networkx.to_numpy_array(graph)
    numpy.savetxt("weighted-matrix.txt", matrix)
    numpy.savetxt("weighted-matrix.csv", matrix, "%d", ",", header=",".join(map(str, graph)), comments="")
    numpy.savetxt("plain-matrix.tsv", matrix > 0, "%s", "\t")
    scipy.io.mmwrite("weighted-sparse.mtx", scipy.sparse.coo_matrix(matrix.astype(numpy.uint64)))
    scipy.io.mmwrite("weighted-dense.mtx", -matrix)
    scipy.io.mmwrite("weighted-complex.mtx", scipy.sparse.coo_matrix(matrix * 1j))


if __name__ == "__main__":
    main(*sys.argv[1:])
