#pragma once

#include <string>
#include <vector>

#include "io/formats/meshes/mesh_scanner.h"

// The arrays of a legacy VTK file that hold no points and no cells. These functions throw FileError.

namespace levelscope::vtk {

/// The next word in lower case, after any metadata of the array before it.
std::string nextKeyword(MeshScanner& scanner);

/// The name of a type of numbers, which ends its line.
StoredAs readDataType(MeshScanner& scanner);

/// From after the keyword FIELD.
void skipField(MeshScanner& scanner);

/// What the arrays vtkGhostType hide. Each is empty where the file has none.
struct Blanking {
    std::vector<bool> cells;
    std::vector<bool> points;
};

/// Looks ahead, since those arrays stand after the cells.
Blanking findBlanking(const MeshScanner& scanner);

}  // namespace levelscope::vtk
