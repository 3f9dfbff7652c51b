#include "widgets/views/blocks/seating.h"

#include <array>
#include <numbers>

namespace levelscope {
namespace {

/// The share of a disc that its nodes cover.
constexpr float kFill = 0.34F;
/// Up to this many nodes a block, and in all, they are large enough that they must not overlap.
constexpr NodeId kMostPackedPerBlock = 130;
constexpr NodeId kMostPacked = 2500;
constexpr float kInnerRadius = 0.96F;

/// Two numbers from 0 to 1 that spread consecutive nodes evenly (Roberts's R2 sequence).
Point spreadOf(NodeId node) {
    return {static_cast<float>(node * 0xc13fa9a9U) * 0x1p-32F, static_cast<float>(node * 0x91e10da6U) * 0x1p-32F};
}

float radiusFor(NodeWeight weight, float unit) {
    return unit * std::sqrt(std::max(static_cast<float>(weight), 0.1F));
}

Point onCircle(float turns, float radius) {
    const float angle = 2 * std::numbers::pi_v<float> * turns;
    return {radius * std::cos(angle), radius * std::sin(angle)};
}

/// Takes the first free one of a row of places that leads inward from the rim, or outward from the middle. In a unit
/// disc.
Point findRoom(NodeId node, const Seat& seat, const std::vector<Seat>& taken) {
    constexpr int kTries = 90;
    const float farthest = kInnerRadius - seat.radius;
    Point best;
    float mostRoom = -Box::kFar;
    for (int attempt = 0; attempt < kTries && mostRoom < 0; ++attempt) {
        const float done = static_cast<float>(attempt) / kTries;
        const float sideways =
            (spreadOf(attempt).y - (attempt > 0 ? 0.5F : 0)) * (seat.isOnBoundary ? 0.25F + done : 1);
        const float distance = seat.isOnBoundary ? 1 - std::max(1.3F * done * done - 0.05F, 0.0F) * 0.8F
                                                 : std::sqrt(0.9F * done + 0.03F * spreadOf(node).y);
        const Point place = onCircle(spreadOf(node).x + sideways, farthest * distance);
        float room = Box::kFar;
        for (auto other = taken.begin(); other != taken.end() && room > mostRoom; ++other)
            room = std::min(room, lengthOf(place - other->centre) - 1.12F * (seat.radius + other->radius));
        if (room <= mostRoom) continue;
        mostRoom = room;
        best = place;
    }
    return best;
}

void pack(const VisibleNodes& level, std::vector<Seat>& seats) {
    std::vector<NodeId> order = level.nodes();
    std::stable_sort(order.begin(), order.end(), [&](NodeId a, NodeId b) { return level.weight(a) > level.weight(b); });
    std::vector<std::vector<Seat>> taken(level.state().k());
    for (const NodeId node : order) {
        std::vector<Seat>& inBlock = taken[level.block(node)];
        seats[node].centre = findRoom(node, seats[node], inBlock);
        inBlock.push_back(seats[node]);
    }
}

/// The rim is about as wide as the boundary nodes need, in steps, so that a move does not shift all others.
void scatter(const VisibleNodes& level, std::vector<Seat>& seats) {
    constexpr float kSteps = 12;
    const std::vector<NodeId>& nodes = level.nodes();
    const auto outside =
        std::count_if(nodes.begin(), nodes.end(), [&](NodeId node) { return seats[node].isOnBoundary; });
    const float core =
        std::clamp(std::round(kSteps * (1 - static_cast<float>(outside) / static_cast<float>(nodes.size()))), 1.0F,
                   kSteps - 1) /
        kSteps;
    std::array<Point, 4096> directions;
    for (std::size_t i = 0; i < directions.size(); ++i)
        directions[i] = onCircle(static_cast<float>(i) / directions.size(), 1);
    for (const NodeId node : nodes) {
        Seat& seat = seats[node];
        const Point spread = spreadOf(node);
        const float area = seat.isOnBoundary ? core + (1 - core) * spread.y : 0.9F * core * spread.y;
        seat.centre = (kInnerRadius - seat.radius) * std::sqrt(area) *
                      directions[static_cast<std::size_t>(spread.x * (directions.size() - 1))];
    }
}

/// Returns the width of all columns with the gaps between them.
float sizeColumns(std::vector<WeightClass>& columns, std::span<const float> bounds, float scale, float height,
                  float leastWidth, float gap) {
    float x = 0;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        WeightClass& column = columns[i];
        if (column.count == 0) continue;
        column.cell = std::min(scale * std::sqrt(bounds[i]), height / 3);
        const auto rows = static_cast<NodeId>(std::min(height / column.cell, 1e6F));
        column.perRow =
            std::max((column.count + rows - 1) / rows, static_cast<NodeId>(std::min(leastWidth / column.cell, 1e6F)));
        column.area.low.x = x;
        column.area.high.x = x + std::max(leastWidth, static_cast<float>(column.perRow) * column.cell);
        x = column.area.high.x + gap;
    }
    return x - gap;
}

}  // namespace

