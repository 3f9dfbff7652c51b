#include "gui/learn/staging.h"

namespace levelscope {
namespace {

/// The node, the edge or the two swapped nodes of an event.
Pick subjectOf(const Trace& trace, EventIndex index) {
    if (index < 0) return {};
    EventReader reader(trace.events);
    const Event& event = reader[index];
    if (const auto* moves = event.as<Moves>(); moves != nullptr && moves->transfers.size() == 2)
        return {moves->transfers[0].node, moves->transfers[1].node};
    return {event.node(), event.pair() != nullptr ? event.pair()->v : kNoNode};
}

}  // namespace

void showMoment(SessionModel& model, Loader& loader, const LoadedRun& loaded, const LessonStep& step,
                EventIndex position) {
    // Lessons speak of discs and lines, and ask for clicks on edges.
    if (model.first.playback.trace() != loaded.run.trace.get())
        loader.adopt(loaded.document, {.view = {ViewKind::Flat}});
    if (model.view.kind() != ViewKind::Flat) model.view.setRequest({ViewKind::Flat});
    if (step.compares && model.second.playback.trace() != loaded.run.other.get()) model.second.show(loaded.run.other);
    model.first.playback.goTo(position);
}

void dressScene(SessionModel& model, const LessonStep& step, const PreparedStep& prepared, bool isAnswered) {
    constexpr double kSecondsToWatch = 10;
    Playback& playback = model.first.playback;
    // What a question is about is pointed out, unless finding it is the task.
    const bool pointsOut = step.task == Task::Number && !isAnswered && !step.plays;
    model.selection.select(pointsOut ? subjectOf(*playback.trace(), prepared.event) : Pick());
    model.view.setCamera({});
    model.view.setOption(&DisplayOptions::gains, step.show.gains);
    playback.setSkipsLosingTrials(step.compares);
    concealFuture(model,
                  !isAnswered && isGraded(step.task) && step.task != Task::BetterPreset && step.task != Task::CutBelow);
    if (step.task == Task::Reach)
        playback.setSpeed(static_cast<double>(prepared.goal - prepared.position) / kSecondsToWatch);
}

void clearScene(SessionModel& model) {
    concealFuture(model, false);
    model.view.setOption(&DisplayOptions::gains, false);
}

void concealFuture(SessionModel& model, bool conceals) {
    for (RunSlot* slot : {&model.first, &model.second}) slot->playback.setConcealsFuture(conceals);
}

const SearchRecord& searchOf(const LoadedRun& loaded, const PreparedStep& prepared) {
    return *loaded.run.trace->index.searchAt(prepared.event);
}

double paceOf(const SearchRecord& search) {
    constexpr double kLongestSeconds = 20;
    return std::max(1.0, static_cast<double>(search.end - search.begin) / kLongestSeconds);
}

Pick anyCutEdge(const RunState& state) {
    const std::vector<BlockId> blocks = state.inputBlocks();
    Pick cutEdge;
    state.input().forEachEdge([&](const Edge& edge) {
        if (cutEdge.isEmpty() && blocks[edge.u] != blocks[edge.v]) cutEdge = {edge.u, edge.v};
    });
    return cutEdge;
}

}  // namespace levelscope
