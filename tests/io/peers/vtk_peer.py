"""Writes legacy files with VTK itself, so that tests need not rest on Levelscope's idea of that format.

vtk_peer.py FOLDER    writes each kind of data set in each way, and prints each file's name and its visible cells

The files of such names in tests/io/inputs were written by this with VTK 9.7.
"""

# mypy: disable-error-code="import"

import itertools
import sys
from typing import Any, Iterator

import vtk

NUMBERS = "SignedChar UnsignedChar Short UnsignedShort Int UnsignedInt Long UnsignedLong LongLong UnsignedLongLong"


def array(kind: str, name: str, values: list[Any], components: int = 1) -> Any:
    made = getattr(vtk, f"vtk{kind}Array")()
    made.SetName(name)
    made.SetNumberOfComponents(components)
    for value in values:
        made.InsertNextValue(value)
    return made


def add_field(field: Any) -> None:
    for kind in NUMBERS.split() + ["IdType", "Float", "Double"]:
        field.AddArray(array(kind, kind, [10, 32]))
    field.AddArray(array("Char", "letters", ["\n", " "]))
    field.AddArray(array("Bit", "bits", [1] * 11))
    field.AddArray(array("Bit", "pairs of bits", [1] * 18, 2))
    field.AddArray(array("Double", "empty", [], 9000))
    field.AddArray(array("Variant", "variants", [vtk.vtkVariant(3), vtk.vtkVariant(""), vtk.vtkVariant("a b")]))
    strings = array("String", "strings", ["", "POINTS 1 float", "x" * 70, ""], 2)
    strings.SetComponentName(1, "second one")
    field.AddArray(strings)
    annotated = array("Float", "METADATA", [float("nan"), 1, 2], 3)
    annotated.SetComponentName(0, "x")
    information = annotated.GetInformation()
    information.Set(vtk.vtkDataArray.UNITS_LABEL(), "")
    information.Set(vtk.vtkAbstractArray.GUI_HIDE(), 3)
    for text in ["a", "", "b c", ""]:
        information.Append(vtk.vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), text)
    field.AddArray(annotated)
    field.AddArray(array("Int", "DATA", [1]))


def add_attributes(data: Any, count: int) -> None:
    data.SetScalars(array("UnsignedChar", "colours", [32] * count))
    data.SetVectors(array("Float", "vectors", [0] * 3 * count, 3))
    data.SetPedigreeIds(array("String", "names", ["vtkGhostType"] * count))
    data.AddArray(array("Bit", "flags", [1] * count))


def data_sets() -> Iterator[tuple[str, Any]]:
    """Each has 3 x 2 x 2 cells, or 3 x 2 if it is polygonal."""
    image = vtk.vtkImageData()
    image.SetExtent(2, 5, -1, 1, 0, 2)
    yield "image", image
    rectilinear = vtk.vtkRectilinearGrid()
    rectilinear.SetExtent(image.GetExtent())
    rectilinear.SetXCoordinates(array("Double", "x", [2, 3, 4, 5]))
    rectilinear.SetYCoordinates(array("Int", "y", [-1, 0, 1]))
    rectilinear.SetZCoordinates(array("Float", "z", [0, 1, 2]))
    rectilinear.GetXCoordinates().GetRange()
    yield "rectilinear", rectilinear
    for name, source in ("structured", vtk.vtkImageDataToPointSet()), ("unstructured", vtk.vtkAppendFilter()):
        source.SetInputData(image)
        source.Update()
        yield name, source.GetOutput()
    plane = vtk.vtkPlaneSource()
    plane.SetResolution(3, 2)
    plane.Update()
    plane.GetOutput().SetLines(vtk.vtkCellArray())
    plane.GetOutput().GetLines().InsertNextCell(2, [0, 1])
    yield "polygonal", plane.GetOutput()


def blank(data: Any) -> None:
    """Hides the last cell, and the first through its corner. One more is a ghost, which stays."""
    flags = vtk.vtkDataSetAttributes
    cells = [0] * (data.GetNumberOfCells() - 2) + [flags.DUPLICATECELL, flags.HIDDENCELL]
    points = [flags.HIDDENPOINT, flags.DUPLICATEPOINT] + [0] * (data.GetNumberOfPoints() - 2)
    data.GetCellData().AddArray(array("UnsignedChar", flags.GhostArrayName(), cells))
    data.GetPointData().AddArray(array("UnsignedChar", flags.GhostArrayName(), points))


WRITERS = {
    "image": vtk.vtkStructuredPointsWriter,
    "rectilinear": vtk.vtkRectilinearGridWriter,
    "structured": vtk.vtkStructuredGridWriter,
    "unstructured": vtk.vtkUnstructuredGridWriter,
    "polygonal": vtk.vtkPolyDataWriter,
}


def main(folder: str) -> None:
    ways = itertools.product(["text", "binary"], [42, 51], ["whole", "blanked", "coloured"])
    for encoding, version, ghosts in ways:
        for name, original in data_sets():
            data = original.NewInstance()
            data.DeepCopy(original)
            add_field(data.GetFieldData())
            add_attributes(data.GetCellData(), data.GetNumberOfCells())
            add_attributes(data.GetPointData(), data.GetNumberOfPoints())
            if isinstance(data, vtk.vtkPointSet):
                data.GetPoints().GetData().SetComponentName(0, "east")
                data.GetPoints().GetData().GetRange(-1)
            if ghosts != "whole":
                blank(data)
            if ghosts == "coloured":
                data.GetCellData().SetActiveScalars(vtk.vtkDataSetAttributes.GhostArrayName())
            writer = WRITERS[name]()
            writer.SetInputData(data)
            writer.SetFileType(vtk.VTK_BINARY if encoding == "binary" else vtk.VTK_ASCII)
            writer.SetFileVersion(version)
            if hasattr(writer, "SetWriteExtent"):
                writer.SetWriteExtent(version == 51)
            file = f"{name}-{ghosts}-{encoding}-{version}.vtk"
            writer.SetFileName(f"{folder}/{file}")
            writer.Write()
            print(file, (6 if name == "polygonal" else 12) - (0 if ghosts == "whole" else 2))


if __name__ == "__main__":
    main(*sys.argv[1:])
