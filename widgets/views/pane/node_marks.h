#pragma once

#include "explain/search_status.h"
#include "widgets/views/pane/graph_pane.h"

// What views put on and beside the nodes that they draw.

namespace levelscope {

/// By shown node; empty between searches, and under an overlay.
std::vector<SearchStatus> searchStatuses(const GraphFrame& frame, const VisibleNodes& level);

/// For legends. Only FM and Kernighan–Lin are known to bar a node that has moved.
QString markedWord(const GraphFrame& frame);

/// A node in the picture, in pixels.
struct NodeDisc {
    NodeId node;
    Point centre;
    float radius;
    QRgb colour;
};

/// Which marks of a search are in the picture.
struct SearchMarks {
    bool hasActive = false;
    bool hasMarked = false;

    void note(SearchStatus status) { (status == SearchStatus::Marked ? hasMarked : hasActive) = true; }
    /// As the rings of NodeMarker.
    void addTo(std::vector<LegendItem>& legend, const GraphFrame& frame) const;
};

class NodeMarker {
public:
    /// With more nodes in sight, numbers would hide the picture.
    static constexpr std::size_t kMostNumbered = 220;

    NodeMarker(const GraphFrame& frame, const GraphPane& pane, Scene& scene, std::span<const NodeDisc> nodes);

    /// The height of a line of text, in pixels.
    float lineHeight() const { return line_; }

    void addDiscs() const;
    /// A marked node gets a dark ring, an active one one in the colour of candidates.
    SearchMarks addSearchRings() const;
    /// These three follow the display options, and write only where there is room. The first returns whether it did.
    bool addWeights() const;
    void addNames() const;
    void addGains() const;

private:
    const GraphFrame& frame_;
    const VisibleNodes& level_;
    Scene& scene_;
    std::span<const NodeDisc> nodes_;
    float pixelsPerPoint_;
    float unit_;
    float line_;
};

}  // namespace levelscope
