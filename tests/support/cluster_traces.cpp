#include "support/cluster_traces.h"

#include <functional>
#include <set>

#include "base/json.h"
#include "base/random.h"
#include "support/naive_state.h"
#include "support/random_graphs.h"
#include "trace/files/trace_file.h"

namespace levelscope::test {
namespace {

class RandomWriter {
public:
    explicit RandomWriter(std::uint64_t seed)
        : random_(seed),
          graph_(
              randomGraph(seed, 12 + random_.below(30), seed % 2 == 0 ? Weights::Unit : Weights::Small, seed % 3 == 0)),
          k_(2 + random_.below(3)),
          state_(graph_, k_) {}

    std::string write() {
        Json graph;
        for (NodeId node = 0; node < graph_.nodeCount(); ++node)
            graph["node_weights"].push_back(graph_.nodeWeight(node));
        graph_.forEachEdge([&](const Edge& edge) { graph["edges"].push_back({edge.u + 1, edge.v + 1, edge.weight}); });
        Json header{{"type", "run"}, {"version", 3}, {"k", k_}, {"graph", graph}};
        if (chance(2)) header["limits"] = limits();
        text_ = formatJson(header) + '\n';
        for (std::uint32_t cycles = 1 + random_.below(3); cycles > 0; --cycles) withinSpans([&] { cycle(0); });
        line({{"type", "end"}, {"cut", state_.cut()}});
        return text_;
    }

private:
    bool chance(std::uint32_t oneIn) { return random_.below(oneIn) == 0; }

    void line(Json event) {
        if (chance(5)) event["data"] = {{"Round", random_.below(4)}, {"mode", chance(2) ? "a \"b\"" : "ü<i>"}};
        text_ += formatJson(event) + '\n';
    }

    Json limits() {
        Json each;
        for (BlockId block = 0; block < k_; ++block)
            each.push_back(chance(6) ? Json() : Json(graph_.totalNodeWeight() * (12 + random_.below(10)) / 10 / k_));
        return each;
    }

    std::vector<NodeId> shuffledNodes() {
        const std::set all(state_.coarseNodes().begin(), state_.coarseNodes().end());
        std::vector<NodeId> nodes(all.begin(), all.end());
        for (auto left = static_cast<std::uint32_t>(nodes.size()); left > 1; --left)
            std::swap(nodes[left - 1], nodes[random_.below(left)]);
        return nodes;
    }

    BlockId otherBlock(NodeId node) { return (state_.blocks()[node] + 1 + random_.below(k_ - 1)) % k_; }

    void withinSpans(const std::function<void()>& work) {
        if (!chance(3)) return work();
        Json begin{{"type", "span_begin"}, {"name", chance(2) ? "pass" : "Sub <problem>"}};
        if (chance(2)) begin["limits"] = limits();
        line(begin);
        withinSpans(work);
        line({{"type", "span_end"}});
    }

    void cycle(int depth) {
        if (depth < 4 && shuffledNodes().size() > 3 && !chance(8)) {
            if (depth == 1 && state_.cut() == kNoCut && chance(3)) {
                trials();
            } else {
                chance(5) ? contractOnce(depth) : coarsenOnce(depth);
            }
        }
        if (state_.cut() == kNoCut) partition();
        for (std::uint32_t rounds = random_.below(4); rounds > 0; --rounds)
            withinSpans([&] { chance(3) ? static_cast<void>(moveTogether({})) : search(); });
    }

    void trials() {
        for (std::uint32_t trial = 0; trial < 2; ++trial) {
            line({{"type", "trial_begin"}, {"trial", trial}});
            state_.apply({TrialBegin{trial}});
            cycle(2);
            line({{"type", "trial_end"}});
            state_.apply({TrialEnd{trial}});
        }
        const std::uint32_t winner = random_.below(2);
        line({{"type", "trial_choose"}, {"winner", winner}});
        state_.apply({TrialChoose{winner}});
    }

    void contractOnce(int depth) {
        for (const auto& [u, neighbours] : state_.level().edges) {
            for (const auto& [v, weight] : neighbours) {
                if (state_.blocks()[u] != state_.blocks()[v]) continue;
                line({{"type", "contract"}, {"u", v + 1}, {"v", u + 1}});
                state_.apply({Contract{{v, u}}});
                cycle(depth + 1);
                line({{"type", "uncontract"}, {"u", v + 1}, {"v", u + 1}});
                return state_.apply({Uncontract()});
            }
        }
    }

    void coarsenOnce(int depth) {
        std::vector<std::vector<NodeId>> clusters;
        for (const NodeId node : shuffledNodes()) {
            const auto open = std::find_if(clusters.rbegin(), clusters.rend(), [&](const auto& cluster) {
                return state_.blocks()[cluster.front()] == state_.blocks()[node];
            });
            (open == clusters.rend() || chance(2) ? clusters.emplace_back() : *open).push_back(node);
        }
        Json listed = Json::array();
        std::vector<Merge> merges;
        for (const std::vector<NodeId>& cluster : clusters) {
            if (cluster.size() == 1 && chance(2)) continue;
            listed.emplace_back();
            for (const NodeId node : cluster) listed.back().push_back(node + 1);
            for (const NodeId node : std::span(cluster).subspan(1)) merges.push_back({cluster.front(), node});
        }
        line({{"type", "coarsen"}, {"clusters", listed}});
        state_.apply({Coarsen{merges}});
        withinSpans([&] { cycle(depth + 1); });
        state_.apply({Project()});
        line({{"type", "project"}, {"cut", state_.cut()}});
    }

