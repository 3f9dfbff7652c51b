#include "gui/model/run_slot.h"

#include <QFileInfo>
#include <numeric>

#include "base/errors.h"
#include "base/text.h"
#include "compare/forks/resume.h"
#include "compare/sides.h"
#include "explain/schemes/metis/metis_explainer.h"
#include "io/formats/partitions/partition_file.h"
#include "options/conflicts.h"
#include "trace/files/trace_file.h"
#include "widgets/common/words.h"

namespace levelscope {

RunSlot::RunSlot(const Resources& resources, Messages& messages, QObject* parent)
    : QObject(parent), resources_(resources), messages_(messages) {
    connect(&liveRun_, &LiveRun::finished, this, [this] {
        if (const std::string why = whyMetisWasNotFollowed(*playback.trace()); !why.empty())
            messages_.warnAboutRun("Only the result of METIS is shown, since " + qt(why) + '.');
        checkResult();
    });
    connect(&liveRun_, &LiveRun::interrupted, this, [this](const QString& message) {
        messages_.post(
            {.kind = Notice::Kind::Warning, .text = message, .status = ExitStatus::BadInput, .isAboutRun = true});
    });
    const auto announceFork = [this] {
        if (playback.trace()->header.fork) Q_EMIT forkEnded(liveTrace());
    };
    connect(&liveRun_, &LiveRun::finished, this, announceFork);
    connect(&liveRun_, &LiveRun::interrupted, this, announceFork);
    connect(&liveRun_, &LiveRun::failed, this, [this](const QString& message) {
        messages_.post({.kind = Notice::Kind::Error, .text = "The run failed: " + message, .isAboutRun = true});
    });
    connect(&job_, &Job::failed, &messages, &Messages::postError);
    connect(&playback, &Playback::traceGrew, this, &RunSlot::seekGoal);
    connect(&playback, &Playback::positionChanged, this, [this] {
        if (playback.position() != kBeforeStart) goal_.reset();
        beyondEnd_.reset();
    });
}

void RunSlot::run(const Input& input, const Setting& setting) {
    const TraceHeader header = TraceHeader::ofRun(resolveOptions(input->graph, setting.options));
    goal_.reset();
    if (setting.kind == Setting::Kind::ScotchAlone) {
        const auto partition = [input, options = setting.options](const TaskControl&) {
            return traceOfScotchAlone(input, options);
        };
        return job_.start(partition, [this](std::shared_ptr<const Trace> trace) { show(std::move(trace), INT64_MAX); });
    }
    job_.cancel();
    markers.clearBookmarks();
    liveRun_.start(input, header, resources_);
}

void RunSlot::fork(const Moment& moment, const RunOptions& options, std::vector<Assignment> movesByHand) {
    const Input input = moment.trace().input;
    const EventIndex position = forkPosition(moment.trace(), moment.position());
    TraceHeader header = TraceHeader::ofRun(resolveOptions(input->graph, options));
    header.fork = {std::max<EventIndex>(position, 0), movesByHand};
    // The ties must fall as in the original, whose file may state a smaller step.
    header.parameters.cutStep = std::gcd(header.parameters.cutStep, moment.trace().parameters().cutStep);
    header.parameters.renumbers = header.parameters.renumbers && moment.trace().parameters().renumbers;
    const auto prepare = [trace = std::make_shared<const Trace>(moment.trace()), position,
                          moves = std::move(movesByHand)](const TaskControl&) {
        const Replay replay(trace, position);
        ResumePoint resume = resumePointAt(replay);
        for (const auto& [node, block] : moves)
            resume.movesByHand.emplace_back(replay.state().coarseNodeOf(node), block);
        return resume;
    };
    job_.start(prepare, [this, input, header](ResumePoint resume) {
        markers.clearBookmarks();
        liveRun_.start(input, header, resources_, std::move(resume));
    });
}

void RunSlot::load(const Input& input, const QString& path, const RunOptions& options,
                   std::optional<BlockId> firstBlock) {
    const auto read = [input, path, options, firstBlock, budget = resources_.memoryBudget](const TaskControl& control) {
        if (!isTraceFile(toPath(path))) {
            const PartitionFile partition = readPartition(toPath(path), *input, firstBlock);
            RunOptions ofFile = options;
            ofFile.k = 1;  // the file's blocks decide
            return std::pair(TraceFile{traceOfPartition(input, ofFile, partition.blocks,
                                                        pathText(QFileInfo(path).fileName()).toStdString())},
                             partition.warning);
        }
        TraceFile file = readTrace(toPath(path), {budget, control, input->encoding});
        if (file.trace->graph() != input->graph)
            throw FileError(toPath(path), "this trace is of another graph than the open one");
        return std::pair(std::move(file), std::string());
    };
    job_.start(read, [this, input, options, firstBlock,
                      source = SourceFile::of(path)](std::pair<TraceFile, std::string> loaded) {
        auto [file, emptyFirstBlock] = std::move(loaded);
        show(file.trace, INT64_MAX);
        setFacts({toPath(source.path).filename()});
        loadedFile_ = {source.path, options, firstBlock};
        if (file.trace->events.size() > 2 || !file.trace->index.hasEnd) Q_EMIT traceLoaded(source);
        markers.load(std::move(file.extras.annotations));
        for (const std::string& warning : file.warnings) messages_.warn(qt(warning));
        if (emptyFirstBlock.empty()) return;
        messages_.warnAboutRun(qt(emptyFirstBlock),
                               {{"Count blocks from 1", [=, this] { load(input, source.path, options, 1); }}});
    });
}

void RunSlot::show(std::shared_ptr<const Trace> trace, EventIndex position) {
    stopWork();
    markers.clearBookmarks();
    playback.setTrace(std::move(trace), false, position);
}

void RunSlot::replaceTrace(std::shared_ptr<const Trace> trace) {
    const EventIndex position = positionToKeep();
    const std::string file = facts().file;
    const std::optional<LoadedFile> loaded = loadedFile();
    stopWork();
    playback.setTrace(std::move(trace), false, position);
    keepPosition(position);
    setFacts({file});
    loadedFile_ = loaded;
}

EventIndex RunSlot::positionToKeep() const {
    const bool isAtEnd = playback.position() >= 0 && playback.position() == playback.trace()->lastEvent();
    return beyondEnd_.value_or(isAtEnd ? INT64_MAX : playback.position());
}

void RunSlot::keepPosition(EventIndex position) {
    goToWhenRecorded(position);
    const Trace* trace = playback.trace();
    if (trace != nullptr && !playback.isRecording() && !trace->index.hasEnd && position >= trace->lastEvent())
        beyondEnd_ = position;
}

void RunSlot::setFacts(RunFacts facts) {
    if (!hasFacts()) loadedFile_.reset();
    facts_ = std::move(facts);
    factsOf_ = liveTrace();
    Q_EMIT factsChanged();
}

void RunSlot::swapWith(RunSlot& other) {
    stopWork();
    other.stopWork();
    markers.swapBookmarks(other.markers);
    const std::shared_ptr<const Trace> own = liveTrace();
    const std::array facts{this->facts(), other.facts()};
    const std::array loaded{loadedFile(), other.loadedFile()};
    const EventIndex ownPosition = playback.position();
    playback.setTrace(other.liveTrace(), false, other.playback.position());
    other.playback.setTrace(own, false, ownPosition);
    setFacts(facts[1]);
    other.setFacts(facts[0]);
    loadedFile_ = loaded[1];
    other.loadedFile_ = loaded[0];
}

void RunSlot::stopWork() {
    job_.cancel();
    liveRun_.drop();
    goal_.reset();
    beyondEnd_.reset();
}

void RunSlot::goToWhenRecorded(EventIndex position) {
    goal_ = position;
    seekGoal();
}

void RunSlot::seekGoal() {
    if (!goal_ || playback.trace() == nullptr || (playback.isRecording() && *goal_ > playback.trace()->lastEvent()))
        return;
    const EventIndex goal = *goal_;
    goal_.reset();
    playback.goTo(goal);
}

std::optional<Setting> RunSlot::repeatableSetting() const {
    const Trace* trace = playback.trace();
    return trace != nullptr && trace->index.hasEnd ? settingThatMade(*trace) : std::nullopt;
}

void RunSlot::checkResult() {
    const auto explain = [trace = playback.snapshot()](const TaskControl&) {
        const RunParameters& parameters = trace->parameters();
        const Replay replay(trace, trace->lastEvent());
        const bool isBalanced = replay.state().overload(parameters.limits) == 0;
        if (isBalanced && !parameters.constraints().connected) return QString();
        const QString why =
            qt(explainShortfall(trace->graph(), parameters,
                                measurePartition(trace->graph(), replay.state().inputBlocks(), parameters.k())));
        return why.isEmpty() ? why
                             : (isBalanced ? "The result misses a constraint: " : "The result is not balanced: ") + why;
    };
    if (job_.isRunning()) return;  // this run is about to be replaced
    job_.start(explain, [this](const QString& why) {
        if (!why.isEmpty())
            messages_.post(
                {.kind = Notice::Kind::Warning, .text = why, .status = ExitStatus::Unbalanced, .isAboutRun = true});
    });
}

}  // namespace levelscope
