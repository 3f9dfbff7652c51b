#pragma once

#include <QSize>
#include <algorithm>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// Pictures are made in horizontal bands of this many rows, which threads share out and which fit the cache.
inline constexpr int kBandRows = 48;

/// The pixel that a place is in, or else the nearer of two limits.
inline int pixelAt(float place, int low, int high) {
    return static_cast<int>(std::max(std::min(place, static_cast<float>(high)), static_cast<float>(low)));
}

/// The input node that each pixel shows. It depends on the camera and not on the event, so a frame at any level costs
/// only pixels.
class OwnerMap {
public:
    virtual ~OwnerMap() = default;

    QSize size() const { return size_; }
    /// kNoNode where there is none. A row may be read in whole lanes.
    const NodeId* row(int y) const { return owners_.data() + static_cast<std::size_t>(y) * stride(); }
    /// kNoNode outside the picture too.
    NodeId at(Point pixel) const {
        const bool isInside = pixel.x >= 0 && pixel.y >= 0 && pixel.x < static_cast<float>(size_.width()) &&
                              pixel.y < static_cast<float>(size_.height());
        return isInside ? row(static_cast<int>(pixel.y))[static_cast<int>(pixel.x)] : kNoNode;
    }

    /// Where between two neighbouring pixels of different owners the boundary runs: 0 at the centre of the first, 1 at
    /// that of the second.
    virtual float crossing(int x, int y, int nextX, int nextY) const = 0;
    /// Null, or for each pixel of a row the share of 255 of its colour that it keeps under a ShadeGrid.
    virtual const std::uint8_t* lightRow(int /*y*/) const { return nullptr; }

protected:
    /// The distance between rows, a multiple of 8.
    int stride() const { return (size_.width() + 7) & ~7; }
    NodeId* rowToFill(int y) { return owners_.data() + static_cast<std::size_t>(y) * stride(); }
    void resize(QSize size) {
        size_ = size;
        owners_.resize(static_cast<std::size_t>(stride()) * size.height());
    }

private:
    QSize size_;
    std::vector<NodeId> owners_;
};

/// The brightness of a solid, from 0 to 1, at every fourth pixel of every fourth row. It reaches beyond the picture.
struct ShadeGrid {
    static constexpr int kStep = 4;

    int columns = 0;
    int rows = 0;
    std::vector<float> values;

    void reset(QSize picture, float value) {
        columns = picture.width() / kStep + 2;
        rows = picture.height() / kStep + 2;
        values.assign(static_cast<std::size_t>(columns) * rows, value);
    }
};

}  // namespace levelscope
