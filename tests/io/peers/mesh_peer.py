"""Reads and writes meshes with meshio, for tests that must not rest on Levelscope's own readers.

mesh_peer.py elements FILE        prints the elements of the highest dimension as a METIS mesh
mesh_peer.py corners FILE         prints the sorted nodes of each of those elements
mesh_peer.py blocks FILE          prints the array "block" of the cells, or else of the points
mesh_peer.py points FILE          prints the points
mesh_peer.py convert FILE NEW     writes those elements; NEW ends in .obj, .text.vtk or .binary.vtk
"""

# mypy: disable-error-code="import"

import contextlib
import sys

import meshio


def main(command: str, path: str, new_path: str = "") -> None:
    with contextlib.redirect_stdout(sys.stderr):
        mesh = meshio.read(path, "gmsh" if path.endswith(".msh") else None)
    dimension = max(cells.dim for cells in mesh.cells)
    highest = [cells for cells in mesh.cells if cells.dim == dimension]
    if command == "elements":
        print(sum(len(cells) for cells in highest))
        for cells in highest:
            for element in cells.data:
                print(*(element + 1))
    elif command == "corners":
        for cells in highest:
            for element in cells.data:
                print(*sorted(element))
    elif command == "blocks":
        for blocks in mesh.cell_data.get("block", [mesh.point_data.get("block")]):
            print(*blocks, sep="\n")
    elif command == "points":
        for point in mesh.points:
            print(*map(repr, point.tolist()))
    else:
        options = {"binary": ".binary." in new_path} if new_path.endswith(".vtk") else {}
        meshio.Mesh(mesh.points, highest).write(new_path, **options)


if __name__ == "__main__":
    main(*sys.argv[1:])
