#include "trace/files/constraints_json.h"

#include "base/text.h"

namespace levelscope {
namespace {

NodeBlocks nodeBlocksFromJson(const Json& run, std::string_view key, NodeId nodeCount, BlockId k) {
    if (!has(run, key)) return {};
    std::vector<BlockId> blocks(nodeCount, kNoBlock);
    const std::string node = concat("a node in ", quote(key));
    const std::string block = concat("a block in ", quote(key));
    for (const Json& entry : listMember(run, key)) {
        if (!entry.is_array() || entry.size() != 2)
            throw JsonError(concat(quote(key), " must be a list of [node, block]"));
        blocks[integerValue(entry[0], node, 1, nodeCount) - 1] =
            static_cast<BlockId>(integerValue(entry[1], block, 0, k - 1));
    }
    return NodeBlocks(std::move(blocks));
}

Json nodeBlocksToJson(const NodeBlocks& blocks) {
    Json list = Json::array();
    for (NodeId node = 0; node < blocks.all().size(); ++node) {
        if (blocks.has(node)) list.push_back({node + 1, blocks[node]});
    }
    return list;
}

}  // namespace

void addConstraintsToJson(const Constraints& constraints, Json& run) {
    if (constraints.connected) run["connected"] = true;
    if (!constraints.fixed.empty()) run["fixed"] = nodeBlocksToJson(constraints.fixed);
    if (!constraints.start.empty()) run["start"] = nodeBlocksToJson(constraints.start);
}

void readConstraintsFromJson(const Json& run, NodeId nodeCount, BlockId k, Constraints& constraints) {
    if (has(run, "connected")) constraints.connected = member(run, "connected") == true;
    constraints.fixed = nodeBlocksFromJson(run, "fixed", nodeCount, k);
    constraints.start = nodeBlocksFromJson(run, "start", nodeCount, k);
    if (!constraints.start.empty() && constraints.start.count() != nodeCount)
        throw JsonError("'start' must give each node a block");
}

}  // namespace levelscope
