#include "layout/layout.h"

#include <algorithm>
#include <cmath>

#include <tbb/parallel_for.h>

#include "base/random.h"
#include "layout/component_layout.h"
#include "layout/placement.h"

namespace levelscope {
namespace {

using layout::ComponentLayout;
using layout::ComponentOrder;

/// The levels before the first draft take little time and settle the shape.
constexpr std::size_t kLevelsAfterFirstDraft = 6;
constexpr std::size_t kLevelsAfterSecondDraft = 2;

bool isWorthDrafts(const Graph& graph, int dimensions) {
    // Anything smaller is finished within about half a second.
    return graph.nodeCount() + graph.edgeCount() / 8 >= (dimensions == 2 ? 130'000U : 25'000U);
}

/// Each level takes about twice as long as the one before.
double progressWith(std::size_t levelsLeft) {
    constexpr double kCoarseningShare = 0.15;
    return kCoarseningShare + (1 - kCoarseningShare) * std::exp2(-static_cast<double>(levelsLeft));
}

Point placeOf(const layout::Vector& position) {
    return {position.x(), position.y()};
}

Point3 placeOf(const layout::Vector3& position) {
    return {position.x(), position.y(), position.z()};
}

template <typename V>
auto assemble(const Graph& graph, const ComponentOrder& order, const std::vector<ComponentLayout<V>>& components,
              const TaskControl& control) {
    std::vector<std::vector<V>> drawings(components.size());
    tbb::parallel_for(std::size_t{0}, components.size(), [&](std::size_t component) {
        control.throwIfCancelled();
        drawings[component] = components[component].positions(control);
        layout::turnToFit(drawings[component]);
    });
    layout::pack(drawings, control);
    std::vector<decltype(placeOf(V()))> coordinates(graph.nodeCount());
    for (NodeId component = 0; component < order.componentCount(); ++component) {
        auto position = drawings[component].begin();
        for (const NodeId node : order.members(component)) {
            coordinates[node] = placeOf(*position);
            ++position;
        }
    }
    return coordinates;
}

template <typename V, typename Place>
std::vector<Place> layOutIn(const Graph& graph, const BasicLayoutOptions<Place>& options) {
    const TaskControl& control = options.control;
    const TaskControl silent{control.stop, {}};
    control.report(0);
    if (graph.nodeCount() == 0) return {};

    const ComponentOrder order(graph, silent);
    std::vector<ComponentLayout<V>> components(order.componentCount());
    tbb::parallel_for(NodeId{0}, order.componentCount(), [&](NodeId component) {
        components[component] = ComponentLayout<V>(order.extract(graph, component, silent), graph.nodeCount(),
                                                   deriveSeed(options.seed, component), silent);
    });

    // The components reach their finest levels together, and the one with the most levels reports for all.
    const ComponentLayout<V>& deepest =
        *std::max_element(components.begin(), components.end(),
                          [](const auto& a, const auto& b) { return a.levelsLeft() < b.levelsLeft(); });
    const std::size_t levels = deepest.levelsLeft();
    const bool drafts = options.onDraft && isWorthDrafts(graph, layout::kDimensions<V>);
    for (std::size_t left = levels; left > 0; --left) {
        if (drafts && (left == std::min(levels, kLevelsAfterFirstDraft) || left == kLevelsAfterSecondDraft)) {
            options.onDraft(assemble(graph, order, components, silent));
        }
        const TaskControl reporting{control.stop, [&](double fraction) {
                                        control.report(std::lerp(progressWith(left), progressWith(left - 1), fraction));
                                    }};
        tbb::parallel_for(std::size_t{0}, components.size(), [&](std::size_t index) {
            ComponentLayout<V>& component = components[index];
            if (component.levelsLeft() == left) component.drawNextLevel(&component == &deepest ? reporting : silent);
        });
    }
    std::vector<Place> coordinates = assemble(graph, order, components, silent);
    control.report(1);
    return coordinates;
}

}  // namespace

Coordinates layOut(const Graph& graph, const LayoutOptions& options) {
    return layOutIn<layout::Vector>(graph, options);
}

Coordinates3 layOutInSpace(const Graph& graph, const SpaceLayoutOptions& options) {
    return layOutIn<layout::Vector3>(graph, options);
}

}  // namespace levelscope
