#pragma once

#include "widgets/views/pane/node_marks.h"

namespace levelscope {

/// The colours of a solid before it is shaded. They are kept while only the camera moves.
class SolidColours {
public:
    /// Without a partition, nodes go from the first to the second as they get heavier.
    static constexpr QRgb kLightest = 0xffedf1f6;
    static constexpr QRgb kHeaviest = 0xff93a4bb;
    static constexpr QRgb kMarked = 0xff30343c;

    void update(const GraphFrame& frame, const VisibleNodes& level);

    const std::vector<QRgb>& ofBlocks() const { return cause_.blocks; }
    /// By input node; empty where each has the colour of its block.
    const std::vector<QRgb>& ofNodes() const { return nodes_; }
    /// Those that the colours show.
    const std::vector<SearchStatus>& statuses() const { return statuses_; }

private:
    void colourByWeight(const VisibleNodes& level, float merged);
    void colourPairs(const GraphFrame& frame, const VisibleNodes& level);
    void colourBySearch(const GraphFrame& frame, const VisibleNodes& level);

    /// What they were worked out for.
    struct Cause {
        std::uint64_t revision = 0;
        EventIndex position = kBeforeStart;
        double transition = 0;
        bool isFastForwarding = false;
        std::vector<QRgb> blocks;

        bool operator==(const Cause&) const = default;
    };

    Cause cause_;
    std::vector<QRgb> nodes_;
    std::vector<SearchStatus> statuses_;
};

}  // namespace levelscope
