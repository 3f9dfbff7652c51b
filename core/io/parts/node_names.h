#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// Numbers names in the order in which they first come up.
class NodeNames {
public:
    /// The name's number, which is new if the name is.
    NodeId add(std::string_view name);
    /// kNoNode for a name that was not added.
    NodeId find(std::string_view name) const { return slots_[slotOf(name, hashOf(name))].node; }

    NodeId size() const { return static_cast<NodeId>(names_.size()); }
    const std::vector<std::string>& all() const { return names_; }
    std::vector<std::string> release() && { return std::move(names_); }

private:
    struct Slot {
        NodeId node = kNoNode;
        std::uint32_t hash = 0;
    };

    static std::uint32_t hashOf(std::string_view name);
    std::size_t slotOf(std::string_view name, std::uint32_t hash) const;
    void grow();

    std::vector<std::string> names_;
    /// Open addressing, at most half full. A node-based map would take most of an edge list's reading time.
    std::vector<Slot> slots_ = std::vector<Slot>(16);
};

NodeNames namesOf(std::span<const std::string> labels);

/// The labels, or none where they only repeat the numbers 1 to n.
std::vector<std::string> unlessPlain(std::vector<std::string> labels);

/// Each label less `base`, where the labels are the numbers from `base` on in some order; else nothing.
std::vector<NodeId> asPermutation(std::span<const std::string> labels, NodeId base);

}  // namespace levelscope
