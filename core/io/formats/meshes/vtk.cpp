#include <utility>

#include "base/text.h"
#include "io/files/read_limits.h"
#include "io/formats/meshes/mesh_builder.h"
#include "io/formats/meshes/mesh_scanner.h"
#include "io/formats/meshes/vtk_arrays.h"
#include "io/formats/meshes/vtk_types.h"
#include "io/formats/readers.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

struct CellArray {
    std::vector<std::size_t> start{0};
    std::vector<VertexId> vertices;

    std::size_t size() const { return start.size() - 1; }
    std::span<VertexId> operator[](std::size_t cell) {
        return {vertices.data() + start[cell], vertices.data() + start[cell + 1]};
    }
};

/// The points of a structured data set, along each axis.
struct GridAxes {
    std::array<std::size_t, 3> sizes{};
    /// How many spacings the first point lies from the origin.
    std::array<double, 3> firstSteps{};
    Position origin{0, 0, 0};
    Position spacing{1, 1, 1};
    /// Where an axis has any, they take the place of its origin and spacing.
    std::array<std::vector<double>, 3> places;

    std::size_t pointCount() const { return sizes[0] * sizes[1] * sizes[2]; }

    Position positionOf(std::size_t point) const {
        Position position{};
        for (std::size_t axis = 0; axis < 3; point /= sizes[axis++]) {
            const std::size_t step = point % sizes[axis];
            position[axis] = step < places[axis].size()
                                 ? places[axis][step]
                                 : origin[axis] + (firstSteps[axis] + static_cast<double>(step)) * spacing[axis];
            position[axis] = std::clamp(position[axis], -kMaxCoordinate, kMaxCoordinate);
        }
        return position;
    }
};

class VtkReader {
public:
    VtkReader(const TextFile& file, const ReadOptions& options)
        : scanner_(file, options.control),
          builder_(file.name, options, std::bind_front(&MeshScanner::fail, &scanner_)) {}

    GraphFile read() {
        if (!scanner_.skipPast("#") || !isSameWord(scanner_.word(), "vtk"))
            scanner_.fail("a legacy VTK file starts with '# vtk DataFile Version'");
        scanner_.restOfLine();
        scanner_.restOfLine();  // the title
        const std::string encoding = nextKeyword();
        if (!isOneOf(encoding, {"ascii", "binary"})) scanner_.fail("the third line must say ASCII or BINARY");
        if (encoding == "binary") scanner_.setBinary(std::endian::big);
        blanking_ = vtk::findBlanking(scanner_);
        for (std::string key = nextKeyword(); !isOneOf(key, {"", "point_data", "cell_data"}); key = nextKeyword())
            readPart(key);
        if (cells_.size() > 0) scanner_.fail("the cells have no CELL_TYPES; the file may be cut short");
        if (grid_.pointCount() > 0) addGrid();
        if (blankedCells_ > 0) builder_.warnings().add(counted(blankedCells_, "blanked cell") + " left out");
        return std::move(builder_).finish("vtk");
    }

private:
    std::string nextKeyword() { return vtk::nextKeyword(scanner_); }
    StoredAs readDataType() { return vtk::readDataType(scanner_); }

    void readPart(const std::string& key) {
        if (key == "dataset") {
            const std::string kind = nextKeyword();
            if (!isOneOf(kind,
                         {"unstructured_grid", "polydata", "structured_grid", "rectilinear_grid", "structured_points"}))
                scanner_.fail(
                    concat("a data set of the kind ", quote(kind), " is not read; save it as one unstructured grid"));
        } else if (key == "points") {
            readPoints();
        } else if (key == "cells") {
            cells_ = readCells();
        } else if (key == "cell_types") {
            readCellTypes();
        } else if (isOneOf(key, {"vertices", "lines", "polygons", "triangle_strips"})) {
            CellArray cells = readCells();
            const int type = key == "polygons" ? vtk::kPolygon : key == "triangle_strips" ? vtk::kStrip : 0;
            for (std::size_t cell = 0; cell < cells.size(); ++cell) addCell(type, cells[cell]);
        } else if (key == "field") {
            vtk::skipField(scanner_);
        } else if (!readPartOfGrid(key)) {
            scanner_.fail(concat(quote(key), " starts no part of a VTK data set; the count before it may be wrong"));
        }
    }

