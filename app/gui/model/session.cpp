#include "gui/model/session.h"

#include <cmath>

#include "base/errors.h"
#include "io/read_graph.h"
#include "runs/run_experiment.h"
#include "widgets/common/paths.h"
#include "widgets/common/words.h"

namespace levelscope {

Session::Session(const Resources& resources) : resources_(resources) {
    for (Job* job : {&readJob_, &saveJob_, &timingJob_}) {
        job->setThreads(resources.threads);
        connect(job, &Job::failed, this, &Session::reportFailure);
    }
    for (RunSlot* slot : {&first, &second}) connect(slot, &RunSlot::notice, this, &Session::notice);
    connect(&first.playback, &Playback::traceChanged, this, [this] {
        if (const Trace* trace = first.playback.trace()) takeOptionsOf(*trace);
    });
    connect(&drawings, &DrawingSupply::failed, this, &Session::reportFailure);
    connect(&drawings, &DrawingSupply::cancelled, this, [this] {
        const auto resume = [this] { view.setRequest(view.request()); };
        Q_EMIT notice({Notice::Kind::Hint, "The graph has no layout yet.", {}, {{"Lay it out", resume}}});
    });
    connect(&drawings, &DrawingSupply::finished, this, [this] {
        if (!timingJob_.isRunning() && !comparison.seconds(0)) timeBothRuns();
    });
    connect(&comparison, &Comparison::outcomeChanged, this, &Session::timeBothRuns);
}

void Session::open(const QString& path, const ReadOptions& options, const Arrival& arrival) {
    const auto read = [path, options, budget = resources_.memoryBudget](const TaskControl& control) {
        ReadOptions controlled = options;
        controlled.control = control;
        return readDocument(path, controlled, budget);
    };
    load(read, arrival);
    reopen_ = [this, path, options, arrival](const std::function<void(ReadOptions&)>& change) {
        ReadOptions changed = options;
        change(changed);
        open(path, changed, arrival);
    };
}

void Session::load(Loader loader, const Arrival& arrival) {
    reopen_ = nullptr;
    readJob_.start(std::move(loader), [this, arrival](Document document) {
        if (mayDiscardBothRuns()) adopt(std::move(document), arrival);
    });
}

void Session::adopt(Document document, const Arrival& arrival) {
    const bool isSameGraph = document.input == document_.input && view.drawing();
    document_ = std::move(document);
    options_.epsilon = std::exchange(usersEpsilon_, std::nullopt).value_or(options_.epsilon);
    second.show(nullptr);
    first.show(std::exchange(document_.trace, nullptr));
    if (!isSameGraph) {
        selection.clear();
        drawings.setDocument(document_, arrival.view);
    }
    if (first.playback.trace() != nullptr) first.markers.load(document_.annotations);

    // What was under "advanced" was for the graph before.
    RunOptions options =
        document_.options.value_or(RunOptions{options_.k, options_.epsilon, options_.preset, options_.seed});
    const NodeId nodeCount = document_.input->graph.nodeCount();
    if (options.k > nodeCount / 3) options.k = std::min(2U, nodeCount);  // it was meant for a larger graph
    if (arrival.adjust) options = arrival.adjust(options);
    Q_EMIT documentChanged();
    for (const std::string& warning : document_.warnings)
        Q_EMIT notice({Notice::Kind::Warning, qt(warning), {}, offersToReopen(qt(warning))});
    if (arrival.view.source == PositionSource::File && !document_.hasCoordinates())
        Q_EMIT notice(
            {Notice::Kind::Warning, "The graph has no coordinates of its own, so the computed layout is used."});
    if (first.playback.trace() == nullptr) {
        options_ = options;
        if (arrival.runs) setOptions(options);
        if (arrival.runs && first.playback.trace() == nullptr) setOptions({.k = std::min(2U, nodeCount)});
    }
    if (arrival.then) arrival.then();
}

void Session::setOptions(const RunOptions& options) {
    const bool wasAtEnd = first.playback.trace() != nullptr && first.playback.trace()->index.hasEnd &&
                          first.playback.position() == first.playback.trace()->lastEvent();
    const std::optional<Setting> other = secondSideFollowing(options);
    const bool mayRun = document_.input && (other ? mayDiscardBothRuns() : mayDiscard({&first}));
    if (mayRun) {
        if (options.epsilon != options_.epsilon) usersEpsilon_.reset();
        run(first, {"", options});
        if (options_ == options && wasAtEnd) first.goToWhenRecorded(INT64_MAX);
    }
    Q_EMIT optionsChanged();
    if (!mayRun || options_ != options || !first.playback.isRecording()) return;
    offerLevels();
    if (other) run(second, *other);
}

void Session::takeOptionsOf(const Trace& trace) {
    const RunParameters& parameters = trace.parameters();
    if (parameters.k() != options_.k) view.showAllBlocks();
    if (trace.header.isOwnEngine) options_ = parameters.options;
    options_.k = parameters.k();
    const Graph& graph = trace.graph();
    if (!trace.header.isOwnEngine && trace.header.knowsLimit &&
        blockWeightLimit(graph, options_.k, options_.epsilon, options_.balance) != parameters.limit) {
        if (!usersEpsilon_) usersEpsilon_ = options_.epsilon;
        options_.epsilon = epsilonOfLimit(graph, options_.k, parameters.limit);
        options_.balance = BalanceRule::Standard;
    }
    Q_EMIT optionsChanged();
}

/// The second side stays comparable: it takes over what changes about the task. Nothing if it stays as it is.
std::optional<Setting> Session::secondSideFollowing(const RunOptions& options) const {
    std::optional<Setting> other = second.playback.isRecording() && second.playback.trace()->header.origin.empty()
                                       ? Setting{"", second.playback.trace()->parameters().options}
                                       : second.repeatableSetting();
    if (!other || !comparison.isActive()) return std::nullopt;
    const RunOptions old = other->options;
    other->options.k = options.k;
    other->options.epsilon = options.epsilon;
    if (old.seed == options_.seed) other->options.seed = options.seed;
    if (old.coarsestPerBlock == options_.coarsestPerBlock) other->options.coarsestPerBlock = options.coarsestPerBlock;
    return other->options != old ? other : std::nullopt;
}

void Session::run(RunSlot& slot, const Setting& setting) {
    try {
        if (document_.input && mayDiscard({&slot})) slot.run(document_.input, setting);
    } catch (const OptionError&) {
        reportFailure(messageOf(std::current_exception()), std::current_exception());
    }
}

void Session::swapRuns() {
    if (second.playback.trace() == nullptr || first.playback.isRecording() || second.playback.isRecording()) {
        Q_EMIT message("The sides can be swapped when both runs are over.");
    } else if (isSaving()) {
        Q_EMIT message("The sides can be swapped when the trace is saved.");
    } else {
        first.swapWith(second);
    }
}

void Session::offerLevels() {
    const NodeId nodeCount = document_.input->graph.nodeCount();
    const NodeId lower = std::max(nodeCount / (4 * options_.k), 1U);
    if (nodeCount > first.playback.trace()->parameters().coarsestNodes || lower * options_.k >= nodeCount ||
        options_.k == 1)
        return;
    const auto lowerIt = [this, lower] {
        RunOptions options = options_;
        options.coarsestPerBlock = lower;
        setOptions(options);
    };
    Q_EMIT notice({.text = QString("Coarsening ends at %1 nodes for each block, so this graph has no levels to watch.")
                               .arg(options_.coarsestPerBlock),
                   .offers = {{QString("Coarsen to %1 for each block").arg(lower), lowerIt}},
                   .isAboutRun = true});
}

void Session::saveTrace(RunSlot& slot, const QString& path) {
    const Annotations annotations = slot.markers.annotations();
    const auto write = [path, annotations, trace = slot.playback.snapshot(),
                        geometry = drawings.geometry()](const TaskControl& control) {
        writeTrace(toPath(path), *trace, {geometry, annotations}, control);
    };
    saveJob_.run(write, [this, &slot, path, annotations] {
        slot.markers.noteSaved(annotations);
        Q_EMIT saved(path);
        Q_EMIT message("Saved " + pathText(path));
    });
}

bool Session::mayDiscard(const std::vector<RunSlot*>& slots) {
    for (RunSlot* slot : slots) {
        if (slot->markers.hasUnsavedBookmarks() && discardQuestion_ && !discardQuestion_(*slot)) return false;
    }
    // Only now, since a "no" for one side keeps both.
    for (RunSlot* slot : slots) {
        if (slot->markers.hasUnsavedBookmarks()) slot->markers.clearBookmarks();
    }
    return true;
}

bool Session::isBusy() const {
    return first.playback.isRecording() || second.playback.isRecording() || hasRunningJob(*this);
}

/// A reader's message names the options that would settle the matter.
std::vector<Notice::Offer> Session::offersToReopen(const QString& message) const {
    std::vector<Notice::Offer> offers;
    const auto offer = [&](const QString& option, const QString& text,
                           const std::function<void(ReadOptions&)>& change) {
        if (reopen_ && message.contains(option))
            offers.push_back({text, [reopen = reopen_, change] { reopen(change); }});
    };
    offer("--symmetrize", "Add the missing directions", [](ReadOptions& options) { options.symmetrize = true; });
    offer("--headings yes", "Skip that row", [](ReadOptions& options) { options.hasHeadings = true; });
    offer("--headings no", "Read every row", [](ReadOptions& options) { options.hasHeadings = false; });
    offer("--decimal-mark point", "Decimal point", [](ReadOptions& options) { options.decimalMark = '.'; });
    offer("--decimal-mark comma", "Decimal comma", [](ReadOptions& options) { options.decimalMark = ','; });
    for (const std::string_view format : graphFormatNames()) {
        offer("--format " + qt(format), "Read as " + qt(format),
              [format](ReadOptions& options) { options.format = format; });
    }
    return offers;
}

void Session::reportFailure(const QString& message, const std::exception_ptr& cause) {
    Notice failure{Notice::Kind::Error, message};
    try {
        std::rethrow_exception(cause);
    } catch (const FileError& error) {
        failure.excerpt = qt(error.excerpt);
        failure.offers = offersToReopen(message);
    } catch (const OptionError&) {
        failure.status = ExitStatus::WrongUsage;
    } catch (const std::exception&) {
        // The message is all that there is to say.
    }
    Q_EMIT notice(failure);
}

/// Recording and the other side's run would distort the times, so both run again, unrecorded and in turn.
void Session::timeBothRuns() {
    timingJob_.cancel();
    if (!comparison.outcome() || drawings.isWorking()) return;
    const auto measure =
        [input = document_.input, threads = resources_.threads,
         settings = std::array{first.repeatableSetting(), second.repeatableSetting()}](const TaskControl& control) {
            Experiment experiment{.threads = threads};
            for (const std::optional<Setting>& setting : settings) {
                if (setting) experiment.settings.push_back(*setting);
            }
            const std::vector<ExperimentRun> runs = runExperiment(input->graph, experiment, control);
            return std::array{settings[0] ? runs.front().seconds : NAN, settings[1] ? runs.back().seconds : NAN};
        };
    timingJob_.start(measure, [this](const std::array<double, 2>& seconds) {
        for (std::size_t side = 0; side < 2; ++side) comparison.setSeconds(side, seconds[side]);
    });
}

}  // namespace levelscope
