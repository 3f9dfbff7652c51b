#include "widgets/views/fiedler_overlay.h"

#include <utility>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

Overlay makeOverlay(const FiedlerVector& fiedler, const RunState& state, const Theme& theme) {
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

}  // namespace

GraphFrame FiedlerOverlay::applyTo(GraphFrame frame) {
    if (frame.overlay || !frame.moment.event().is<SpanBegin>()) return frame;
    const FiedlerVector* fiedler = frame.moment.fiedlerVector();
    if (fiedler == nullptr || fiedler->event != frame.moment.position()) return frame;
    const std::pair subject{fiedler->event, frame.theme.dark};
    if (std::exchange(subject_, subject) != subject)
        overlay_ = std::make_shared<const Overlay>(makeOverlay(*fiedler, frame.moment.state(), frame.theme));
    frame.overlay = overlay_;
    return frame;
}

}  // namespace levelscope
