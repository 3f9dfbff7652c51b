#include "engine/schemes/metis/transcript.h"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>
#include <utility>

#include "engine/schemes/metis/protocol.h"
#include "events/event_details.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

/// All whole numbers in a line, whatever stands between them.
std::vector<std::int64_t> numbersIn(std::string_view line) {
    std::vector<std::int64_t> numbers;
    const char* const end = line.data() + line.size();
    for (const char* cursor = line.data(); cursor != end;) {
        std::int64_t number = 0;
        const auto [after, error] = std::from_chars(cursor, end, number);
        if (error == std::errc()) numbers.push_back(number);
        cursor = std::max(after, cursor + 1);
    }
    return numbers;
}

bool areAllBelow(const std::vector<std::int64_t>& numbers, std::int64_t bound) {
    return std::all_of(numbers.begin(), numbers.end(),
                       [&](std::int64_t number) { return number >= 0 && number < bound; });
}

void require(bool holds, const char* cause) {
    if (!holds) throw NotFollowed(cause);
}

/// METIS numbers the nodes of each level from 0. Here a node goes by the name of its lowest input node.
class Follower {
public:
    Follower(const Graph& graph, BlockId k, EventWriter& events)
        : graph_(graph), k_(k), events_(events), levels_(1), blocks_(graph.nodeCount(), 0) {
        levels_.front().names.resize(graph.nodeCount());
        std::iota(levels_.front().names.begin(), levels_.front().names.end(), 0);
    }

    void follow(std::string_view line) {
        if (line.starts_with(metis::kMatchingLine)) return coarsen(numbersIn(line));
        if (line.starts_with(metis::kInitialLine)) return partition(numbersIn(line));
        if (line.starts_with(metis::kProjectionLine)) return project();
        if (line.starts_with("GR")) return beginSpan(GreedySpan());
        if (line.starts_with("GB")) return beginSpan(BalancingSpan());
        if (line.starts_with("\t\tMoving")) return move(numbersIn(line));
        if (line.starts_with("\t[")) endPass();  // its summary
    }

    /// Returns the number of levels.
    std::uint32_t finish(const Partition& result) {
        require(cut_ != kNoCut, kHidden);
        endSpan();
        require(levels_.size() == 1, kHidden);
        require(blocks_ == result.blocks && cut_ == result.cut,
                "the steps that this METIS library reports do not lead to its result");
        return depth_;
    }

private:
    static constexpr const char* kHidden =
        "this METIS library calls its own functions directly, as one that is linked with -Bsymbolic-functions does, so "
        "its levels cannot be seen; LEVELSCOPE_METIS_LIBRARY can name another";
    static constexpr const char* kStrange = "this METIS library reports its steps in a form that is not known";

    struct Coarsening {
        std::vector<NodeId> names;
        /// Those that made it.
        std::vector<Merge> merges;
    };

    const std::vector<NodeId>& names() const { return levels_.back().names; }

    /// Coarse nodes are numbered in the order of their lower members.
    void coarsen(const std::vector<std::int64_t>& partners) {
        require(cut_ == kNoCut && partners.size() == names().size() && areAllBelow(partners, std::ssize(partners)),
                kStrange);
        Coarsening coarse;
        for (NodeId node = 0; node < partners.size(); ++node) {
            require(partners[partners[node]] == node, kStrange);
            if (partners[node] >= node) coarse.names.push_back(names()[node]);
            if (partners[node] > node) coarse.merges.push_back({names()[node], names()[partners[node]]});
        }
        events_.write({Coarsen{coarse.merges}});
        levels_.push_back(std::move(coarse));
        ++depth_;
    }

    void partition(const std::vector<std::int64_t>& blocks) {
        require(blocks.size() == names().size(), kHidden);
        require(cut_ == kNoCut && areAllBelow(blocks, k_), kStrange);
        std::vector<Assignment> assignments;
        for (NodeId node = 0; node < blocks.size(); ++node)
            assignments.push_back({names()[node], blocks_[names()[node]] = static_cast<BlockId>(blocks[node])});
        for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) inheritBlocks(*level);
        cut_ = cutWeight(graph_, blocks_);
        events_.write({Initial{assignments, cut_}});
    }

    void inheritBlocks(const Coarsening& level) {
        for (const auto [u, v] : level.merges) blocks_[v] = blocks_[u];
    }

    void project() {
        require(cut_ != kNoCut && levels_.size() > 1, kHidden);
        endSpan();
        inheritBlocks(levels_.back());
        events_.write({Project{static_cast<NodeId>(levels_.back().merges.size()), {}}});
        levels_.pop_back();
    }

    void beginSpan(const SpanDetails& passes) {
        require(cut_ != kNoCut, kHidden);
        endSpan();
        writeSpanBegin(events_, passes);
        inSpan_ = true;
    }

    void endSpan() {
        if (isInPass_) endPass();
        if (std::exchange(inSpan_, false)) events_.write({SpanEnd()});
    }

    void beginPass() {
        require(cut_ != kNoCut, kHidden);
        if (std::exchange(isInPass_, true)) return;
        events_.write({SearchBegin()});
        passMoves_ = 0;
    }

    void endPass() {
        beginPass();
        isInPass_ = false;
        events_.write({SearchEnd{Reason::Exhausted, passMoves_, {}}});
    }

    /// METIS 5.1.0 prints "Moving v to b. Gain: g. Cut: c". Later ones have "from a/_ to b/_ [_ _]" for "to b".
    void move(std::vector<std::int64_t> numbers) {
        beginPass();
        if (numbers.size() == 9) numbers = {numbers[0], numbers[3], numbers[7], numbers[8]};
        require(numbers.size() == 4 && areAllBelow({numbers[0]}, std::ssize(names())) &&
                    areAllBelow({numbers[1]}, k_) && areAllBelow({numbers[3]}, graph_.totalEdgeWeight() + 1) &&
                    numbers[2] == cut_ - numbers[3],
                kStrange);
        const NodeId node = names()[numbers[0]];
        const auto to = static_cast<BlockId>(numbers[1]);
        events_.write({Move{{node, std::exchange(blocks_[node], to), to, numbers[2]}}});
        cut_ = numbers[3];
        ++passMoves_;
    }

    const Graph& graph_;
    BlockId k_;
    EventWriter& events_;
    std::vector<Coarsening> levels_;
    std::uint32_t depth_ = 0;
    /// By name.
    std::vector<BlockId> blocks_;
    EdgeWeight cut_ = kNoCut;
    bool inSpan_ = false;
    bool isInPass_ = false;
    std::uint32_t passMoves_ = 0;
};

}  // namespace

std::vector<BlockId> readMetisResult(std::string_view transcript, NodeId nodeCount, BlockId k) {
    const std::string_view line = transcript.substr(std::min(transcript.rfind(metis::kResultLine), transcript.size()));
    const std::vector<std::int64_t> blocks = numbersIn(line.substr(0, line.find('\n')));
    if (blocks.size() != nodeCount || !areAllBelow(blocks, k)) throw std::runtime_error("METIS returned no partition");
    return {blocks.begin(), blocks.end()};
}

std::uint32_t followMetis(std::string_view transcript, const Graph& graph, const Partition& result, EventWriter& events,
                          const TaskControl& control) {
    Follower follower(graph, static_cast<BlockId>(result.blockWeights.size()), events);
    while (!transcript.empty()) {
        control.throwIfCancelled();
        const std::string_view line = transcript.substr(0, transcript.find('\n'));
        transcript.remove_prefix(std::min(line.size() + 1, transcript.size()));
        follower.follow(line);
    }
    return follower.finish(result);
}

}  // namespace levelscope
