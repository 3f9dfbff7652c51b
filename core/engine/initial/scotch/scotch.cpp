#include "engine/initial/scotch/scotch.h"

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <stdexcept>
#include <string>

#include <scotch.h>

#include "base/classic_locale.h"
#include "base/random.h"
#include "base/text.h"

namespace levelscope {
namespace {

void check(int status, const char* step) {
    if (status != 0) throw std::runtime_error(concat("Scotch failed to ", step));
}

/// Libraries of both widths have the same name, so the one that is loaded need not be the one that was built with.
void requireWidthOfHeader() {
    if (SCOTCH_numSizeof() == sizeof(SCOTCH_Num)) return;
    throw std::runtime_error(concat("Levelscope was built for a Scotch with ", 8 * sizeof(SCOTCH_Num),
                                    "-bit numbers, but the library that is loaded has ", 8 * SCOTCH_numSizeof(),
                                    " bits"));
}

template <typename Object, int (*Init)(Object*), void (*Exit)(Object*)>
class Scoped {
public:
    Scoped() { check(Init(&object_), "start"); }
    ~Scoped() { Exit(&object_); }
    Scoped(const Scoped&) = delete;
    Scoped& operator=(const Scoped&) = delete;

    Object* get() { return &object_; }

private:
    Object object_{};
};

using ScopedGraph = Scoped<SCOTCH_Graph, SCOTCH_graphInit, SCOTCH_graphExit>;
using ScopedContext = Scoped<SCOTCH_Context, SCOTCH_contextInit, SCOTCH_contextExit>;
using ScopedArchitecture = Scoped<SCOTCH_Arch, SCOTCH_archInit, SCOTCH_archExit>;

/// To Scotch, blocks are processors that are all joined to each other, and whose speeds are their shares.
void describeBlocks(ScopedArchitecture& machine, BlockId k, std::span<const double> targets) {
    constexpr double kSpeedOfAll = 1 << 20;
    std::vector<SCOTCH_Num> speeds;
    for (const double target : targets)
        speeds.push_back(std::max<SCOTCH_Num>(static_cast<SCOTCH_Num>(target * kSpeedOfAll), 1));
    const auto count = static_cast<SCOTCH_Num>(targets.empty() ? k : targets.size());
    check(speeds.empty() ? SCOTCH_archCmplt(machine.get(), count)
                         : SCOTCH_archCmpltw(machine.get(), count, speeds.data()),
          "take the blocks");
}

/// Scotch may add and multiply weights in 32 bits, and wants none to be 0.
class WeightScale {
public:
    WeightScale(std::int64_t total, bool hasZeros) {
        constexpr double kRoomyTotal = 1 << 26;
        const double fitting = kRoomyTotal / static_cast<double>(std::max<std::int64_t>(total, 1));
        factor_ = hasZeros ? fitting : std::min(fitting, 1.0);
    }
    SCOTCH_Num operator()(std::int64_t weight) const {
        return std::max<SCOTCH_Num>(static_cast<SCOTCH_Num>(static_cast<double>(weight) * factor_), 1);
    }

private:
    double factor_;
};

/// A graph in Scotch's arrays, in which node v is called position[v].
struct ScotchArrays {
    std::vector<SCOTCH_Num> position;
    std::vector<SCOTCH_Num> firstArc{0};
    std::vector<SCOTCH_Num> nodeWeights;
    std::vector<SCOTCH_Num> targets;
    std::vector<SCOTCH_Num> arcWeights;

    ScotchArrays(const Graph& graph, const std::vector<NodeId>& order, EdgeWeight cutStep) : position(order.size()) {
        bool hasZeros = false;
        for (NodeId i = 0; i < graph.nodeCount(); ++i) {
            position[order[i]] = static_cast<SCOTCH_Num>(i);
            hasZeros |= graph.nodeWeight(i) == 0;
        }
        const WeightScale scaleNode(graph.totalNodeWeight(), hasZeros);
        const WeightScale scaleEdge(graph.totalEdgeWeight() / cutStep, false);
        firstArc.reserve(order.size() + 1);
        nodeWeights.reserve(order.size());
        targets.reserve(2 * graph.edgeCount() + 1);
        arcWeights.reserve(2 * graph.edgeCount() + 1);
        for (const NodeId node : order) {
            graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                targets.push_back(position[neighbour]);
                arcWeights.push_back(scaleEdge(weight / cutStep));
            });
            firstArc.push_back(static_cast<SCOTCH_Num>(targets.size()));
            nodeWeights.push_back(scaleNode(graph.nodeWeight(node)));
        }
    }
};

}  // namespace

