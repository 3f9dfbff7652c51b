#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "graph/mesh/mesh.h"

// The numbers that VTK gives to kinds of cells.

namespace levelscope::vtk {

inline constexpr int kVertex = 1;
inline constexpr int kLine = 3;
inline constexpr int kStrip = 6;
inline constexpr int kPolygon = 7;
/// These two list their corners row by row, not around the cell.
inline constexpr int kPixel = 8;
inline constexpr int kVoxel = 11;

/// For each ElementKind its linear cell, and then its quadratic, Lagrange and Bézier ones.
inline constexpr std::array<std::array<int, 7>, 7> kCellTypes{{{5, 22, 34, 69, 76},
                                                               {9, 23, 28, 30, 70, 77, kPixel},
                                                               {kPolygon},
                                                               {10, 24, 71, 78},
                                                               {14, 27, 37, 74, 81},
                                                               {13, 26, 31, 32, 73, 80},
                                                               {12, 25, 29, 33, 72, 79, kVoxel}}};
/// Empty cells, points and lines.
inline constexpr std::array kThinCellTypes{0, kVertex, 2, kLine, 4, 21, 35, 68, 75};

inline int linearCellType(ElementKind kind) {
    return kCellTypes[static_cast<std::size_t>(kind)].front();
}

inline std::optional<ElementKind> kindOfCell(std::int64_t type) {
    for (std::size_t kind = 0; kind < kCellTypes.size() && type != 0; ++kind) {
        if (std::find(kCellTypes[kind].begin(), kCellTypes[kind].end(), type) != kCellTypes[kind].end())
            return static_cast<ElementKind>(kind);
    }
    return std::nullopt;
}

}  // namespace levelscope::vtk
