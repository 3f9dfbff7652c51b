#include "graph/mesh/shared_sides.h"

#include <algorithm>
#include <numeric>

namespace levelscope {
namespace {

/// The different corners in ascending order, filled up with kNoVertex.
using SideKey = std::array<VertexId, 4>;

SideKey keyOf(const ElementSide& side) {
    SideKey key = side.corners;
    for (std::size_t i = 1; i < key.size(); ++i) {
        if (i >= side.size || std::find(key.begin(), key.begin() + i, key[i]) != key.begin() + i) key[i] = kNoVertex;
    }
    for (const auto& [low, high] : {std::pair(0, 1), {2, 3}, {0, 2}, {1, 3}, {1, 2}}) {
        if (key[low] > key[high]) std::swap(key[low], key[high]);
    }
    return key;
}

template <typename Visit>
void forEachKey(const Mesh& mesh, const Visit& visit) {
    const std::size_t lastNeeded = mesh.isVolume() ? 2 : 1;
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        for (std::size_t side = 0, count = mesh.sideCount(element); side < count; ++side) {
            const SideKey key = keyOf(mesh.sideOf(element, side));
            if (key[lastNeeded] != kNoVertex) visit(key, SideOfElement{element, static_cast<std::uint32_t>(side)});
        }
    }
}

}  // namespace

void forEachSharedSide(const Mesh& mesh, const std::function<void(std::span<const SideOfElement>)>& visit) {
    struct Entry {
        std::array<VertexId, 3> otherCorners;
        SideOfElement side;
    };
    // A bucket for each lowest corner leaves only short runs to sort.
    std::vector<std::uint32_t> start(std::size_t{mesh.vertexCount} + 1, 0);
    forEachKey(mesh, [&](const SideKey& key, SideOfElement) { ++start[key[0]]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<Entry> entries(start.back());
    forEachKey(mesh, [&](const SideKey& key, SideOfElement side) {
        entries[--start[key[0]]] = {{key[1], key[2], key[3]}, side};
    });

    std::vector<SideOfElement> same;
    for (VertexId vertex = 0; vertex < mesh.vertexCount; ++vertex) {
        const auto end = entries.begin() + start[vertex + 1];
        auto entry = entries.begin() + start[vertex];
        std::sort(entry, end, [](const Entry& a, const Entry& b) { return a.otherCorners < b.otherCorners; });
        while (entry != end) {
            same.clear();
            for (const auto first = entry; entry != end && entry->otherCorners == first->otherCorners; ++entry)
                same.push_back(entry->side);
            if (same.size() > 1) visit(same);
        }
    }
}

}  // namespace levelscope