class Scotch::Strategy {
public:
    Strategy() {
        requireWidthOfHeader();
        check(SCOTCH_stratInit(&strategy_), "start");
    }
    ~Strategy() { SCOTCH_stratExit(&strategy_); }
    Strategy(const Strategy&) = delete;
    Strategy& operator=(const Strategy&) = delete;

    SCOTCH_Strat* get() { return &strategy_; }

private:
    SCOTCH_Strat strategy_{};
};

Scotch::Scotch(BlockId k, double imbalance, EdgeWeight cutStep, Effort effort)
    : k_(k), cutStep_(cutStep), effort_(effort), strategy_(std::make_unique<Strategy>()) {
    const ClassicLocale decimalPoint;  // Scotch prints the imbalance into a text, and parses that
    imbalance = std::clamp(imbalance, 0.001, 1.0);
    if (effort == Effort::QuickAttempt) {
        // Recursive bisection with one multilevel run each, from four grown starts; then k-way FM.
        const std::string balance = concat("bal=", imbalance);
        const std::string fm = concat("f{", balance, ",move=40}");
        const std::string text =
            concat("r{job=t,map=t,poli=S,", balance, ",sep=m{vert=80,low=h{pass=4}", fm, ",asc=", fm, "}}", fm);
        check(SCOTCH_stratGraphMap(strategy_->get(), text.c_str()), "read its strategy");
        return;
    }
    check(SCOTCH_stratGraphMapBuild(strategy_->get(), SCOTCH_STRATDEFAULT, static_cast<SCOTCH_Num>(k), imbalance),
          "build its strategy");
}

Scotch::~Scotch() = default;

std::vector<BlockId> Scotch::partition(const Graph& graph, std::span<const double> targets, std::uint64_t seed) const {
    Random random(seed);
    std::vector<NodeId> order(graph.nodeCount());
    std::iota(order.begin(), order.end(), 0);
    if (effort_ != Effort::Default) random.shuffle(std::span(order));  // seeds alone give few different results
    ScotchArrays arrays(graph, order, cutStep_);

    // Only a context with one thread and a generator of its own repeats its results.
    ScopedContext context;
    check(SCOTCH_contextOptionSetNum(context.get(), SCOTCH_OPTIONNUMDETERMINISTIC, 1), "set an option");
    check(SCOTCH_contextRandomClone(context.get()), "make a random generator");
    SCOTCH_contextRandomSeed(context.get(), static_cast<SCOTCH_Num>(random.below(INT32_MAX)));
    SCOTCH_contextRandomReset(context.get());
    check(SCOTCH_contextThreadSpawn(context.get(), 1, nullptr), "set its threads");

    ScopedGraph source;
    check(SCOTCH_graphBuild(source.get(), 0, static_cast<SCOTCH_Num>(order.size()), arrays.firstArc.data(), nullptr,
                            arrays.nodeWeights.data(), nullptr, arrays.firstArc.back(), arrays.targets.data(),
                            arrays.arcWeights.data()),
          "take the graph");
    ScopedGraph bound;
    check(SCOTCH_contextBindGraph(context.get(), source.get(), bound.get()), "bind the graph");
    std::vector<SCOTCH_Num> parts(order.size());
    ScopedArchitecture machine;
    describeBlocks(machine, k_, targets);
    check(SCOTCH_graphMap(bound.get(), machine.get(), strategy_->get(), parts.data()), "partition the graph");

    std::vector<BlockId> blocks(order.size());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        blocks[node] = static_cast<BlockId>(parts[arrays.position[node]]);
        check(blocks[node] >= k_ ? 1 : 0, "give every node a block");
    }
    return blocks;
}

}  // namespace levelscope
