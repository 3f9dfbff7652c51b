#pragma once

#include <vector>

#include "drawing/points.h"

namespace levelscope {

/// Equal discs on an ellipse that fills a rectangle of height 1, and the curves that bands take between them.
class BlockRing {
public:
    /// Up to this many discs, bands run straight where they can, and neighbours leave room for one between them.
    static constexpr std::size_t kFewDiscs = 12;

    BlockRing(std::size_t count, float width);

    std::size_t count() const { return centres_.size(); }
    float radius() const { return radius_; }
    Point centre(std::size_t slot) const { return centres_[slot]; }
    /// Of length 1.
    Point outward(std::size_t slot) const { return outwards_[slot]; }

    /// From the middle of one disc to that of another, around all others.
    struct Route {
        Point from;
        Point control;
        Point to;

        Point at(float share) const {
            return between(between(from, control, share), between(control, to, share), share);
        }
    };
    Route route(std::size_t from, std::size_t to) const;

private:
    /// Returns the least distance between two discs' middles.
    float spread(float radius);
    bool passesOthers(const Route& route, std::size_t from, std::size_t to) const;

    float width_;
    float radius_ = 0;
    std::vector<Point> centres_;
    std::vector<Point> outwards_;
};

}  // namespace levelscope
