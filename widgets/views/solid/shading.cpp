#include "widgets/views/solid/shading.h"

#include "base/threads.h"
#include "widgets/render/lanes.h"
#include "widgets/render/light.h"

namespace levelscope {
namespace {

/// How much of its brightness the deepest hollow loses.
constexpr float kOcclusion = 0.38F;

using Field = std::vector<FloatLanes>;

/// Sums over the square around each place, twice, which comes close to a Gaussian. One lane must hold the weights.
void blur(Field& field, int columns, int rows, int radius) {
    Field other(field.size());
    Field sums(columns);
    for (int pass = 0; pass < 2; ++pass) {
        for (int y = 0; y < rows; ++y) {
            const FloatLanes* const from = &field[y * columns];
            FloatLanes sum{};
            for (int x = -radius; x < columns; ++x) {
                if (x + radius < columns) sum += from[x + radius];
                if (x > radius) sum -= from[x - radius - 1];
                if (x >= 0) other[y * columns + x] = sum;
            }
        }
        std::fill(sums.begin(), sums.end(), FloatLanes{});
        for (int y = -radius; y < rows; ++y) {
            for (int x = 0; x < columns && y + radius < rows; ++x) sums[x] += other[(y + radius) * columns + x];
            for (int x = 0; x < columns && y > radius; ++x) sums[x] -= other[(y - radius - 1) * columns + x];
            if (y >= 0) std::copy(sums.begin(), sums.end(), field.begin() + y * columns);
        }
    }
}

/// The slopes along x and y, and their weights. A step from one part of the solid to another behind it is no slope.
Field slopesOf(const ShadeGrid& depths, float ballRadius) {
    const float largestStep = 2 * ballRadius + 3 * ShadeGrid::kStep;
    Field slopes(depths.values.size());
    for (std::size_t at = 0; at + depths.columns < slopes.size(); ++at) {
        if (depths.values[at] == Box::kFar) continue;
        const float alongX = depths.values[at + 1] - depths.values[at];
        const float alongY = depths.values[at + depths.columns] - depths.values[at];
        if (std::abs(alongX) < largestStep) slopes[at] += FloatLanes{alongX / ShadeGrid::kStep, 0, 1, 0};
        if (std::abs(alongY) < largestStep) slopes[at] += FloatLanes{0, alongY / ShadeGrid::kStep, 0, 1};
    }
    blur(slopes, depths.columns, depths.rows,
         std::clamp(static_cast<int>(std::round(1.1F * ballRadius / ShadeGrid::kStep)), 1, 40));
    return slopes;
}

/// The depths around each place, and their weight.
Field surroundingsOf(const ShadeGrid& depths, int radius) {
    Field field(depths.values.size());
    for (std::size_t at = 0; at < field.size(); ++at) {
        if (depths.values[at] != Box::kFar) field[at] = FloatLanes{depths.values[at], 1, 0, 0};
    }
    blur(field, depths.columns, depths.rows, radius);
    return field;
}

}  // namespace

ShadeGrid shadeSurface(const ShadeGrid& depths, float ballRadius, Slant slant) {
    const int reach =
        std::clamp(std::max(static_cast<int>(2 * ballRadius / ShadeGrid::kStep), depths.rows / 40), 2, 60);
    Field slopes;
    Field surroundings;
    forEachInParallel(2, [&](int task) {
        if (task == 0) surroundings = surroundingsOf(depths, reach);
        if (task == 1 && slant == Slant::FromDepths) slopes = slopesOf(depths, ballRadius);
    });

    ShadeGrid shade{depths.columns, depths.rows, std::vector<float>(depths.values.size(), 0.8F)};
    const float hollowDepth = static_cast<float>(2 * reach * ShadeGrid::kStep);
    forEachInParallel(shade.rows, [&](int y) {
        for (int at = y * shade.columns; at < (y + 1) * shade.columns; ++at) {
            float lit = 1;
            if (slant == Slant::FromDepths) {
                const FloatLanes slope = slopes[at];
                if (slope[2] < 0.5F || slope[3] < 0.5F) continue;
                const Point3 normal{slope[0] / slope[2], slope[1] / slope[3], -1};
                lit = brightnessOf(1 / lengthOf(normal) * normal);
            }
            const float below =
                depths.values[at] == Box::kFar ? 0 : depths.values[at] - surroundings[at][0] / surroundings[at][1];
            const float hollow = std::max(below - 0.25F * ballRadius, 0.0F);
            shade.values[at] = lit * (1 - kOcclusion * hollow / (hollow + hollowDepth / 2));
        }
    });
    return shade;
}

}  // namespace levelscope
