#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/parts/graph_builder.h"
#include "io/parts/node_numbers.h"

namespace levelscope {
namespace {

constexpr std::int64_t kLargestBase = 1'000'000'000'000'000'000;

class ScotchGraphReader {
public:
    ScotchGraphReader(const TextFile& file, const ReadOptions& options)
        : builder_(file, options), scanner_(file, "%#") {}

    GraphFile read() {
        readHeader();
        for (NodeId node = 0; node < nodes_; ++node) {
            if (node % 16384 == 0) builder_.options.control.report(scanner_.fractionRead());
            readNode();
        }
        if (scanner_.seekWord()) scanner_.fail(concat("the header promises ", nodes_, " nodes, but the file goes on"));
        if (std::cmp_not_equal(lists_.targets.size(), arcs_)) {
            builder_.warnings.add(countsLine_,
                                  concat("the header promises ", arcs_, " arcs, the file has ", lists_.targets.size()));
        }
        std::vector<std::string> labels;
        if (hasLabels_) labels = resolveLabels();
        for (NodeId node = 0; !hasLabels_ && base_ != 0 && base_ != 1 && node < nodes_; ++node)
            labels.push_back(concat(base_ + node));
        GraphFile result = builder_.finish("scotch", std::move(lists_));
        result.input.labels = std::move(labels);
        if (!hasLabels_ && base_ == 0) result.firstNumber = 0;
        return result;
    }

private:
    /// Line ends mean nothing in this format.
    LineScanner& next() {
        if (scanner_.seekWord()) return scanner_;
        scanner_.fail(nodes_ == 0 ? "the file ends within Scotch's header: 0, 'nodes arcs', 'base flags'"
                                  : concat("the header promises ", nodes_, " nodes, the file ends after ",
                                           lists_.firstArc.size() - 1));
    }

    void readHeader() {
        const std::int64_t version = next().integer("version number");
        if (version == 2) {
            scanner_.fail(
                "this is one fragment of a distributed Scotch graph; join the fragments with dggath, and open the "
                "whole");
        }
        if (version == 1) scanner_.fail("this is a Scotch mesh; make a graph of it with gmk_msh");
        if (version != 0) scanner_.fail("a Scotch graph starts with the version number 0");
        const std::int64_t nodes = next().integer("node count");
        arcs_ = next().integer("arc count");
        countsLine_ = scanner_.lineNumber();
        checkHeaderCounts(scanner_, nodes, arcs_ < 0 ? arcs_ : arcs_ / 2);
        base_ = next().integer("base");
        if (base_ < -kLargestBase || base_ > kLargestBase) scanner_.fail("the base is beyond the limit of 10^18");
        const std::int64_t flags = next().integer("format code");
        if (flags < 0 || flags > 999) scanner_.fail(concat("the format code ", flags, " is not one of three digits"));
        hasLabels_ = flags >= 100;
        hasEdgeWeights_ = flags / 10 % 10 != 0;
        hasNodeWeights_ = flags % 10 != 0;
        nodes_ = static_cast<NodeId>(nodes);
    }

    void readNode() {
        lists_.lines.push_back(next().lineNumber());
        if (const NodeId node = labels_.size(); hasLabels_ && labels_.add(readLabel()) != node)
            scanner_.fail("two nodes have this label");
        if (hasNodeWeights_) builder_.nodeWeights.read(next());
        const std::int64_t degree = next().integer("degree");
        if (degree < 0) scanner_.fail(concat("a node cannot have the degree ", degree));
        if (std::cmp_greater(degree, 2 * kMaxEdges - lists_.targets.size())) {
            scanner_.fail("the edges are over the size limit");
        }
        for (std::int64_t i = 0; i < degree; ++i) {
            if (hasEdgeWeights_) builder_.edgeWeights.read(next());
            lists_.targets.push_back(hasLabels_ ? names_.add(readLabel()) : readNumber());
        }
        lists_.firstArc.push_back(static_cast<ArcId>(lists_.targets.size()));
    }

    std::string readLabel() { return concat(next().integer("node label")); }

    NodeId readNumber() {
        const std::int64_t number = next().integer("node number");
        if (number < base_ || number >= base_ + nodes_) {
            scanner_.fail(concat("there is no node ", number, ": they go from ", base_, " to ", base_ + nodes_ - 1));
        }
        return static_cast<NodeId>(number - base_);
    }

    /// Turns the targets from names into nodes, and returns the nodes' labels.
    std::vector<std::string> resolveLabels() {
        for (NodeId node = 0; node < nodes_; ++node) {
            for (ArcId arc = lists_.firstArc[node]; arc < lists_.firstArc[node + 1]; ++arc) {
                const std::string& name = names_.all()[lists_.targets[arc]];
                lists_.targets[arc] = labels_.find(name);
                if (lists_.targets[arc] == kNoNode)
                    throw FileError(builder_.warnings.fileName, lists_.lines[node], "no node has the label " + name);
            }
        }
        return unlessPlain(std::move(labels_).release());
    }

    GraphBuilder builder_;
    LineScanner scanner_;
    NodeId nodes_ = 0;
    std::int64_t arcs_ = 0;
    std::int64_t base_ = 0;
    std::size_t countsLine_ = 0;
    bool hasLabels_ = false;
    bool hasEdgeWeights_ = false;
    bool hasNodeWeights_ = false;
    NodeNames labels_;
    /// The labels of the neighbours, which may come before their nodes.
    NodeNames names_;
    AdjacencyLists lists_;
};

}  // namespace

GraphFile parseScotchGraph(const TextFile& file, const ReadOptions& options) {
    return ScotchGraphReader(file, options).read();
}

}  // namespace levelscope
