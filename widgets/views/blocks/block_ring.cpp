#include "widgets/views/blocks/block_ring.h"

#include <numbers>

namespace levelscope {
namespace {

/// For the blocks' numbers.
constexpr float kRingMargin = 0.035F;

}  // namespace

BlockRing::BlockRing(std::size_t count, float width) : width_(width), centres_(count), outwards_(count, {0, -1}) {
    float high = std::min(width, 1.0F) / 2 - kRingMargin;
    radius_ = high;
    if (count < 2) return;
    const float share = count <= kFewDiscs ? 0.37F : 0.45F;
    float low = 0;
    for (int step = 0; step < 16; ++step) {
        const float middle = (low + high) / 2;
        (middle <= share * spread(middle) ? low : high) = middle;
    }
    radius_ = std::max(low, 1e-5F);
    spread(radius_);
}

float BlockRing::spread(float radius) {
    const std::size_t steps = std::max<std::size_t>(720, 4 * count());
    const Point half{width_ / 2 - kRingMargin - radius, 0.5F - kRingMargin - radius};
    const auto at = [&](float step) {
        const float angle = 2 * std::numbers::pi_v<float> * step / static_cast<float>(steps);
        return Point{-half.x * std::cos(angle), -half.y * std::sin(angle)};
    };
    std::vector<float> lengths{0};
    for (std::size_t step = 1; step <= steps; ++step)
        lengths.push_back(lengths.back() + lengthOf(at(static_cast<float>(step)) - at(static_cast<float>(step - 1))));
    // Two stand side by side. More start half a place on, so that four stand in the corners.
    const float start = count() == 2 && width_ >= 1 ? 0 : count() % 2 == 0 ? 0.5F : static_cast<float>(count() % 4) / 4;
    for (std::size_t slot = 0; slot < count(); ++slot) {
        const float length = lengths.back() * (static_cast<float>(slot) + start) / static_cast<float>(count());
        const auto after = std::upper_bound(lengths.begin(), lengths.end() - 1, length);
        const float step = static_cast<float>(after - lengths.begin()) - (*after - length) / (*after - after[-1]);
        centres_[slot] = at(step);
        outwards_[slot] =
            directionOf({centres_[slot].x / (half.x * half.x + 1e-9F), centres_[slot].y / (half.y * half.y + 1e-9F)});
    }
    float least = Box::kFar;
    for (std::size_t slot = 0; slot < count(); ++slot) {
        for (std::size_t ahead = 1; ahead < std::min(count(), kFewDiscs); ++ahead)
            least = std::min(least, lengthOf(centres_[slot] - centres_[(slot + ahead) % count()]));
    }
    return least;
}

bool BlockRing::passesOthers(const Route& route, std::size_t from, std::size_t to) const {
    constexpr int kProbes = 24;
    for (int probe = 1; probe < kProbes; ++probe) {
        const Point point = route.at(static_cast<float>(probe) / kProbes);
        for (std::size_t slot = 0; slot < count(); ++slot) {
            if (slot != from && slot != to && lengthOf(point - centres_[slot]) < 1.18F * radius_) return false;
        }
    }
    return true;
}

BlockRing::Route BlockRing::route(std::size_t from, std::size_t to) const {
    const Point middle = between(centres_[from], centres_[to], 0.5F);
    const Point inward = -0.5F * (outwards_[from] + outwards_[to]);
    Route route{centres_[from], middle, centres_[to]};
    if (count() > kFewDiscs) {
        route.control = middle + std::min(0.6F * lengthOf(route.to - route.from) + 5 * radius_, 0.62F) * inward;
        return route;
    }
    for (int step = 1; step <= 12 && !passesOthers(route, from, to); ++step)
        route.control = middle + 0.25F * static_cast<float>(step) * radius_ * directionOf(inward);
    return route;
}

}  // namespace levelscope
