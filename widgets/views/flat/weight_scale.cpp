#include "widgets/views/flat/weight_scale.h"

namespace levelscope {

WeightScale::WeightScale(const Graph& input, const FlatDrawing& drawing, const Viewport& viewport, float lineUnit) {
    const auto nodes = static_cast<float>(input.nodeCount());
    const auto edges = static_cast<float>(std::max<std::size_t>(input.edgeCount(), 1));
    const float spacing = viewport.toPixels(drawing.spacing());

    // These radii are of an input node of the mean weight.
    const float roomy = 0.22F * spacing;
    const float largest = 17 * lineUnit;
    const float perMeanWeight = nodes / static_cast<float>(std::max<NodeWeight>(input.totalNodeWeight(), 1));
    perArea_ = roomy * roomy * perMeanWeight;
    perWeight_ = largest * largest * perMeanWeight;
    leastRadius_ = std::clamp(0.15F * roomy, 0.6F, std::max(2.5F * lineUnit, 0.6F));

    // The denser a graph is, the faster its edges gain weight as it coarsens.
    const float sparseness = std::clamp(9 * nodes * nodes / (edges * edges), 0.2F, 2.0F);
    perEdgeWeight_ = std::min(sparseness * spacing / 42, 2.2F * lineUnit) * edges /
                     static_cast<float>(std::max<EdgeWeight>(input.totalEdgeWeight(), 1));
    hairline_ = std::clamp(spacing / 70, 0.55F * lineUnit, lineUnit);
    widest_ = 22 * lineUnit;
}

}  // namespace levelscope