    void readPoints() {
        const std::size_t count = scanner_.count("point count");
        const StoredAs type = readDataType();
        for (std::size_t point = 0; point < count; ++point) {
            scanner_.reportProgress(point);
            builder_.addVertex(scanner_.position(type));
        }
    }

    void readVertices(CellArray& cells, std::size_t count, StoredAs type) {
        for (; count > 0; --count) {
            scanner_.reportProgress(cells.vertices.size());
            const std::int64_t point = scanner_.integer("point number", type);
            if (point < 0 || point >= builder_.vertexCount())
                scanner_.fail(
                    concat("there is no point ", point, " among the ", builder_.vertexCount(), ", which count from 0"));
            cells.vertices.push_back(static_cast<VertexId>(point));
        }
    }

    CellArray readCells() {
        const std::size_t count = scanner_.count("cell count");
        const std::size_t entries = scanner_.count("size of the cell list");
        scanner_.restOfLine();
        CellArray cells;
        if (!isSameWord(scanner_.peekWord(), "offsets")) {
            while (cells.size() < count) {
                readVertices(cells, scanner_.count("size of a cell", kAsInt32), kAsInt32);
                cells.start.push_back(cells.vertices.size());
            }
            return cells;
        }
        // From version 5 on, the count is that of the offsets.
        scanner_.word();
        const StoredAs offsetType = readDataType();
        for (std::size_t i = 0; i < count; ++i) {
            const auto offset = static_cast<std::size_t>(scanner_.integer("offset", offsetType));
            if (offset < cells.start.back() || offset > (i == 0 ? 0 : entries))
                scanner_.fail(concat("the offsets must ascend from 0 to ", entries));
            if (i > 0) cells.start.push_back(offset);
        }
        if (nextKeyword() != "connectivity") scanner_.fail("CONNECTIVITY should follow the offsets here");
        readVertices(cells, entries, readDataType());
        return cells;
    }

    void readCellTypes() {
        const std::size_t count = scanner_.count("cell count");
        if (count != cells_.size())
            scanner_.fail(concat("there are ", count, " types for ", counted(cells_.size(), "cell")));
        scanner_.restOfLine();
        for (std::size_t cell = 0; cell < count; ++cell) addCell(scanner_.integer("cell type", kAsInt32), cells_[cell]);
        cells_ = {};
    }

    bool isBlanked(std::size_t cell, std::span<const VertexId> vertices) const {
        const auto isHidden = [&](VertexId point) {
            return point < blanking_.points.size() && blanking_.points[point];
        };
        return (cell < blanking_.cells.size() && blanking_.cells[cell]) ||
               std::any_of(vertices.begin(), vertices.end(), isHidden);
    }

    /// Every other triangle is turned over, so that all face the same way.
    void addStrip(std::span<const VertexId> vertices) {
        for (std::size_t i = 0; i + 2 < vertices.size(); ++i) {
            const std::array corners{vertices[i + i % 2], vertices[i + 1 - i % 2], vertices[i + 2]};
            builder_.addElement(ElementKind::Triangle, corners);
        }
    }

