#include "widgets/views/solid/solid_colours.h"

#include <utility>

namespace levelscope {

void SolidColours::update(const GraphFrame& frame, const ShownLevel& level) {
    const bool isChanging = frame.moment.event().blockChange() && frame.transition < 1;
    Cause cause{level.revision(), frame.moment.position(), isChanging ? frame.transition : 1, frame.isFastForwarding};
    // Shading only darkens, so it starts from lighter colours.
    for (BlockId block = 0; block < level.state().k(); ++block)
        cause.blocks.push_back(mix(frame.blockColour(block), Qt::white, 0.16).rgb());
    if (std::exchange(cause_, cause) == cause) return;

    statuses_ = frame.isFastForwarding ? std::vector<SearchStatus>() : searchStatuses(frame, level);
    nodes_.clear();
    if (!level.state().hasPartition()) {
        colourByWeight(level);
    } else if (!statuses_.empty() || isChanging) {
        colourBySearch(frame, level);
    }
}

void SolidColours::colourByWeight(const ShownLevel& level) {
    constexpr int kShades = 32;
    std::array<QRgb, kShades + 1> shades{};
    for (int shade = 0; shade <= kShades; ++shade)
        shades[shade] = mix(QColor(kLightest), QColor(kHeaviest), 1.0 * shade / kShades).rgb();
    const float perWeight = 1 / level.meanWeight();
    nodes_.resize(level.coarseNodes().size());
    std::transform(level.coarseNodes().begin(), level.coarseNodes().end(), nodes_.begin(), [&](NodeId node) {
        const float share = static_cast<float>(level.weight(node)) * perWeight;
        return shades[static_cast<int>(kShades * std::clamp((share - 0.6F) / 1.6F, 0.0F, 1.0F))];
    });
}

void SolidColours::colourBySearch(const GraphFrame& frame, const ShownLevel& level) {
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
    const BlockChange& change = *frame.moment.event().blockChange();
    const QRgb changing = mix(QColor(ofBlocks()[change.from]), QColor(ofBlocks()[change.to]), frame.transition).rgb();
    level.forEachMember(change.node, [&](NodeId member) { nodes_[member] = changing; });
}

}  // namespace levelscope
