#include "io/parts/node_names.h"

#include <functional>

#include "base/text.h"

namespace levelscope {

std::uint32_t NodeNames::hashOf(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

std::size_t NodeNames::slotOf(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot& slot = slots_[at];
        if (slot.node == kNoNode || (slot.hash == hash && names_[slot.node] == name)) return at;
    }
}

NodeId NodeNames::add(std::string_view name) {
    if (2 * names_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hashOf(name);
    Slot& slot = slots_[slotOf(name, hash)];
    if (slot.node == kNoNode) {
        slot = {size(), hash};
        names_.emplace_back(name);
    }
    return slot.node;
}

void NodeNames::grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.node != kNoNode) slots_[slotOf(names_[slot.node], slot.hash)] = slot;
    }
}

NodeNames namesOf(std::span<const std::string> labels) {
    NodeNames names;
    for (const std::string& label : labels) names.add(label);
    return names;
}

std::vector<std::string> unlessPlain(std::vector<std::string> labels) {
    for (std::size_t node = 0; node < labels.size(); ++node) {
        if (labels[node] != concat(node + 1)) return labels;
    }
    return {};
}

std::vector<NodeId> asPermutation(std::span<const std::string> labels, NodeId base) {
    std::vector<NodeId> nodes;
    std::vector<bool> seen(labels.size());
    for (const std::string& label : labels) {
        const NodeId node = parseNumber<NodeId>(label).value_or(kNoNode) - base;
        if (node >= labels.size() || seen[node] || label != concat(base + node)) return {};
        seen[nodes.emplace_back(node)] = true;
    }
    return nodes;
}

}  // namespace levelscope
