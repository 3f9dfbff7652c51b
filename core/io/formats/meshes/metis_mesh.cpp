#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "graph/weight_rows.h"
#include "io/formats/meshes/mesh_builder.h"
#include "io/formats/readers.h"
#include "io/parts/node_numbers.h"
#include "io/parts/weight_column.h"

namespace levelscope {
namespace {

/// METIS 4's second number: triangles, tetrahedra, hexahedra or quadrilaterals.
struct OldElementType {
    std::size_t nodes;
    std::size_t commonNodes;
};
constexpr std::array<OldElementType, 4> kOldElementTypes{{{3, 2}, {4, 3}, {8, 4}, {4, 2}}};

/// The file does not say whether four nodes are a quadrilateral or a tetrahedron, but the mesh does: elements of two
/// dimensions meet only along edges, while those of three also meet at faces, which have more nodes.
struct Contacts {
    std::size_t nodesOfEdge = 2;
    std::size_t atEdges = 0;
    std::size_t atMore = 0;

    explicit Contacts(const Mesh& mesh) {
        const std::vector<std::size_t> pairs = sampleOverlaps(mesh);
        const auto first = std::find_if(pairs.begin(), pairs.end(), [](std::size_t count) { return count > 0; });
        if (first == pairs.end()) return;
        nodesOfEdge = static_cast<std::size_t>(first - pairs.begin());
        atEdges = *first;
        atMore = std::accumulate(first + 1, pairs.end(), std::size_t{0});
    }

    bool showFaces() const { return atMore > 0 && 10 * atMore >= atEdges; }
    std::size_t commonNodes() const { return nodesOfEdge + (showFaces() ? 1 : 0); }
};

class MetisMeshReader {
public:
    MetisMeshReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          scanner_(file, "%#"),
          weights_(WeightColumn::ofNodes(options.decimalMark)),
          warnings_{file.name},
          commonNodes_(options.commonNodes) {}

    GraphFile read() {
        readHeader();
        while (mesh_.elementCount() < promised_) readElement();
        if (scanner_.nextFilledLine())
            scanner_.fail(concat("the header promises ", promised_, " elements, but the file goes on"));
        numberFromZero();
        mesh_.graph = options_.mesh.value_or(MeshGraph::Dual);
        const bool isDual = mesh_.graph == MeshGraph::Dual;
        if (isDual && !commonNodes_) commonNodes_ = inferCommonNodes();

        DecimalWeights::Scaled weights = std::move(weights_).finish(warnings_);
        if (!isDual && weightsPerElement_ > 0)
            warnings_.add("the nodal graph does not use the weights of the elements");
        GraphFile result = graphFileOf(std::move(mesh_), commonNodes_, options_.control, std::move(warnings_));
        result.format = "metis-mesh";
        if (isDual) result.commonNodes = commonNodes_;
        if (isDual && weightsPerElement_ > 0) {
            std::vector<Edge> edges;
            result.input.graph.forEachEdge([&](const Edge& edge) { edges.push_back(edge); });
            result.input.graph = graphOfWeightRows(promised_, edges, std::move(weights.weights), {weights.unit, {}});
            result.weightsPerNode = static_cast<std::size_t>(weightsPerElement_);
        }
        return result;
    }

private:
    void readHeader() {
        if (!scanner_.nextFilledLine()) scanner_.fail("there is no mesh: a METIS mesh starts with its element count");
        headerLine_ = scanner_.lineNumber();
        const std::int64_t elements = scanner_.integer("element count");
        weightsPerElement_ = scanner_.hasWord() ? scanner_.integer("count of weights for each element") : 0;
        if (scanner_.hasWord() || weightsPerElement_ < 0)
            scanner_.fail("a METIS mesh starts with its element count, and perhaps the count of weights for each");
        if (elements < 1 || std::cmp_greater(elements, kMaxNodes))
            scanner_.fail(
                concat("the count of ", elements, " elements is not from 1 to the size limit of ", kMaxNodes));
        promised_ = static_cast<ElementId>(elements);
        if (weightsPerElement_ >= 1 && weightsPerElement_ <= std::ssize(kOldElementTypes)) {
            const OldElementType type = kOldElementTypes[weightsPerElement_ - 1];
            LineScanner ahead = scanner_;
            if (ahead.nextFilledLine() && ahead.countWords() == type.nodes) {
                commonNodes_ = commonNodes_.value_or(type.commonNodes);
                weightsPerElement_ = 0;
            }
        }
    }

