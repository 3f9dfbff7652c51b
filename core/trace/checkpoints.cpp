#include "trace/checkpoints.h"

#include <array>
#include <cstdlib>

#include "base/bytes.h"

namespace levelscope {
namespace {

constexpr std::size_t kMostCheckpoints = 48;

}  // namespace

std::int64_t Checkpoints::workUpTo(EventIndex position) const {
    const auto after = std::partition_point(extraWork_.begin(), extraWork_.end(),
                                            [&](const auto& mark) { return mark.first <= position; });
    return position + (after == extraWork_.begin() ? 0 : (after - 1)->second);
}

void Checkpoints::offer(const RunState& state, EventIndex position, std::int64_t work) {
    if (work > workUpTo(position)) extraWork_.emplace_back(position, work - position);
    stride_ = std::max<EventIndex>(stride_, state.input().nodeCount() / 2);
    if (work < (all_.empty() ? 0 : workUpTo(all_.back()->position)) + stride_) return;

    std::shared_ptr<const MergeRun> below = all_.empty() ? nullptr : all_.back()->top;
    while (below && below->base >= sharedMerges_) below = below->below;
    const auto fresh = state.merges().subspan(sharedMerges_);
    Checkpoint checkpoint{
        position, state.cut(),
        std::make_shared<const MergeRun>(MergeRun{below, sharedMerges_, {fresh.begin(), fresh.end()}})};
    sharedMerges_ = state.mergeCount();
    for (NodeId node = 0; node < state.input().nodeCount() && state.hasPartition(); ++node) {
        std::array<char, kMaxVarintBytes> bytes{};
        if (!state.exists(node)) continue;
        for (const char byte : std::span(bytes.data(), putVarint(bytes.data(), state.block(node))))
            checkpoint.blocks += byte;
    }
    checkpoint.blocks.shrink_to_fit();

    if (all_.size() == kMostCheckpoints) {
        for (std::size_t i = 0; i < kMostCheckpoints / 2; ++i) all_[i] = all_[2 * i + 1];
        all_.resize(kMostCheckpoints / 2);
        stride_ *= 2;
    }
    all_.push_back(std::make_shared<const Checkpoint>(std::move(checkpoint)));
}

EventIndex Checkpoints::approach(RunState& state, EventIndex position, EventIndex target) const {
    const auto workFrom = [this, goal = workUpTo(target)](EventIndex start) {
        return std::abs(workUpTo(start) - goal);
    };
    if (all_.empty() || workFrom(position) <= stride_) return position;
    const Checkpoint& nearest = **std::min_element(all_.begin(), all_.end(), [&](const auto& a, const auto& b) {
        return workFrom(a->position) < workFrom(b->position);
    });
    if (workFrom(nearest.position) + stride_ / 2 >= workFrom(position)) return position;
    restoreMerges(state, *nearest.top);
    restorePartition(state, nearest);
    return nearest.position;
}

void Checkpoints::restoreMerges(RunState& state, const MergeRun& top) {
    std::vector<std::span<const Merge>> runs{top.merges};
    for (const MergeRun* run = &top; run->below; run = run->below.get())
        runs.push_back(std::span(run->below->merges).first(run->base - run->below->base));
    NodeId count = 0;
    for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
        for (const Merge merge : *run) {
            if (count >= state.mergeCount() || state.merges()[count] != merge) {
                while (state.mergeCount() > count) state.split();
                state.merge(merge.u, merge.v);
            }
            ++count;
        }
    }
    while (state.mergeCount() > count) state.split();
}

void Checkpoints::restorePartition(RunState& state, const Checkpoint& checkpoint) {
    if (checkpoint.cut == kNoCut) return state.setPartition(nullptr);
    StoredPartition partition{{}, checkpoint.cut};
    partition.blocks.reserve(state.nodeCount());
    ByteReader in(checkpoint.blocks);
    for (NodeId node = 0; node < state.input().nodeCount(); ++node) {
        if (state.exists(node)) partition.blocks.push_back({node, static_cast<BlockId>(in.varint())});
    }
    state.setPartition(&partition);
}

}  // namespace levelscope
