#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "base/errors.h"
#include "base/random.h"
#include "compare/alignment.h"
#include "compare/diagnosis/diagnosis_report.h"
#include "compare/forks/resume.h"
#include "explain/narration.h"
#include "explain/queues.h"
#include "explain/summaries.h"
#include "section_mutator.h"
#include "trace/check/check_trace.h"
#include "trace/files/jsonl.h"
#include "trace/files/lvt.h"
#include "trace/query/hits.h"
#include "trace/query/key_frames.h"
#include "trace/query/navigation.h"
#include "trace/query/node_history.h"
#include "trace/query/outline.h"
#include "trace/query/v_cycles.h"
#include "trace/query/work.h"

// An input is a trace file in either form, as those in tests/trace/fixtures are.

using namespace levelscope;

namespace {

constexpr std::size_t kMemoryBudget = std::size_t{16} << 20;
constexpr int kVisits = 12;

void require(bool holds) {
    if (!holds) std::abort();
}

/// Asks what the window asks at a position.
void inspect(const Moment& moment, Random& random) {
    const Replay& replay = moment.replay();
    const Trace& trace = replay.trace();
    const EventIndex position = replay.position();
    const CoarseGraph level = buildCoarseGraph(replay.state());
    rankEdges(replay, level, 3);
    narrate(moment);
    pseudocodeAt(moment);
    queuesAt(moment);
    describePhase(trace, position);
    if (position >= 0) summarize(trace, position, moment.event());
    explainNode(trace, position, random.below(trace.graph().nodeCount()));
    resumePointAt(replay);

    Navigator navigator(trace, random.below(2) == 0);
    const auto stride = static_cast<Stride>(random.below(static_cast<std::uint32_t>(Stride::Improvement) + 1));
    const EventIndex next = navigator.step(position, stride, Direction::Forward).value_or(trace.lastEvent());
    const EventIndex previous = navigator.step(position, stride, Direction::Backward).value_or(kBeforeStart);
    require(kBeforeStart <= previous && previous <= position && position <= next && next <= trace.lastEvent());
    navigator.findLevel(position, random.below(trace.graph().nodeCount()));
}

EventIndex countLeaves(const Trace& trace, const OutlineItem& item) {
    EventIndex count = item.kind == OutlineItem::Kind::Event ? 1 : 0;
    for (const OutlineItem& part : partsOf(trace, item)) count += countLeaves(trace, part);
    return count;
}

void exercise(const TraceFile& file, Random& random) {
    const Trace& trace = *file.trace;
    checkTrace(trace, {}, {Check::BestPrefix, Check::BestMove, Check::ConnectedClusters});
    for (const CyclePhases& phases : findCycles(trace)) readCycle(trace, phases);
    require(countLeaves(trace, {.range = {0, trace.lastEvent()}}) == trace.events.size());
    findHits(trace, Condition("involves(2) or data.round > level or name == pass or reason == 'a'"));
    alignPosition(trace, trace.lastEvent() / 2, trace);
    summarizeWork(trace);
    measureHeat(trace);
    std::vector<BlockId> reference(trace.graph().nodeCount());
    for (BlockId& block : reference) block = random.below(trace.parameters().k());
    reportDiagnosis(trace, diagnose(file.trace, reference));
    chooseKeyFrames(trace, {kBeforeStart, trace.lastEvent()}, 10);

    std::string text = jsonlHeader(trace.header, *trace.input, &file.extras);
    EventValues values(trace);
    forEachEvent(trace.events, {}, [&](EventIndex index, const Event& event) {
        values.advanceTo(index, event);
        appendJsonlEvent(text, values, trace.graph().units(), false);
    });

    Replay replay(file.trace);
    for (int visit = 0; visit < kVisits; ++visit) {
        replay.seek(kBeforeStart + random.below(static_cast<std::uint32_t>(trace.events.size() + 1)));
        Replay stepped(file.trace);
        while (stepped.position() < replay.position()) stepped.seek(stepped.position() + 1);
        require(replay.state().cut() == stepped.state().cut() &&
                replay.state().mergeCount() == stepped.state().mergeCount() &&
                replay.state().inputBlocks() == stepped.state().inputBlocks());
        inspect(Moment(file.trace, replay.position()), random);
    }
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t maxSize,
                                               unsigned seed) {
    return mutateSections(kLvtMagic, data, size, maxSize, seed);
}

/// Any bytes are either refused with a FileError, or open as a trace that can be replayed, queried and checked.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    TraceFile file;
    try {
        file = parseTrace("fuzz", std::string(reinterpret_cast<const char*>(data), size), {kMemoryBudget});
    } catch (const FileError&) {
        return 0;
    }
    Random random(size);
    exercise(file, random);
    return 0;
}
