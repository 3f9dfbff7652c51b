#include "io/formats/graphml.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <new>
#include <utility>

#include <pugixml.hpp>

#include "base/text.h"
#include "graph/geometry.h"
#include "io/files/read_limits.h"
#include "io/parts/edge_collector.h"
#include "io/parts/node_names.h"
#include "io/parts/weight_column.h"
#include "io/text/encoding.h"
#include "io/text/words.h"
#include "io/text/xml_depth.h"

namespace levelscope {
namespace {

/// Whatever the namespace prefix and the letter case.
bool isElement(pugi::xml_node element, std::string_view lowerName) {
    std::string_view name = element.name();
    name.remove_prefix(name.find(':') + 1);
    return name.size() == lowerName.size() && toLower(name) == lowerName;
}

pugi::xml_node descendantNamed(pugi::xml_node element, std::string_view lowerName) {
    return element.find_node([&](pugi::xml_node inner) { return isElement(inner, lowerName); });
}

/// The data of a node or an edge that is of use here.
struct GraphmlData {
    std::string_view weight;
    std::string_view label;
    std::string_view name;
    std::string_view x;
    std::string_view y;
    std::string_view z;
    /// yEd's y points down.
    bool isFlipped = false;

    using Field = std::string_view GraphmlData::*;

    static Field fieldNamed(std::string_view attribute) {
        const std::string lower = toLower(trimmed(attribute));
        if (lower == "weight") return &GraphmlData::weight;
        if (lower == "label") return &GraphmlData::label;
        if (lower == "name") return &GraphmlData::name;
        if (lower == "x") return &GraphmlData::x;
        if (lower == "y") return &GraphmlData::y;
        return lower == "z" ? &GraphmlData::z : nullptr;
    }
};

class GraphmlReader {
public:
    GraphmlReader(const TextFile& file, const ReadOptions& options)
        : file_(file),
          options_(options),
          nodeWeights_(WeightColumn::Of::Nodes, '.'),
          edgeWeights_(WeightColumn::Of::Edges, '.'),
          warnings_{file.name} {}

    GraphFile read() {
        const pugi::xml_node root = load();
        pugi::xml_node graph;
        std::size_t graphs = 0;
        for (const pugi::xml_node child : root.children()) {
            if (isElement(child, "key")) readKey(child);
            if (isElement(child, "graph") && graphs++ == 0) graph = child;
        }
        if (graphs > 1) warnings_.add(concat("only the first of ", graphs, " graphs is read"));
        readElements(graph);
        if (ids_.size() == 0) fail(root, "there is no graph with a node in it");
        for (const pugi::xml_node edge : edgeElements_) readEdge(edge);
        if (nested_ > 0) warnings_.add(counted(nested_, "nested graph") + " merged into the outer one");
        if (hyperedges_ > 0) warnings_.add(counted(hyperedges_, "hyperedge") + " dropped");

        GraphFile result;
        if (positions_.size() == ids_.size()) {
            result.geometry = geometryOf(positions_);
        } else if (!positions_.empty()) {
            warnings_.add(concat("only ", positions_.size(), " of ", ids_.size(), " nodes have x and y; none is used"));
        }
        DecimalWeights::Scaled nodeWeights = std::move(nodeWeights_).finish(warnings_);
        result.input.graph = std::move(edges_).build(ids_.size(), std::move(nodeWeights),
                                                     std::move(edgeWeights_).finish(warnings_), warnings_);
        dropPlainLabels(labels_);
        result.input.labels = std::move(labels_);
        result.format = "graphml";
        result.warnings = std::move(warnings_.messages);
        return result;
    }

private:
    [[noreturn]] void failAt(std::ptrdiff_t offset, const std::string& cause) const {
        const auto end = file_.text.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file_.text));
        throw FileError(file_.name, 1 + std::count(file_.text.begin(), end, '\n'), cause);
    }

    [[noreturn]] void fail(pugi::xml_node element, const std::string& cause) const {
        failAt(element.offset_debug(), cause);
    }

