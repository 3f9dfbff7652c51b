#include "widgets/views/solid/solid_colours.h"

#include <utility>

#include "base/random.h"

namespace levelscope {

void SolidColours::update(const GraphFrame& frame, const VisibleNodes& level) {
    const bool isMerging = frame.transition < 1 && frame.moment.event().is<Coarsen>() && !level.state().hasPartition();
    const bool isChanging = frame.isChangingBlocks();
    Cause cause{level.revision(), frame.moment.position(),
                isChanging || isMerging || frame.isPairing() ? frame.transition : 1, frame.isFastForwarding};
    // Shading only darkens, so it starts from lighter colours.
    for (BlockId block = 0; block < level.state().k(); ++block)
        cause.blocks.push_back(mix(frame.blockColour(block), Qt::white, 0.16).rgb());
    if (std::exchange(cause_, cause) == cause) return;

    statuses_ = frame.isFastForwarding ? std::vector<SearchStatus>() : searchStatuses(frame, level);
    nodes_.clear();
    if (!level.state().hasPartition()) {
        colourByWeight(level, isMerging ? frame.eased() : 0);
    } else if (!statuses_.empty() || isChanging || !frame.markedGrouping().empty()) {
        colourBySearch(frame, level);
    }
    colourPairs(frame, level);
}

/// While a level merges, each node goes from its own shade to its cluster's.
void SolidColours::colourByWeight(const VisibleNodes& level, float merged) {
    constexpr int kShades = 32;
    std::array<QRgb, kShades + 1> shades{};
    for (int shade = 0; shade <= kShades; ++shade)
        shades[shade] = mix(QColor(kLightest), QColor(kHeaviest), 1.0 * shade / kShades).rgb();
    const RunState& state = level.state();
    const float perWeight = 1 / level.meanWeight();
    const float perMergedWeight =
        perWeight * static_cast<float>(state.nodeCount()) / static_cast<float>(level.nodeCount());
    nodes_.resize(level.coarseNodes().size());
    std::transform(level.coarseNodes().begin(), level.coarseNodes().end(), nodes_.begin(), [&](NodeId node) {
        float share = static_cast<float>(level.weight(node)) * perWeight;
        if (merged > 0)
            share += merged * (static_cast<float>(state.weight(state.coarseNodeOf(node))) * perMergedWeight - share);
        return shades[static_cast<int>(kShades * std::clamp((share - 0.6F) / 1.6F, 0.0F, 1.0F))];
    });
}

/// The nodes of a matched pair or a cluster share a shade of the accent colour, which differs from one to the next.
void SolidColours::colourPairs(const GraphFrame& frame, const VisibleNodes& level) {
    constexpr int kShades = 6;
    std::array<QRgb, kShades> shades{};
    for (int shade = 0; shade < kShades; ++shade)
        shades[shade] = mix(frame.theme.accent, Qt::white, 0.1 + 0.11 * shade).rgb();
    for (const auto [u, v] : frame.markedGrouping()) {
        const QRgb colour = shades[scramble(u) % kShades];
        for (const NodeId node : {u, v}) level.forEachMember(node, [&](NodeId member) { nodes_[member] = colour; });
    }
}

void SolidColours::colourBySearch(const GraphFrame& frame, const VisibleNodes& level) {
    std::vector<std::array<QRgb, 3>> byStatus;
    for (const QRgb colour : ofBlocks())
        byStatus.push_back(
            {colour, mix(QColor(colour), Qt::white, 0.55).rgb(), mix(QColor(colour), QColor(kMarked), 0.62).rgb()});
    const std::vector<BlockId>& blocks = level.inputBlocks();
    nodes_.resize(blocks.size());
    for (NodeId node = 0; node < nodes_.size(); ++node)
        nodes_[node] =
            byStatus[blocks[node]][statuses_.empty() ? 0 : static_cast<int>(statuses_[level.coarseNodes()[node]])];
    if (cause_.transition == 1) return;
    const auto fade = [&](NodeId node, BlockId from, BlockId to) {
        const QRgb changing = mix(QColor(ofBlocks()[from]), QColor(ofBlocks()[to]), frame.transition).rgb();
        level.forEachMember(node, [&](NodeId member) { nodes_[member] = changing; });
    };
    if (const BlockChange* change = frame.moment.event().blockChange()) fade(change->node, change->from, change->to);
    if (const auto* moves = frame.moment.event().as<Moves>()) {
        for (const auto [node, from, to] : moves->transfers) fade(node, from, to);
    }
}

}  // namespace levelscope
