#include "gui/model/hands_on.h"

#include <QScopedValueRollback>

#include "compare/forks/resume.h"
#include "compare/forks/what_if.h"
#include "explain/gains.h"

namespace levelscope {
namespace {

EventIndex handsOnStart(const Moment& moment) {
    const Trace& trace = moment.trace();
    const bool isTrialEnd = moment.event().is<TrialEnd>();
    if (moment.state().hasPartition())
        return forkPosition(trace, moment.position() - (isTrialEnd || moment.event().is<End>() ? 1 : 0));
    // Where there is something to be won.
    for (const SearchRecord& search : trace.index.searches) {
        if (search.gain > 0 && trace.index.losingAncestor(search.trial) == 0) return search.begin - 1;
    }
    for (TrialId trial = 0; trial < trace.index.trials.size(); ++trial) {
        if (trace.index.trials[trial].initial != kNoEvent && trace.index.losingAncestor(trial) == 0)
            return trace.index.trials[trial].initial;
    }
    return kNoEvent;
}

}  // namespace

HandsOn::HandsOn(Playback& playback, ViewState& view, QObject* parent)
    : QObject(parent), playback_(playback), view_(view) {
    connect(&playback, &Playback::traceChanged, this, [this] {
        if (!isSwitching_) forget();
    });
}

void HandsOn::start() {
    if (isActive() || playback_.moment() == nullptr || playback_.isRecording()) return;
    start_ = handsOnStart(*playback_.moment());
    if (start_ == kNoEvent) return;
    original_ = playback_.snapshot();
    const auto branch = [trace = original_, position = start_](const TaskControl& control) {
        return std::make_unique<Recorder>(Recorder::branchFrom(*trace, position, control));
    };
    job_.start(branch, [this](std::unique_ptr<Recorder> recorder) {
        recorder_ = std::move(recorder);
        startCut_ = ownCut();
        returnToOwn();
        view_.setOption(&DisplayOptions::gains, true);
        Q_EMIT changed();
    });
}

void HandsOn::stop() {
    if (isActive()) show(original_, start_);
    forget();
}

void HandsOn::forget() {
    job_.cancel();
    original_.reset();
    moves_.clear();
    engineCut_.reset();
    if (!std::exchange(recorder_, nullptr)) return;
    view_.setOption(&DisplayOptions::gains, false);
    Q_EMIT changed();
}

void HandsOn::show(std::shared_ptr<const Trace> trace, EventIndex position) {
    const QScopedValueRollback guard(isSwitching_, true);
    playback_.setTrace(std::move(trace), false, position);
}

void HandsOn::returnToOwn() {
    if (playback_.trace() != recorder_->trace().get()) show(recorder_->trace(), INT64_MAX);
    playback_.goTo(INT64_MAX);
}

void HandsOn::move(NodeId node, BlockId to) {
    if (!isActive()) return;
    returnToOwn();
    const RunState& state = playback_.moment()->state();
    node = state.coarseNodeOf(node);
    if (to >= state.k() || to == state.block(node)) return;
    moves_.emplace_back(node, state.block(node));
    write(node, to);
}

void HandsOn::moveToBestBlock(NodeId node) {
    if (!isActive()) return;
    returnToOwn();
    const RunState& state = playback_.moment()->state();
    node = state.coarseNodeOf(node);
    const Neighbourhood around = neighbourhoodOf(state, node);
    move(node, around.external.empty() ? (state.block(node) + 1) % state.k() : around.external.front().block);
}

void HandsOn::undo() {
    if (moves_.empty()) return;
    returnToOwn();
    const auto [node, from] = moves_.back();
    moves_.pop_back();
    write(node, from);
}

bool HandsOn::showsOwnMoves() const {
    return isActive() && playback_.trace() == recorder_->trace().get() &&
           playback_.position() == playback_.trace()->lastEvent();
}

std::vector<Assignment> HandsOn::movedNodes() const {
    std::vector<Assignment> blocks;
    for (const auto& [node, from] : moves_) blocks.push_back({node, playback_.moment()->state().block(node)});
    return blocks;
}

void HandsOn::write(NodeId node, BlockId to) {
    const RunState& state = playback_.moment()->state();
    const Gain gain = connectivityOf(state, node).gainTo(to);
    EventWriter events = recorder_->writer();
    events.write({Reassign{{node, state.block(node), to, gain}, Reason::ByHand}});
    events.flush();
    playback_.noteGrowth(false);
    playback_.goTo(playback_.trace()->lastEvent());
    Q_EMIT changed();
}

void HandsOn::showEngine() {
    if (!isActive()) return;
    job_.start([trace = original_, position = start_](
                   const TaskControl& control) { return searchWholeBoundary(trace, position, control); },
               [this](const std::shared_ptr<const Trace>& trace) {
                   engineCut_ = trace->index.last.cut;
                   show(trace, start_);
                   // The last search finds nothing, and is worth seeing only if it is the only one.
                   if (!playback_.play(routeThroughImprovements(*trace, start_, false)) && trace->lastEvent() > start_)
                       playback_.play(routeThroughSearch(*trace, start_ + 1, false));
                   Q_EMIT changed();
               });
}

}  // namespace levelscope
