#pragma once

#include <QPainter>

#include "widgets/common/theme.h"
#include "widgets/render/scene.h"

namespace levelscope {

/// What has been painted over a scene, and must neither cover a label nor be covered by one. It is in points.
struct Clearance {
    /// The band between two distances from a segment.
    struct Halo {
        QLineF core;
        double inner;
        double outer;
    };

    std::vector<Halo> halos;
    std::vector<QRectF> boxes;
};

struct PlacedLabel {
    const Scene::Label* label;
    /// In points.
    QRectF box;
};

/// Gives each of the scene's labels the first of its places that is free, and leaves out those that have none.
std::vector<PlacedLabel> placeLabels(const Scene& scene, const Clearance& clearance, const Theme& theme,
                                     double pixelsPerPoint);
void paintLabels(QPainter& painter, const std::vector<PlacedLabel>& labels, const Theme& theme);

}  // namespace levelscope