    void readElement() {
        if (mesh_.elementCount() % 16384 == 0) options_.control.report(scanner_.fractionRead());
        if (!scanner_.nextFilledLine())
            scanner_.fail(
                concat("the header promises ", promised_, " elements, the file ends after ", mesh_.elementCount()));
        weights_.readRow(scanner_, static_cast<std::size_t>(weightsPerElement_), options_.nodeWeight);
        nodes_.clear();
        while (scanner_.hasWord()) {
            const std::int64_t node = scanner_.integer("node number");
            if (node < 0 || std::cmp_greater(node, kMaxNodes))
                scanner_.fail(concat("the node ", node, " is not from 1 to the size limit of ", kMaxNodes));
            nodes_.push_back(static_cast<VertexId>(node));
        }
        if (nodes_.size() < 3 || nodes_.size() > kMaxElementVertices)
            scanner_.fail(
                concat("an element has 3 to ", kMaxElementVertices, " nodes, but this one has ", nodes_.size()));
        if (mesh_.vertices.size() + nodes_.size() > kMaxMeshEntries) scanner_.fail("the mesh is over the size limit");
        mesh_.add(ElementKind::Polygon, nodes_);
    }

    void numberFromZero() {
        const auto [lowest, highest] = std::minmax_element(mesh_.vertices.begin(), mesh_.vertices.end());
        const VertexId base = std::min<VertexId>(*lowest, 1);
        if (base == 0) warnings_.add("a node 0 is listed, so the file is read as numbered from 0");
        mesh_.vertexCount = *highest + 1 - base;
        checkUnlistedNodes(warnings_.fileName, headerLine_, mesh_.vertexCount, mesh_.vertices.size());
        for (VertexId& vertex : mesh_.vertices) vertex -= base;
    }

    std::size_t inferCommonNodes() {
        if (mesh_.vertices.size() == 3 * std::size_t{promised_}) return 2;
        const Contacts contacts(mesh_);
        if (contacts.atMore > 0 && !contacts.showFaces()) {
            warnings_.add(concat("the mesh is taken to have two dimensions, though a few elements share more than an ",
                                 "edge; --common-nodes ", contacts.commonNodes() + 1, " makes only those neighbours"));
        }
        return contacts.commonNodes();
    }

    const ReadOptions& options_;
    LineScanner scanner_;
    WeightColumn weights_;
    Warnings warnings_;
    std::optional<std::size_t> commonNodes_;
    std::size_t headerLine_ = 0;
    ElementId promised_ = 0;
    std::int64_t weightsPerElement_ = 0;
    std::vector<VertexId> nodes_;
    Mesh mesh_;
};

/// For linear and quadratic elements.
std::optional<ElementKind> kindBySize(std::size_t nodes, bool isVolume) {
    if (!isVolume) {
        if (nodes == 3 || nodes == 6) return ElementKind::Triangle;
        if (nodes == 4 || nodes == 8 || nodes == 9) return ElementKind::Quadrilateral;
        return std::nullopt;
    }
    if (nodes == 4 || nodes == 10) return ElementKind::Tetrahedron;
    if (nodes == 5 || nodes == 13 || nodes == 14) return ElementKind::Pyramid;
    if (nodes == 6 || nodes == 15 || nodes == 18) return ElementKind::Prism;
    if (nodes == 8 || nodes == 20 || nodes == 27) return ElementKind::Hexahedron;
    return std::nullopt;
}

}  // namespace

GraphFile parseMetisMesh(const TextFile& file, const ReadOptions& options) {
    return MetisMeshReader(file, options).read();
}

Geometry placeMetisMesh(Mesh mesh, std::vector<Position> positions, const std::string& fileName) {
    const bool hasOnlyTriangles = mesh.vertices.size() == 3 * std::size_t{mesh.elementCount()};
    const bool isVolume = !hasOnlyTriangles && !geometryOf(positions).space.empty() && Contacts(mesh).showFaces();
    mesh.positions = std::move(positions);
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        const std::size_t nodes = mesh.verticesOf(element).size();
        const std::optional<ElementKind> kind = kindBySize(nodes, isVolume);
        if (!kind)
            throw FileError(fileName,
                            concat("the shape of element ", element + 1, ", with ", nodes, " nodes, is not known"));
        mesh.kinds[element] = *kind;
    }
    return geometryOf(std::make_shared<const Mesh>(std::move(mesh)));
}

}  // namespace levelscope
