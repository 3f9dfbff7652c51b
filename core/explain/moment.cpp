#include "explain/moment.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "explain/gains.h"
#include "trace/query/spans.h"

namespace levelscope {

Moment::Moment(std::shared_ptr<const Trace> trace, EventIndex position)
    : trace_(std::move(trace)), replay_(trace_), reader_(trace_->events) {
    seek(position);
}

void Moment::seek(EventIndex position) {
    replay_.seek(position);
    event_ = replay_.position() >= 0 ? reader_[replay_.position()] : Event{.nodeCount = state().nodeCount()};
    arithmetic_.reset();
    bonds_.clear();
    if (!formerBlocks_.empty()) formerBlocks_ = {};
}

std::vector<BlockId> Moment::blocksInShownOrder() const {
    std::vector<BlockId> order(state().k());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [this](BlockId a, BlockId b) { return shownBlock(a) < shownBlock(b); });
    return order;
}

BlockLimits Moment::limits() const {
    const bool isInRounds =
        trace().header.knowsOptions && spanAround<UnconstrainedSpan>(trace().index, position()) != kNoSpan;
    return isInRounds ? trace().balanceAt(position()) : trace().limitsAt(position());
}

std::span<const Merge> Moment::merges() const {
    if (const Merge* pair = event_.pair()) return {pair, 1};
    if (!event_.is<Coarsen, Project>()) return {};
    return *trace().index.levelStepsIn({position(), position()}).front().merges;
}

std::span<const Merge> Moment::grouping() const {
    if (!event_.is<SpanBegin>() || !(isIn<MatchingSpan>() || isIn<ClusteringSpan>())) return {};
    const std::span<const LevelStep> next = trace().index.levelStepsIn({position() + 1, position() + 1});
    if (next.empty() || next.front().isProjection) return {};
    return *next.front().merges;
}

std::span<const Bond> Moment::bonds() const {
    if (bonds_.empty() && !grouping().empty()) bonds_ = bondsOf(state(), grouping());
    return bonds_;
}

const FiedlerVector* Moment::fiedlerVector() const {
    const SpanId span = findFiedlerSpan(trace(), position());
    if (span == kNoSpan) return nullptr;
    if (std::exchange(fiedlerSpan_, span) != span) fiedler_ = readFiedlerVector(trace(), span);
    return fiedler_ ? &*fiedler_ : nullptr;
}

const SpanRecord* Moment::span() const {
    const SpanId innermost = trace().index.spanAt(position());
    return innermost != kNoSpan ? &trace().index.spans[innermost] : nullptr;
}

BlockId Moment::formerBlock(NodeId node) const {
    if (const BlockChange* change = event_.blockChange()) return change->node == node ? change->from : kNoBlock;
    const auto* moves = event_.as<Moves>();
    if (moves == nullptr) return kNoBlock;
    if (formerBlocks_.empty()) {
        for (const auto [mover, from, to] : moves->transfers) formerBlocks_[mover] = from != to ? from : kNoBlock;
    }
    const auto found = formerBlocks_.find(node);
    return found != formerBlocks_.end() ? found->second : kNoBlock;
}

const EventArithmetic& Moment::arithmetic() const {
    if (arithmetic_) return *arithmetic_;
    EventArithmetic& sums = arithmetic_.emplace();
    if (const Merge* pair = event_.pair()) {
        sums.weightOfV = state().weight(pair->v);
        sums.weightOfU = state().weight(pair->u) - (event_.is<Contract>() ? sums.weightOfV : 0);
        std::vector<NodeId> members;
        state().forEachMember(pair->v, [&](NodeId member) { members.push_back(member); });
        std::sort(members.begin(), members.end());
        for (const NodeId member : members) {
            state().input().forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
                const bool isOutside = !std::binary_search(members.begin(), members.end(), neighbour);
                if (isOutside && state().coarseNodeOf(neighbour) == pair->u) sums.between += weight;
            });
        }
    } else if (const BlockChange* change = event_.blockChange()) {
        const Connectivity around = connectivityOf(state(), change->node);
        sums.external = around.weightTo(change->to);
        sums.internal = around.weightTo(change->from);
    }
    return sums;
}

NodeId Moment::focusNode() const {
    if (event_.node() != kNoNode) return event_.node();
    const SearchWalk* walk = currentSearch();
    return walk != nullptr && !walk->startNodes.empty() ? walk->startNodes.front() : kNoNode;
}

const SearchWalk* Moment::lastSearch() const {
    const SearchRecord* search = trace().index.searchUpTo(position());
    if (search == nullptr) return nullptr;
    if (!walk_ || walk_->record.begin != search->begin || walk_->record.end != search->end)
        walk_ = readSearch(trace(), *search);
    return &*walk_;
}

const SearchWalk* Moment::currentSearch() const {
    return trace().index.searchAt(position()) != nullptr ? lastSearch() : nullptr;
}

const SearchWalk* Moment::currentPass() const {
    const SearchWalk* walk = currentSearch();
    return walk != nullptr && walk->pass > 0 ? walk : nullptr;
}

const WalkStep* Moment::currentStep() const {
    const SearchWalk* walk = currentSearch();
    const std::size_t made = walk != nullptr ? walk->movesUpTo(position()) : 0;
    return made > 0 && walk->steps[made - 1].event == position() ? &walk->steps[made - 1] : nullptr;
}

}  // namespace levelscope