    void partition() {
        std::vector<Assignment> blocks;
        Json listed;
        for (const NodeId node : shuffledNodes()) {
            blocks.push_back({node, static_cast<BlockId>(blocks.size() % k_)});
            listed.push_back({node + 1, blocks.back().block});
        }
        state_.apply({Initial{blocks}});
        line({{"type", "initial"}, {"blocks", listed}, {"cut", state_.cut()}});
    }

    void change(const char* type, NodeId node, BlockId to) {
        const EdgeWeight before = state_.cut();
        state_.apply({Move{{.node = node, .to = to}}});
        line({{"type", type}, {"node", node + 1}, {"to", to}, {"gain", before - state_.cut()}, {"cut", state_.cut()}});
    }

    /// Of these nodes, or else of any few. Returns where those that moved were.
    std::vector<Assignment> moveTogether(std::vector<NodeId> nodes) {
        if (nodes.empty()) {
            nodes = shuffledNodes();
            nodes.resize(std::min<std::size_t>(nodes.size(), random_.below(6)));
        }
        const EdgeWeight before = state_.cut();
        std::vector<Assignment> former;
        Json listed = Json::array();
        for (const NodeId node : nodes) {
            const BlockId to = chance(6) ? state_.blocks()[node] : otherBlock(node);
            if (to != state_.blocks()[node]) former.push_back({node, state_.blocks()[node]});
            state_.apply({Move{{.node = node, .to = to}}});
            listed.push_back({node + 1, to});
        }
        line({{"type", "moves"}, {"blocks", listed}, {"gain", before - state_.cut()}, {"cut", state_.cut()}});
        return former;
    }

    void search() {
        line({{"type", "search_begin"}});
        std::vector<NodeId> unmoved = shuffledNodes();
        std::vector<std::vector<Assignment>> steps;
        for (std::uint32_t count = random_.below(7); count > 0 && unmoved.size() >= 2; --count) {
            const NodeId node = unmoved.back();
            if (chance(5)) {
                steps.push_back(moveTogether({node, unmoved[unmoved.size() - 2]}));
            } else {
                steps.push_back({{node, state_.blocks()[node]}});
                withinSpans([&] { change("move", node, otherBlock(node)); });
            }
            unmoved.resize(unmoved.size() - 2);
        }
        for (; !steps.empty() && !chance(4); steps.pop_back()) {
            for (const auto [node, block] : steps.back()) change("rollback", node, block);
        }
        line({{"type", "search_end"}, {"reason", chance(2) ? "exhausted" : "time is up"}});
    }

    Random random_;
    Graph graph_;
    BlockId k_;
    NaiveState state_;
    std::string text_;
};

}  // namespace

std::vector<std::string> clusterTraceLines() {
    const std::string header =
        R"({"type":"run","version":3,"k":2,"limits":[4,5],"checks":["best_prefix","best_move"],"origin":"on paper",)"
        R"("graph":{"node_weights":[1,1,1,1,1,1],"edges":[[1,2,2],[2,3,2],[3,4,1],[4,5,2],[5,6,2]]}})";
    return {
        header,
        R"({"type":"coarsen","clusters":[[1,3],[5,6]]})",  // 0
        R"({"type":"initial","blocks":[[1,0],[2,1],[4,0],[5,1]],"cut":6})",
        R"({"type":"project","cut":6})",
        R"({"type":"span_begin","name":"swap pass","limits":[3,3],"data":{"round":1}})",
        R"({"type":"moves","blocks":[[1,1],[5,0]],"gain":2,"cut":4})",
        R"({"type":"span_end"})",  // 5
        R"({"type":"search_begin"})",
        R"({"type":"move","node":6,"to":0,"gain":2,"cut":2,"data":{"queue":"left","Size":3}})",
        R"({"type":"move","node":3,"to":1,"gain":1,"cut":1})",
        R"({"type":"move","node":4,"to":1,"gain":-1,"cut":2})",
        R"({"type":"rollback","node":4,"to":0,"cut":1})",  // 10
        R"({"type":"search_end","reason":"timeout","kept":2})",
        R"({"type":"span_begin","name":"V-cycle"})",
        R"({"type":"coarsen","clusters":[[2,1,3],[4,5]]})",
        R"({"type":"project"})",
        R"({"type":"span_end"})",  // 15
        R"({"type":"end","cut":1})",
    };
}

std::string randomClusterText(std::uint64_t seed) {
    return RandomWriter(seed).write();
}

std::shared_ptr<const Trace> randomClusterTrace(std::uint64_t seed) {
    return parseTrace("random.jsonl", randomClusterText(seed)).trace;
}

}  // namespace levelscope::test
