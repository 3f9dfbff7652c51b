#include "trace/query/twin_trials.h"

#include <algorithm>

namespace levelscope {
namespace {

/// What the contractions at the start of a trial come to.
struct Clustering {
    /// Each node that took part, ascending, with the lowest node of its cluster.
    std::vector<std::pair<NodeId, NodeId>> members;
    EventIndex lastEvent = 0;
};

/// `cluster` is scratch space with an entry for each node.
Clustering readClustering(const Trace& trace, const TrialRecord& trial, std::vector<NodeId>& cluster) {
    Clustering result{.lastEvent = trial.begin};
    std::vector<Merge> contractions;
    std::vector<NodeId> nodes;
    for (EventReader reader(trace.events); result.lastEvent < trace.lastEvent(); ++result.lastEvent) {
        const auto* contraction = reader[result.lastEvent + 1].as<Contract>();
        if (contraction == nullptr) break;
        contractions.push_back(contraction->pair);
        nodes.insert(nodes.end(), {contraction->pair.u, contraction->pair.v});
    }
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

    // Which node of a cluster stays depends on the order of the contractions, so the lowest names it instead.
    for (const NodeId node : nodes) cluster[node] = node;
    for (const auto& [u, v] : contractions) cluster[u] = std::min(cluster[u], cluster[v]);
    for (auto undone = contractions.rbegin(); undone != contractions.rend(); ++undone)
        cluster[undone->v] = cluster[undone->u];
    for (const NodeId node : nodes) result.members.emplace_back(node, cluster[node]);
    return result;
}

}  // namespace

std::vector<SiblingTrials> compareSiblingTrials(const Trace& trace, const TaskControl& control) {
    const std::vector<TrialRecord>& trials = trace.index.trials;
    std::vector<NodeId> scratch(trace.graph().nodeCount());
    std::vector<SiblingTrials> pairs;
    for (const TrialRecord& parent : trials) {
        control.throwIfCancelled();
        if (parent.children.size() != 2) continue;
        const TrialId first = parent.children.front();
        const TrialId second = parent.children.back();
        const Clustering a = readClustering(trace, trials[first], scratch);
        const Clustering b = readClustering(trace, trials[second], scratch);
        if (b.lastEvent < trace.lastEvent())
            pairs.push_back({first, second, !a.members.empty() && a.members == b.members, b.lastEvent});
    }
    return pairs;
}

}  // namespace levelscope
