#include "io/parts/node_references.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "io/parts/node_names.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// Both of these stop at the first reference that means no node.
std::vector<NodeId> resolveAsLabels(std::span<const NodeReference> references, std::span<const std::string> labels) {
    const NodeNames names = namesOf(labels);
    std::vector<NodeId> nodes;
    if (names.size() != references.size()) return nodes;
    for (const NodeReference& reference : references) {
        const NodeId node = names.find(reference.name);
        if (node == kNoNode) break;
        nodes.push_back(node);
    }
    return nodes;
}

std::vector<NodeId> resolveAsNumbers(std::span<const NodeReference> references) {
    const auto isZero = [](const NodeReference& reference) { return parseDouble(reference.name) == 0.0; };
    const double base = std::any_of(references.begin(), references.end(), isZero) ? 0 : 1;
    std::vector<NodeId> nodes;
    for (const NodeReference& reference : references) {
        const double node = parseDouble(reference.name).value_or(-1) - base;
        const bool isInRange = node >= 0 && node < static_cast<double>(references.size());
        if (!isInRange || node != static_cast<NodeId>(node)) break;
        nodes.push_back(static_cast<NodeId>(node));
    }
    return nodes;
}

}  // namespace

std::vector<NodeId> resolveReferences(const TextFile& file, std::span<const NodeReference> references,
                                      std::span<const std::string> labels) {
    std::vector<NodeId> nodes = resolveAsLabels(references, labels);
    if (nodes.size() < references.size()) {
        std::vector<NodeId> numbered = resolveAsNumbers(references);
        if (numbered.size() > nodes.size()) nodes.swap(numbered);
    }
    if (nodes.size() < references.size()) {
        const NodeReference& stray = references[nodes.size()];
        throw FileError(
            file.name, stray.line,
            concat("there is no node ", quote(stray.name), " in a graph of ", counted(references.size(), "node")));
    }
    std::vector<bool> seen(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (seen[nodes[i]]) {
            throw FileError(file.name, references[i].line,
                            concat("node ", quote(references[i].name), " is listed twice"));
        }
        seen[nodes[i]] = true;
    }
    return nodes;
}

}  // namespace levelscope
