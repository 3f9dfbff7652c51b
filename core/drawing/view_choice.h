#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/names.h"
#include "base/task_control.h"
#include "drawing/flat_drawing.h"
#include "drawing/solid_drawing.h"
#include "graph/geometry.h"

namespace levelscope {

enum class ViewKind : std::uint8_t { Flat, Solid, Blocks, Matrix };
enum class PositionSource : std::uint8_t { File, Layout };

inline constexpr Names<ViewKind, 4> kViewKindNames{{"flat", "solid", "blocks", "matrix"}};
inline constexpr Names<PositionSource, 2> kPositionSourceNames{{"file", "layout"}};

constexpr bool needsPositions(ViewKind kind) {
    return kind == ViewKind::Flat || kind == ViewKind::Solid;
}

/// What is left open is chosen by measuring the graph.
struct ViewRequest {
    std::optional<ViewKind> kind;
    std::optional<PositionSource> source;

    bool operator==(const ViewRequest&) const = default;
};

/// A view of one graph, with the drawing that it needs.
struct Drawing {
    ViewKind kind = ViewKind::Blocks;
    /// Of the positions, where it has any.
    PositionSource source = PositionSource::Layout;
    NodeId nodeCount = 0;
    /// Each is null in the other views.
    std::shared_ptr<const FlatDrawing> flat;
    std::shared_ptr<const SolidDrawing> solid;
};

/// Lays the graph out as far as that is needed, and finds the first of Flat, Solid and Blocks in which its blocks do
/// not cover each other. A mesh is drawn as it is. `file` may be empty; it is then not used, whatever the request. A
/// large graph yields drafts of the chosen view first. Throws Cancelled.
Drawing chooseDrawing(const Graph& graph, const Geometry& file, const ViewRequest& request,
                      const std::function<void(Drawing)>& onDraft = {}, const TaskControl& control = {});

/// A layout that was computed earlier: the Solid view of its space if it has one, or else the Flat view of its plane.
Drawing drawingOfLayout(const Graph& graph, const Geometry& layout);

}  // namespace levelscope