    void addCell(std::int64_t type, std::span<VertexId> vertices) {
        if (isBlanked(cellsRead_++, vertices)) {
            ++blankedCells_;
            return;
        }
        if (type == vtk::kStrip) return addStrip(vertices);
        if (type == vtk::kPixel || type == vtk::kVoxel) {
            for (std::size_t i = 3; i < vertices.size(); i += 4) std::swap(vertices[i - 1], vertices[i]);
        }
        if (const std::optional<ElementKind> kind = vtk::kindOfCell(type)) {
            builder_.addElement(kind == ElementKind::Polygon ? kindOfFace(vertices.size()) : *kind, vertices);
        } else if (std::find(vtk::kThinCellTypes.begin(), vtk::kThinCellTypes.end(), type) ==
                   vtk::kThinCellTypes.end()) {
            scanner_.fail(
                concat("cells of VTK's type ", type, type == 42 ? ", which are polyhedra," : "", " are not read"));
        }
    }

    /// An extent gives the first and the last step along each axis.
    void readGridSizes(bool isExtent) {
        double points = 1;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const auto first = static_cast<double>(isExtent ? scanner_.integer("extent") : 0);
            const auto next = static_cast<double>(scanner_.integer(isExtent ? "extent" : "dimension"));
            const double size = std::max(isExtent ? next - first + 1 : next, 1.0);
            points *= size;
            if (points > kMaxNodes) scanner_.fail(concat("the grid is over the size limit of ", kMaxNodes, " points"));
            grid_.firstSteps[axis] = first;
            grid_.sizes[axis] = static_cast<std::size_t>(size);
        }
    }

    bool readPartOfGrid(const std::string& key) {
        if (key == "dimensions" || key == "extent") {
            readGridSizes(key == "extent");
        } else if (isOneOf(key, {"origin", "spacing", "aspect_ratio"})) {
            for (double& value : key == "origin" ? grid_.origin : grid_.spacing)
                value = scanner_.coordinate(std::nullopt);
        } else if (isOneOf(key, {"x_coordinates", "y_coordinates", "z_coordinates"})) {
            const std::size_t count = scanner_.count("count of coordinates");
            const StoredAs type = readDataType();
            for (std::size_t i = 0; i < count; ++i) grid_.places[key[0] - 'x'].push_back(scanner_.coordinate(type));
        } else {
            return false;
        }
        return true;
    }

    void addGrid() {
        const std::size_t points = grid_.pointCount();
        if (builder_.vertexCount() == 0) {
            if (points > kMaxImpliedPoints)
                scanner_.fail(
                    concat("a grid that does not list its points is over the size limit of ", kMaxImpliedPoints));
            for (std::size_t point = 0; point < points; ++point) builder_.addVertex(grid_.positionOf(point));
        }
        if (builder_.vertexCount() != points)
            scanner_.fail(concat("the dimensions promise ", points, " points, the file has ", builder_.vertexCount()));
        // An axis with a single point is no direction of the cells.
        std::array<std::size_t, 3> sizes = grid_.sizes;
        const auto dimension =
            std::stable_partition(sizes.begin(), sizes.end(), [](std::size_t size) { return size > 1; }) -
            sizes.begin();
        const std::size_t layer = sizes[0] * sizes[1];
        std::array<VertexId, 8> corners{};
        for (std::size_t point = 0; dimension >= 2 && point < points - (dimension == 3 ? layer : 0); ++point) {
            scanner_.reportProgress(point);
            if ((point + 1) % sizes[0] == 0 || point % layer + sizes[0] >= layer) continue;
            for (std::size_t i = 0; i < corners.size(); ++i)
                corners[i] = static_cast<VertexId>(point + i % 2 + i / 2 % 2 * sizes[0] + i / 4 * layer);
            addCell(dimension == 3 ? vtk::kVoxel : vtk::kPixel, std::span(corners).first(dimension == 3 ? 8 : 4));
        }
    }

    MeshScanner scanner_;
    MeshBuilder builder_;
    /// They wait for their types.
    CellArray cells_;
    GridAxes grid_;
    vtk::Blanking blanking_;
    std::size_t cellsRead_ = 0;
    std::size_t blankedCells_ = 0;
};

}  // namespace

GraphFile parseVtk(const TextFile& file, const ReadOptions& options) {
    return VtkReader(file, options).read();
}

}  // namespace levelscope
