#include "base/text.h"
#include "benchmarks/bench.h"
#include "compare/sides.h"
#include "io/files/files.h"
#include "io/formats/partitions/partition_file.h"
#include "io/read_graph.h"
#include "io/write_graph.h"
#include "trace/check/check_trace.h"
#include "trace/replay/replay.h"

namespace levelscope::test {

void measureMetis(const Bench& bench) {
    printHead("The preset metis against gpmetis, over 3 seeds",
              {"k", "runs", "followed", "same partition", "violations", "within the limit", "levels"});
    for (const BlockId k : {2, 8, 64}) {
        std::size_t runs = 0;
        std::size_t followed = 0;
        std::size_t same = 0;
        std::size_t violations = 0;
        std::size_t balanced = 0;
        std::set<NodeId> depths;
        for (const std::string& name : bench.graphNames()) {
            // METIS's result depends on the order of the neighbours, which Levelscope sorts.
            const auto input = std::make_shared<const InputGraph>(readGraph(bench.graph(name)).input);
            const std::string sorted = bench.scratch("sorted.graph");
            writeGraph(sorted, input->graph, {});
            for (const std::uint64_t seed : {1, 2, 3}) {
                runProcess({"gpmetis", "-ufactor=30", concat("-seed=", seed), sorted, concat(k)});
                const auto trace = recordRun(input, {.k = k, .preset = presets::kMetis, .seed = seed});
                const Replay result(trace, trace->lastEvent());
                ++runs;
                followed += trace->index.spans.empty() ? 0 : 1;
                same += formatPartition(result.state().inputBlocks()) == readFile(concat(sorted, ".part.", k)) ? 1 : 0;
                violations += checkTrace(*trace).violationCount;
                balanced += trace->parameters().limits.overload(result.state().blockWeights()) == 0 ? 1 : 0;
                depths.insert(trace->index.deepestLevel);
            }
        }
        printRow({concat(k), concat(runs), concat(followed), concat(same), concat(violations), concat(balanced),
                  concat(*depths.begin(), " to ", *depths.rbegin())});
    }
}

}  // namespace levelscope::test
