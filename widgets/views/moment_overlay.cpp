#include "widgets/views/moment_overlay.h"

#include <set>
#include <utility>

#include "graph/pieces.h"
#include "widgets/common/words.h"
#include "widgets/views/flow_overlay.h"

namespace levelscope {
namespace {

Overlay makeFiedlerOverlay(const FiedlerVector& fiedler, const RunState& state, const Theme& theme) {
    Overlay overlay{std::vector<QRgb>(state.input().nodeCount())};
    for (const auto [node, value] : fiedler.sorted) {
        const QRgb colour = theme.signedValue(value).rgb();
        state.forEachMember(node, [&](NodeId member) { overlay.nodeColours[member] = colour; });
    }
    const auto entry = [&](const QString& prefix, double value) {
        return LegendEntry{prefix + realText(value, 2), theme.signedValue(value), LegendEntry::Mark::Box};
    };
    overlay.legend = {entry("Fiedler vector: ", fiedler.sorted.front().value), entry("", 0),
                      entry("+", fiedler.sorted.back().value)};
    return overlay;
}

/// The heaviest piece of each block stays pale.
Overlay makePiecesOverlay(const GraphFrame& frame) {
    constexpr std::size_t kMostRings = 60;
    const RunState& state = frame.moment.state();
    const Pieces pieces = findPieces(state.input(), state.inputBlocks(), state.k());
    Overlay overlay{.plain = frame.theme.tint(frame.theme.neutral, 0.22).rgb()};
    std::vector<QRgb> colours(pieces.all.size(), overlay.plain);
    std::set<BlockId> broken;
    for (NodeId piece = 0; piece < pieces.all.size(); ++piece) {
        if (!pieces.isStray(piece)) continue;
        const QColor colour = frame.blockColour(pieces.all[piece].block);
        colours[piece] = colour.rgb();
        broken.insert(pieces.all[piece].block);
        overlay.tags.push_back({state.coarseNodeOf(pieces.all[piece].firstNode), {}, colour});
    }
    for (const NodeId piece : pieces.ofNode) overlay.nodeColours.push_back(colours[piece]);
    overlay.legend = {{broken.empty() ? "every block is connected" : "the heaviest piece of a block",
                       QColor(overlay.plain), LegendEntry::Mark::Box}};
    if (!broken.empty())
        overlay.legend.push_back({countText(overlay.tags.size(), "stray piece") + " of " +
                                      countText(broken.size(), "block") + ", in the colour of the block",
                                  overlay.tags.front().colour, LegendEntry::Mark::Box});
    if (overlay.tags.size() > kMostRings) overlay.tags.clear();
    return overlay;
}

std::optional<Overlay> makeOverlay(const GraphFrame& frame, ViewKind view, bool pointsOutEvent) {
    const Moment& moment = frame.moment;
    if (frame.options().pieces && moment.state().hasPartition()) return makePiecesOverlay(frame);
    if (!moment.event().is<SpanBegin>()) return std::nullopt;
    if (const FiedlerVector* fiedler = moment.fiedlerVector();
        fiedler != nullptr && fiedler->event == moment.position())
        return makeFiedlerOverlay(*fiedler, moment.state(), frame.theme);
    const std::optional<FlowPicture> flow = pointsOutEvent ? flowPictureAt(moment) : std::nullopt;
    return flow ? std::optional(makeFlowOverlay(*flow, frame, view)) : std::nullopt;
}

}  // namespace

GraphFrame MomentOverlay::applyTo(GraphFrame frame) {
    if (frame.overlay) return frame;
    const bool pointsOutEvent = frame.marksEvent && !frame.isFastForwarding;
    const std::tuple subject{frame.moment.position(), pointsOutEvent, frame.options().pieces, frame.theme.dark,
                             frame.moment.blockNumbers()};
    if (std::exchange(subject_, subject) != subject) {
        std::optional<Overlay> overlay = makeOverlay(frame, view_, pointsOutEvent);
        overlay_ = overlay ? std::make_shared<const Overlay>(std::move(*overlay)) : nullptr;
    }
    frame.overlay = overlay_;
    return frame;
}

}  // namespace levelscope