float unitRadius(const Graph& input, const BlockRing& ring, const Box& area) {
    const auto blocks = static_cast<float>(ring.count());
    // A few large discs do not pack as well as many small ones.
    const float fill = kFill * std::clamp(static_cast<float>(input.nodeCount()) / blocks / 30, 0.3F, 1.0F);
    const float inBlocks = fill * blocks * ring.radius() * ring.radius() / 1.1F;
    // The columns must have room even where each node is the lightest of its class.
    const float inColumns = 0.07F * area.size().x * area.size().y;
    return std::sqrt(std::min(inBlocks, inColumns) /
                     static_cast<float>(std::max<NodeWeight>(input.totalNodeWeight(), 1)));
}

void seatInBlocks(const VisibleNodes& level, const BlockRing& ring, std::span<const std::size_t> slotOfBlock,
                  float unit, std::vector<Seat>& seats) {
    const RunState& state = level.state();
    const float unitInDisc = unit / ring.radius();
    // Only a node that outweighs a whole block by far would not fit into its disc.
    for (const NodeId node : level.nodes())
        seats[node] = {{}, std::min(radiusFor(level.weight(node), unitInDisc), kInnerRadius)};
    const CutTally& tally = level.tally();
    for (NodeId member = 0; member < seats.size(); ++member) {
        if (tally.isOnBoundary(member)) seats[level.coarseNodes()[member]].isOnBoundary = true;
    }
    level.nodeCount() <= std::min<std::uint64_t>(std::uint64_t{kMostPackedPerBlock} * state.k(), kMostPacked)
        ? pack(level, seats)
        : scatter(level, seats);
    const std::vector<BlockId>& blocks = level.inputBlocks();
    for (const NodeId node : level.nodes()) {
        seats[node].centre = ring.centre(slotOfBlock[blocks[node]]) + ring.radius() * seats[node].centre;
        seats[node].radius *= ring.radius();
    }
}

std::vector<WeightClass> seatByWeight(const VisibleNodes& level, const Box& area, float leastWidth, float unit,
                                      std::vector<Seat>& seats) {
    const auto classOf = [&](NodeId node) { return weightClassOf(level.weight(node)); };
    std::vector<WeightClass> columns(64);
    for (const NodeId node : level.nodes()) {
        WeightClass& column = columns[classOf(node)];
        column = {std::min(column.lightest, level.weight(node)), std::max(column.heaviest, level.weight(node)),
                  column.count + 1};
    }
    std::vector<float> bounds;
    float needed = 0;
    float used = 0;
    for (const WeightClass& column : columns) {
        bounds.push_back(std::ldexp(2.0F, static_cast<int>(bounds.size())) - 1);
        needed += bounds.back() * static_cast<float>(column.count);
        used += column.count > 0 ? 1 : 0;
    }
    const Point3 size = area.size();
    const float gap = std::min(0.02F, 0.1F * size.x / used);
    leastWidth = std::min(leastWidth, 0.7F * size.x / used);
    // The scale falls in steps, so that most contractions leave it as it is.
    constexpr float kStep = 0.94F;
    float scale = std::pow(kStep, std::ceil(std::log(std::sqrt(size.x * size.y / needed)) / std::log(kStep)));
    while (sizeColumns(columns, bounds, scale, size.y, leastWidth, gap) > size.x) scale *= kStep;
    const float left = area.centre().x - sizeColumns(columns, bounds, scale, size.y, leastWidth, gap) / 2;
    for (WeightClass& column : columns)
        column.area = {{left + column.area.low.x, area.low.y, 0}, {left + column.area.high.x, area.high.y, 0}};

    std::vector<NodeId> seated(columns.size(), 0);
    for (const NodeId node : level.nodes()) {
        const auto number = classOf(node);
        const WeightClass& column = columns[number];
        const NodeId row = seated[number] / column.perRow;
        const auto place =
            static_cast<float>(seated[number]++ % column.perRow) + 0.5F - static_cast<float>(column.perRow) / 2;
        seats[node] = {{column.area.centre().x + place * column.cell,
                        area.high.y - (static_cast<float>(row) + 0.5F) * column.cell},
                       radiusFor(level.weight(node), unit)};
    }
    std::erase_if(columns, [](const WeightClass& column) { return column.count == 0; });
    return columns;
}

}  // namespace levelscope
