#include <algorithm>
#include <map>
#include <new>
#include <utility>

#include <pugixml.hpp>

#include "base/text.h"
#include "io/files/read_limits.h"
#include "io/formats/readers.h"
#include "io/parts/attributed_graph.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// Whatever the namespace prefix and the letter case.
bool isElement(pugi::xml_node element, std::string_view lowerName) {
    const std::string_view name = element.name();
    return isSameWord(name.substr(name.find(':') + 1), lowerName);
}

pugi::xml_node descendantNamed(pugi::xml_node element, std::string_view lowerName) {
    return element.find_node([&](pugi::xml_node inner) { return isElement(inner, lowerName); });
}

/// pugixml parses and walks without recursion, but the reader recurses into nested graphs.
struct DepthLimit : pugi::xml_tree_walker {
    pugi::xml_node tooDeep;

    bool for_each(pugi::xml_node& node) override {
        if (depth() >= kMaxNesting) tooDeep = node;
        return tooDeep.empty();
    }
};

class GraphmlReader {
public:
    GraphmlReader(const TextFile& file, const ReadOptions& options) : file_(file), graph_(file, options) {}

    GraphFile read() {
        const pugi::xml_node root = load();
        pugi::xml_node graph;
        std::size_t graphs = 0;
        for (const pugi::xml_node child : root.children()) {
            if (isElement(child, "key")) readKey(child);
            if (isElement(child, "graph") && graphs++ == 0) graph = child;
        }
        if (graphs > 1) graph_.warnings().add(concat("only the first of ", graphs, " graphs is read"));
        readElements(graph);
        for (const pugi::xml_node edge : edgeElements_) readEdge(edge);
        if (nested_ > 0) graph_.warnings().add(counted(nested_, "nested graph") + " merged into the outer one");
        if (hyperedges_ > 0) graph_.warnings().add(counted(hyperedges_, "hyperedge") + " dropped");
        return std::move(graph_).finish("graphml");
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
        const pugi::xml_parse_result parsed = document_.load_buffer(
            file_.text.data(), file_.text.size(), pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
        if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
        if (DepthLimit limit; !document_.traverse(limit))
            fail(limit.tooDeep, concat("the elements are nested deeper than the limit of ", kMaxNesting));
        if (!parsed) failAt(parsed.offset, concat("the XML is malformed: ", toLower(parsed.description())));
        const pugi::xml_node root = document_.document_element();
        if (!isElement(root, "graphml")) fail(root, concat("this XML is no GraphML, but ", quote(root.name())));
        return root;
    }

    void readKey(pugi::xml_node key) {
        const char* id = key.attribute("id").value();
        const std::string_view name = names_[id] = trimmed(key.attribute("attr.name").as_string(id));
        const std::string owner = toLower(key.attribute("for").as_string("all"));
        const bool isForEdges = owner == "edge" || owner == "all";
        if (isForEdges) graph_.noteEdgeAttribute(name);
        const pugi::xml_node fallback = descendantNamed(key, "default");
        if (fallback.empty()) return;
        // A default label would be copied for each node, and tells none from another.
        if ((owner == "node" || owner == "all") && !isOneOf(toLower(name), {"label", "name"}))
            nodeDefaults_.set(name, trimmed(fallback.text().get()));
        if (isForEdges && graph_.isEdgeWeight(name)) defaultEdgeWeight_ = trimmed(fallback.text().get());
    }

    /// A key that is not declared is its own name.
    std::string_view attributeOf(pugi::xml_node data) const {
        const std::string_view key = data.attribute("key").value();
        const auto declared = names_.find(key);
        return declared != names_.end() ? declared->second : trimmed(key);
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
        AttributedGraph::Node data = nodeDefaults_;
        for (const pugi::xml_node child : element.children()) {
            if (!isElement(child, "data") || data.set(attributeOf(child), trimmed(child.text().get()))) continue;
            if (const pugi::xml_node box = descendantNamed(child, "geometry"); !box.empty()) {
                data.x = box.attribute("x").value();
                data.y = box.attribute("y").value();
                data.isFlipped = true;  // yEd's y points down
                if (data.label.empty()) data.label = trimmed(descendantNamed(child, "nodelabel").text().get());
            }
        }
        data.id = trimmed(element.attribute("id").value());
        if (const std::string fault = graph_.addNode(data); !fault.empty()) fail(element, fault);
    }

    void readEdge(pugi::xml_node element) {
        std::string_view weight = defaultEdgeWeight_;
        for (const pugi::xml_node child : element.children()) {
            if (!isElement(child, "data") || !graph_.isEdgeWeight(attributeOf(child))) continue;
            weight = trimmed(child.text().get());
            graph_.noteEdgeAttribute(attributeOf(child));
        }
        const std::string fault = graph_.addEdge(trimmed(element.attribute("source").value()),
                                                 trimmed(element.attribute("target").value()), weight);
        if (!fault.empty()) fail(element, fault);
    }

    const TextFile& file_;
    AttributedGraph graph_;
    pugi::xml_document document_;
    /// Of the attributes, by their keys.
    std::map<std::string_view, std::string_view> names_;
    AttributedGraph::Node nodeDefaults_;
    std::string_view defaultEdgeWeight_;
    std::vector<pugi::xml_node> edgeElements_;
    std::size_t nested_ = 0;
    std::size_t hyperedges_ = 0;
};

}  // namespace

GraphFile parseGraphml(const TextFile& file, const ReadOptions& options) {
    return GraphmlReader(file, options).read();
}

}  // namespace levelscope