    pugi::xml_node load() {
        if (const auto offset = findTooDeepElement(file_.text, kMaxXmlDepth)) {
            failAt(static_cast<std::ptrdiff_t>(*offset),
                   concat("the elements are nested deeper than the limit of ", kMaxXmlDepth));
        }
        const pugi::xml_parse_result parsed = document_.load_buffer(
            file_.text.data(), file_.text.size(), pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
        if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
        if (!parsed) failAt(parsed.offset, concat("the XML is malformed: ", toLower(parsed.description())));
        const pugi::xml_node root = document_.document_element();
        if (!isElement(root, "graphml")) fail(root, concat("this XML is no GraphML, but ", quote(root.name())));
        return root;
    }

    void readKey(pugi::xml_node key) {
        const char* id = key.attribute("id").value();
        const GraphmlData::Field field = GraphmlData::fieldNamed(key.attribute("attr.name").as_string(id));
        fields_[id] = field;
        const pugi::xml_node fallback = descendantNamed(key, "default");
        if (field == nullptr || fallback.empty()) return;
        const std::string owner = toLower(key.attribute("for").as_string("all"));
        if (owner == "node" || owner == "all") nodeDefaults_.*field = trimmed(fallback.text().get());
        if (owner == "edge" || owner == "all") edgeDefaults_.*field = trimmed(fallback.text().get());
    }

    GraphmlData readData(pugi::xml_node element, GraphmlData data) const {
        for (const pugi::xml_node child : element.children()) {
            if (!isElement(child, "data")) continue;
            const std::string_view key = child.attribute("key").value();
            const auto declared = fields_.find(key);
            const GraphmlData::Field field =
                declared != fields_.end() ? declared->second : GraphmlData::fieldNamed(key);
            if (field != nullptr) {
                data.*field = trimmed(child.text().get());
            } else if (const pugi::xml_node box = descendantNamed(child, "geometry"); !box.empty()) {
                data.x = box.attribute("x").value();
                data.y = box.attribute("y").value();
                data.isFlipped = true;
                if (data.label.empty()) data.label = trimmed(descendantNamed(child, "nodelabel").text().get());
            }
        }
        return data;
    }

    /// Edges wait, since they may stand before their nodes.
    void readElements(pugi::xml_node graph) {
        for (const pugi::xml_node child : graph.children()) {
            if (isElement(child, "edge")) edgeElements_.push_back(child);
            if (isElement(child, "hyperedge")) ++hyperedges_;
            if (!isElement(child, "node")) continue;
            readNode(child);
            for (const pugi::xml_node inner : child.children()) {
                if (!isElement(inner, "graph")) continue;
                ++nested_;
                readElements(inner);
            }
        }
    }

    void readNode(pugi::xml_node element) {
        const NodeId node = ids_.size();
        if (node % 16384 == 0) options_.control.throwIfCancelled();
        const std::string_view id = trimmed(element.attribute("id").value());
        if (id.empty()) fail(element, "a node has no id");
        if (ids_.add(id) != node) fail(element, concat("two nodes have the id ", quote(id)));
        const GraphmlData data = readData(element, nodeDefaults_);
        std::string_view label = data.label.empty() ? data.name : data.label;
        // A long default would be copied for each node, and tells none from another.
        const bool isDefault = label.data() == nodeDefaults_.label.data() || label.data() == nodeDefaults_.name.data();
        if (label.empty() || isDefault) label = id;
        mendUtf8(labels_.emplace_back(label));  // a character reference can name what is no character
        if (const std::string fault = nodeWeights_.add(data.weight); !fault.empty()) fail(element, fault);

        const std::optional<double> x = coordinate(data.x);
        const std::optional<double> y = coordinate(data.y);
        if (x && y) positions_.push_back({*x, data.isFlipped ? -*y : *y, coordinate(data.z).value_or(0)});
    }

    static std::optional<double> coordinate(std::string_view text) {
        std::string withPoint(text.substr(0, 64));
        std::replace(withPoint.begin(), withPoint.end(), ',', '.');
        const std::optional<double> value = parseNumber<double>(withPoint);
        return value && std::abs(*value) <= kMaxCoordinate ? value : std::nullopt;
    }

    void readEdge(pugi::xml_node element) {
        if (edges_.size() % 65536 == 0) {
            options_.control.report(static_cast<double>(edges_.size()) / static_cast<double>(edgeElements_.size()));
        }
        const auto end = [&](const char* attribute) {
            const std::string_view id = trimmed(element.attribute(attribute).value());
            if (id.empty()) fail(element, concat("an edge has no ", attribute));
            const NodeId node = ids_.find(id);
            if (node == kNoNode) fail(element, concat("an edge's ", attribute, ' ', quote(id), " is no node's id"));
            return node;
        };
        const NodeId source = end("source");
        edges_.add(source, end("target"));
        const std::string fault = edgeWeights_.add(readData(element, edgeDefaults_).weight);
        if (!fault.empty()) fail(element, fault);
    }

    const TextFile& file_;
    const ReadOptions& options_;
    pugi::xml_document document_;
    std::map<std::string_view, GraphmlData::Field> fields_;
    GraphmlData nodeDefaults_;
    GraphmlData edgeDefaults_;
    NodeNames ids_;
    std::vector<std::string> labels_;
    std::vector<Position> positions_;
    std::vector<pugi::xml_node> edgeElements_;
    EdgeCollector edges_;
    WeightColumn nodeWeights_;
    WeightColumn edgeWeights_;
    std::size_t nested_ = 0;
    std::size_t hyperedges_ = 0;
    Warnings warnings_;
};

}  // namespace

GraphFile parseGraphml(const TextFile& file, const ReadOptions& options) {
    return GraphmlReader(file, options).read();
}

}  // namespace levelscope
