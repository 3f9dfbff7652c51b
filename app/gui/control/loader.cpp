#include "gui/control/loader.h"

#include "analysis/lvs.h"
#include "gui/control/small_graphs.h"
#include "gui/shell/import_dialog.h"

namespace levelscope {

Loader::Loader(SessionModel& model, Workspaces& workspaces, Saver& saver, Runner& runner)
    : QObject(&model), model_(model), workspaces_(workspaces), saver_(saver), runner_(runner) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, this, [this](const QString& message, const std::exception_ptr& cause) {
        Notice failure = failureNotice(message, cause, reopen_);
        if (reviewLatest_) failure.offers.push_back({"Import options…", reviewLatest_});
        model_.messages.post(failure);
    });
}

void Loader::open(const QString& path, const ReadOptions& options, const OpenRequest& request) {
    const auto read = [path, options, budget = model_.resources().memoryBudget](const TaskControl& control) {
        ReadOptions controlled = options;
        controlled.control = control;
        return readDocument(path, controlled, budget);
    };
    keepFile(path, options, request);
    job_.start(read, [this, path, options, request](Document document) {
        if (request.isAttended && document.source.isRegular && document.deservesReview() && !options.settlesAnything())
            return review(path, options, request, std::move(document));
        adoptIfAllowed(std::move(document), request);
    });
}

void Loader::review(const QString& path, const ReadOptions& options, const OpenRequest& request,
                    std::optional<Document> read) {
    auto* dialog = new ImportDialog(path, options, std::move(read), workspaces_.window());
    connect(dialog, &QDialog::finished, this, [this, dialog, path, request](int result) {
        dialog->deleteLater();
        if (result != QDialog::Accepted) return;
        Document document = dialog->takeDocument();
        keepFile(path, document.readOptions, request);
        adoptIfAllowed(std::move(document), request);
    });
    dialog->open();
}

void Loader::keepFile(const QString& path, const ReadOptions& options, const OpenRequest& request) {
    reopen_ = [this, path, options, request](Remedy remedy) {
        ReadOptions changed = options;
        changed.apply(remedy);
        open(path, changed, request);
    };
    reviewLatest_ = nullptr;
    if (request.isAttended && SourceFile::of(path).isRegular && !hasTraceEnding(toPath(path)) &&
        !isAnalysisFile(toPath(path)))
        reviewLatest_ = [this, path, options, request] { review(path, options, request); };
}

void Loader::offerNodalGraph(const OpenRequest& request) {
    const Document& document = model_.document();
    if (!request.isAttended || !document.meshGraph || !document.hasGraphFile() || document.readOptions.mesh) return;
    const auto reopen = [this, path = document.source.path, options = document.readOptions,
                         view = request.view]() mutable {
        options.mesh = MeshGraph::Nodal;
        open(path, options, {.view = view, .isAttended = true});
    };
    model_.messages.post(
        {.text =
             "The dual graph of this mesh is partitioned: each element is a node, joined to the elements beside it.",
         .offers = {{"Use the nodal graph", reopen}}});
}

void Loader::load(Read read, const OpenRequest& request) {
    reopen_ = nullptr;
    reviewLatest_ = nullptr;
    job_.start(std::move(read), [this, request](Document document) { adoptIfAllowed(std::move(document), request); });
}

void Loader::adoptIfAllowed(Document document, const OpenRequest& request) {
    if (!(document.isAnalysis ? saver_.mayDiscardAll() : saver_.mayDiscardGraph())) return;
    // The user may just have saved to this very file.
    if (document.isAnalysis && document.source.isRegular && SourceFile::of(document.source.path) != document.source)
        return open(document.source.path, document.readOptions, request);
    adopt(std::move(document), request);
}

void Loader::putInPlace(Document document, const ViewRequest& view) {
    const std::shared_ptr<const Analysis> saved = document.analysis;
    runner_.restoreUsersEpsilon();
    model_.setDocument(std::move(document), saved && view == ViewRequest() ? saved->state.view : view);
    if (saved) {
        // Compare would fill an empty side B, and entering a workspace changes marks and positions. Hence this order.
        model_.restoreRuns(*saved);
        workspaces_.restore(saved->state.window);
        model_.restorePlaces(*saved);
    }
    saver_.noteOpened();
}

void Loader::adopt(Document document, const OpenRequest& request) {
    const bool hasRun = document.trace != nullptr;
    const bool isReloaded = document.source.isRegular && document.source.path == model_.document().source.path;
    const bool isForeignRun = hasRun && !document.isAnalysis && !document.trace->header.knowsOptions;
    putInPlace(std::move(document), request.view);
    const Document& open = model_.document();
    for (const Warning& warning : open.warnings) model_.messages.post(warningNotice(warning, reopen_));
    offerNodalGraph(request);
    if (request.view.source == PositionSource::File && !open.hasCoordinates())
        model_.messages.warn("The graph has no coordinates of its own, so the computed layout is used.");

    const NodeId nodeCount = open.input->graph.nodeCount();
    if (!hasRun) {
        // What was under "advanced" was for the graph before.
        const RunOptions& before = model_.options();
        RunOptions options = open.options.value_or(RunOptions{before.k, before.epsilon, before.preset, before.seed});
        if (options.k > nodeCount / 3) options.k = std::min(2U, nodeCount);  // it was meant for a larger graph
        if (request.adjust) options = request.adjust(options);
        options = withLevelsToWatch(options, nodeCount);
        model_.setOptions(options);
        if (request.runs) runner_.runWith(options);
        if (request.runs && model_.first.playback.trace() == nullptr)
            runner_.runWith(withLevelsToWatch({.k = std::min(2U, nodeCount)}, nodeCount));
    }
    if (isForeignRun && !isReloaded) {
        // The trace of another program states no size, and the one that holds was for the graph before.
        RunOptions options = model_.options();
        options.coarsestPerBlock.reset();
        model_.setOptions(withLevelsToWatch(options, nodeCount));
    }
    Q_EMIT opened();
    if (request.then) request.then();
}

}  // namespace levelscope
