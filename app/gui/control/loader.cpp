#include "gui/control/loader.h"

namespace levelscope {

Loader::Loader(SessionModel& model, Saver& saver, Runner& runner)
    : QObject(&model), model_(model), saver_(saver), runner_(runner) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, this, [this](const QString& message, const std::exception_ptr& cause) {
        Q_EMIT model_.notice(failureNotice(message, cause, reopen_));
    });
}

void Loader::open(const QString& path, const ReadOptions& options, const OpenRequest& request) {
    const auto read = [path, options, budget = model_.resources().memoryBudget](const TaskControl& control) {
        ReadOptions controlled = options;
        controlled.control = control;
        return readDocument(path, controlled, budget);
    };
    load(read, request);
    reopen_ = [this, path, options, request](Remedy remedy) {
        ReadOptions changed = options;
        changed.apply(remedy);
        open(path, changed, request);
    };
}

void Loader::load(Read read, const OpenRequest& request) {
    reopen_ = nullptr;
    job_.start(std::move(read), [this, request](Document document) {
        if (saver_.mayDiscardBothRuns()) adopt(std::move(document), request);
    });
}

void Loader::adopt(Document document, const OpenRequest& request) {
    const bool hasRun = document.trace != nullptr;
    runner_.restoreUsersEpsilon();
    model_.setDocument(std::move(document), request.view);
    const Document& open = model_.document();
    for (const Warning& warning : open.warnings) Q_EMIT model_.notice(warningNotice(warning, reopen_));
    if (request.view.source == PositionSource::File && !open.hasCoordinates())
        Q_EMIT model_.notice(
            {Notice::Kind::Warning, "The graph has no coordinates of its own, so the computed layout is used."});

    if (!hasRun) {
        // What was under "advanced" was for the graph before.
        const RunOptions& before = model_.options();
        RunOptions options = open.options.value_or(RunOptions{before.k, before.epsilon, before.preset, before.seed});
        const NodeId nodeCount = open.input->graph.nodeCount();
        if (options.k > nodeCount / 3) options.k = std::min(2U, nodeCount);  // it was meant for a larger graph
        if (request.adjust) options = request.adjust(options);
        model_.setOptions(options);
        if (request.runs) runner_.runWith(options);
        if (request.runs && model_.first.playback.trace() == nullptr) runner_.runWith({.k = std::min(2U, nodeCount)});
    }
    if (request.then) request.then();
}

}  // namespace levelscope
