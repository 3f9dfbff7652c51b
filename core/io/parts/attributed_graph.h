#pragma once

#include <set>

#include "io/parts/graph_builder.h"
#include "io/text/words.h"

namespace levelscope {

/// Collects a graph whose nodes have ids, and whose nodes and edges have named attributes, as in GraphML, GML and DOT.
class AttributedGraph {
public:
    /// What a node does not have is empty.
    struct Node {
        std::string_view id;
        std::string_view label;
        std::string_view weight;
        std::string_view x;
        std::string_view y;
        std::string_view z;
        /// Its y points down.
        bool isFlipped = false;
        /// It is the label where there is no other.
        std::string_view name;

        std::string_view title() const { return !label.empty() ? label : !name.empty() ? name : id; }
        /// False for an attribute that is of no use here.
        bool set(std::string_view attribute, std::string_view value);
    };

    AttributedGraph(const TextFile& file, const ReadOptions& options) : builder_(file, options, '.') {}

    Warnings& warnings() { return builder_.warnings; }

    /// The attribute that holds the weights of the edges, in any letter case.
    std::string_view edgeWeightName() const;
    bool isEdgeWeight(std::string_view attribute) const { return isSameWord(attribute, edgeWeightName()); }
    void noteEdgeAttribute(std::string_view attribute);

    // These return what is wrong, or nothing.
    [[nodiscard]] std::string addNode(const Node& node);
    [[nodiscard]] std::string addEdge(std::string_view source, std::string_view target, std::string_view weight);

    /// Throws FileError, and OptionError where no attribute has the name that was chosen for the weights.
    GraphFile finish(std::string format) &&;

private:
    GraphBuilder builder_;
    NodeNames ids_;
    std::vector<std::string> labels_;
    std::vector<Position> positions_;
    std::set<std::string, std::less<>> edgeAttributes_;
};

}  // namespace levelscope
