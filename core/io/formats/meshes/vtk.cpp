#include "io/formats/meshes/vtk.h"

#include <utility>

#include "base/text.h"
#include "io/files/read_limits.h"
#include "io/formats/meshes/mesh_builder.h"
#include "io/formats/meshes/mesh_scanner.h"
#include "io/formats/meshes/vtk_types.h"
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
    Position origin{0, 0, 0};
    Position spacing{1, 1, 1};
    /// Where an axis has any, they take the place of its origin and spacing.
    std::array<std::vector<double>, 3> places;

    std::size_t pointCount() const { return sizes[0] * sizes[1] * sizes[2]; }

    Position positionOf(std::size_t point) const {
        Position position{};
        for (std::size_t axis = 0; axis < 3; point /= sizes[axis++]) {
            const std::size_t step = point % sizes[axis];
            position[axis] = step < places[axis].size() ? places[axis][step]
                                                        : origin[axis] + static_cast<double>(step) * spacing[axis];
            position[axis] = std::clamp(position[axis], -kMaxCoordinate, kMaxCoordinate);
        }
        return position;
    }
};

class VtkReader {
public:
    VtkReader(const TextFile& file, const ReadOptions& options)
        : scanner_(file, options.control), builder_(file.name, options) {}

    GraphFile read() {
        if (!scanner_.skipPast("#") || !isSameWord(scanner_.word(), "vtk"))
            scanner_.fail("a legacy VTK file starts with '# vtk DataFile Version'");
        scanner_.restOfLine();
        scanner_.restOfLine();  // the title
        const std::string encoding = nextKeyword();
        if (!isOneOf(encoding, {"ascii", "binary"})) scanner_.fail("the third line must say ASCII or BINARY");
        if (encoding == "binary") scanner_.setBinary(std::endian::big);
        for (std::string key = nextKeyword(); !isOneOf(key, {"", "point_data", "cell_data"}); key = nextKeyword())
            readPart(key);
        if (cells_.size() > 0) scanner_.fail("the cells have no CELL_TYPES; the file may be cut short");
        if (grid_.pointCount() > 0) addGrid();
        return std::move(builder_).finish("vtk");
    }

private:
    void require(const std::string& fault) const {
        if (!fault.empty()) scanner_.fail(fault);
    }

    /// Any array may be followed by metadata, which ends with a blank line.
    void skipMetadata() {
        if (!isSameWord(scanner_.peekWord(), "metadata")) return;
        scanner_.word();
        scanner_.restOfLine();
        while (scanner_.restOfLine().find_first_not_of(" \t\r") != std::string_view::npos) {
        }
    }

    std::string nextKeyword() {
        skipMetadata();
        return toLower(scanner_.word().substr(0, 64));
    }

    void readPart(const std::string& key) {
        if (key == "dataset") {
            scanner_.word();  // its parts tell its kind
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
            skipField();
        } else if (!readPartOfGrid(key)) {
            scanner_.fail(concat(quote(key), " starts no part of a VTK data set; the count before it may be wrong"));
        }
    }

    /// It ends its line.
    StoredAs readDataType() {
        using Kind = StoredAs::Kind;
        const std::string name = nextKeyword();
        scanner_.restOfLine();
        if (isOneOf(name, {"float", "vtktypefloat32"})) return {Kind::Real, 4};
        if (isOneOf(name, {"double", "vtktypefloat64"})) return kAsDouble;
        const Kind kind = name.starts_with("unsigned") || name.starts_with("vtktypeu") ? Kind::Unsigned : Kind::Signed;
        if (name.ends_with("char") || name.ends_with("int8")) return {kind, 1};
        if (name.ends_with("short") || name.ends_with("int16")) return {kind, 2};
        if (name.ends_with("int") || name.ends_with("int32") || name == "vtkidtype") return {kind, 4};
        if (name.ends_with("long") || name.ends_with("int64")) return {kind, 8};
        scanner_.fail(concat(quote(name), " is no type of numbers that can be read"));
    }

    void skipField() {
        scanner_.word();
        for (std::size_t arrays = scanner_.count("count of arrays"); arrays > 0; --arrays) {
            if (nextKeyword() == "null_array") continue;
            const std::size_t components = scanner_.count("count of components");
            const std::size_t tuples = scanner_.count("count of tuples");
            if (toLower(scanner_.peekWord()).ends_with("string")) {
                scanner_.restOfLine();
                for (std::size_t i = 0; i < tuples; ++i) skipString();
            } else {
                scanner_.skipNumbers(components * tuples, readDataType());
            }
        }
    }

    /// In binary, the two highest bits tell how many bytes hold its length.
    void skipString() {
        if (!scanner_.isBinary()) return void(scanner_.restOfLine());
        constexpr StoredAs kByte{StoredAs::Kind::Unsigned, 1};
        const auto first = static_cast<std::uint64_t>(scanner_.integer("string", kByte));
        std::uint64_t length = first & 0x3f;
        for (unsigned more = (8U >> (first >> 6)) - 1; more > 0; --more)
            length = length << 8 | static_cast<std::uint64_t>(scanner_.integer("string", kByte));
        scanner_.skipNumbers(length, kByte);
    }

    void readPoints() {
        const std::size_t count = scanner_.count("point count");
        const StoredAs type = readDataType();
        for (std::size_t point = 0; point < count; ++point) {
            scanner_.reportProgress(point);
            require(builder_.addVertex(scanner_.position(type)));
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

    void addCell(std::int64_t type, std::span<VertexId> vertices) {
        if (type == vtk::kStrip) {
            for (; vertices.size() >= 3; vertices = vertices.subspan(1))
                require(builder_.addElement(ElementKind::Triangle, vertices.first(3)));
            return;
        }
        if (type == vtk::kPixel || type == vtk::kVoxel) {
            for (std::size_t i = 3; i < vertices.size(); i += 4) std::swap(vertices[i - 1], vertices[i]);
        }
        if (const std::optional<ElementKind> kind = vtk::kindOfCell(type)) {
            if (kind == ElementKind::Prism && vertices.size() >= cornerCountOf(*kind)) vtk::mirrorPrism(vertices);
            require(builder_.addElement(kind == ElementKind::Polygon ? kindOfFace(vertices.size()) : *kind, vertices));
        } else if (std::find(vtk::kThinCellTypes.begin(), vtk::kThinCellTypes.end(), type) ==
                   vtk::kThinCellTypes.end()) {
            scanner_.fail(
                concat("cells of VTK's type ", type, type == 42 ? ", which are polyhedra," : "", " are not read"));
        }
    }

    bool readPartOfGrid(const std::string& key) {
        if (key == "dimensions") {
            double points = 1;
            for (std::size_t& size : grid_.sizes) {
                size = static_cast<std::size_t>(std::max<std::int64_t>(scanner_.integer("dimension"), 1));
                points *= static_cast<double>(size);
            }
            if (points > kMaxNodes) scanner_.fail(concat("the grid is over the size limit of ", kMaxNodes, " points"));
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
            for (std::size_t point = 0; point < points; ++point) require(builder_.addVertex(grid_.positionOf(point)));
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
};

}  // namespace

GraphFile parseVtk(const TextFile& file, const ReadOptions& options) {
    return VtkReader(file, options).read();
}

}  // namespace levelscope
