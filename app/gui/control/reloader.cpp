#include "gui/control/reloader.h"

#include <QFileInfo>

#include "widgets/common/words.h"

namespace levelscope {

Reloader::Reloader(SessionModel& model, Saver& saver, Loader& loader)
    : QObject(&model), model_(model), saver_(saver), loader_(loader) {
    // Asking also works for a file that is replaced, or lies on another machine, where notifications do not.
    timer_.setInterval(300);
    timer_.start();
    connect(&timer_, &QTimer::timeout, this, &Reloader::poll);
    connect(&model, &SessionModel::documentChanged, this, [this] {
        job_.cancel();
        watches_.clear();
        if (!model_.document().isAnalysis) watch(model_.first, model_.document().source, true);
    });
    for (RunSlot* slot : {&model.first, &model.second})
        connect(slot, &RunSlot::traceLoaded, this,
                [this, slot](const SourceFile& source) { watch(*slot, source, false); });
    connect(&saver, &Saver::saved, this, [this](const QString& path) {
        const SourceFile written = SourceFile::of(path);
        for (Watch& watched : watches_) {
            if (watched.read.path == written.path) watched.read = written;
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& message, const std::exception_ptr& cause) {
        Notice failure =
            failureNotice("The file could not be read again, so its earlier state stays open: " + message, cause);
        failure.isAboutRun = true;
        model_.messages.post(failure);
    });
}

void Reloader::setAutomatic(bool isAutomatic) {
    isAutomatic ? timer_.start() : timer_.stop();
}

void Reloader::watch(const RunSlot& slot, const SourceFile& source, bool isDocument) {
    std::erase_if(watches_, [](const Watch& watched) { return watched.trace.expired(); });
    if (source.isRegular && slot.playback.moment() != nullptr)
        watches_.push_back({slot.playback.moment()->sharedTrace(), source, source, isDocument});
}

RunSlot* Reloader::slotShowing(const Watch& watch) const {
    const std::shared_ptr<const Trace> trace = watch.trace.lock();
    for (RunSlot* slot : {&model_.first, &model_.second}) {
        if (trace && slot->playback.trace() == trace.get()) return slot;
    }
    return nullptr;
}

void Reloader::poll() {
    if (job_.isRunning() || saver_.isSaving()) return;
    for (Watch& watched : watches_) {
        if (slotShowing(watched) == nullptr) continue;
        const SourceFile now = SourceFile::of(watched.read.path);
        const bool isAtRest = std::exchange(watched.seen, now) == now;
        if (isAtRest && now != watched.read && now.size > 0) return readAgain(watched);
    }
}

void Reloader::reload() {
    Watch* chosen = nullptr;
    for (Watch& watched : watches_) {
        if (slotShowing(watched) != nullptr && (chosen == nullptr || SourceFile::of(watched.read.path) != watched.read))
            chosen = &watched;
    }
    const Document& open = model_.document();
    const bool hasGraphChanged = open.hasGraphFile() && SourceFile::of(open.source.path) != open.source;
    if (!hasGraphChanged) {
        const bool hasPartitions = loadPartitionsAgain();
        if (chosen != nullptr) return readAgain(*chosen);
        if (hasPartitions) return;
    }
    if (!open.source.isRegular) {
        model_.messages.say("What is open comes from no file, so there is nothing to reload.");
        return;
    }
    if (open.isAnalysis)
        return loader_.open(saver_.analysisPath().isEmpty() ? open.source.path : saver_.analysisPath());
    job_.start(
        [path = open.source.path, options = open.readOptions,
         budget = model_.resources().memoryBudget](const TaskControl& control) mutable {
            options.control = control;
            return readDocument(path, options, budget);
        },
        [this](Document document) {
            // The same graph would give the same runs, without their bookmarks.
            if (document.trace || !isAsOpen(document)) return openInPlace(std::move(document), nullptr);
            loadPartitionsAgain();
            model_.messages.say(pathText(QFileInfo(document.source.path).fileName()) + " has not changed.");
        });
}

/// They are not watched, as traces are. False if no side shows one.
bool Reloader::loadPartitionsAgain() {
    bool hasAny = false;
    for (RunSlot* slot : {&model_.first, &model_.second}) {
        const std::optional<RunSlot::LoadedFile> file = slot->loadedFile();
        const auto showsIt = [&](const Watch& watched) { return slotShowing(watched) == slot; };
        if (!file || std::any_of(watches_.begin(), watches_.end(), showsIt)) continue;
        hasAny = true;
        if (saver_.mayDiscard({slot})) slot->load(model_.document().input, file->path, file->options, file->firstBlock);
    }
    return hasAny;
}

void Reloader::readAgain(Watch& watch) {
    watch.read = SourceFile::of(watch.read.path);  // a state that cannot be read is not tried twice
    job_.start([path = watch.read.path, budget = model_.resources().memoryBudget](
                   const TaskControl& control) { return readDocument(path, {.control = control}, budget); },
               [this, before = watch](Document document) { take(before, std::move(document)); });
}

bool Reloader::isAsOpen(const Document& document) const {
    const Document& open = model_.document();
    return document.input->graph == open.input->graph && document.input->labels == open.input->labels &&
           document.input->nodeSizes == open.input->nodeSizes &&
           (*document.geometry == *open.geometry || !document.hasCoordinates());
}

void Reloader::take(const Watch& before, Document document) {
    RunSlot* slot = slotShowing(before);
    if (slot == nullptr) return;
    const Document& open = model_.document();
    const QString name = pathText(QFileInfo(before.read.path).fileName());
    const bool hasSameGraph = document.trace && document.input->graph == open.input->graph;
    if (before.isDocument && !(hasSameGraph && isAsOpen(document))) return openInPlace(std::move(document), slot);
    if (!hasSameGraph) {
        model_.messages.warn(name + " is no longer a trace of the open graph, so its earlier state stays open.");
        return;
    }
    slot->replaceTrace(document.trace);
    watch(*slot, document.source, before.isDocument);
    for (const Warning& warning : document.warnings) model_.messages.warnAboutRun(qt(warning.message));
    model_.messages.say("Reloaded " + name);
}

/// The graph may be another, so all is set up anew, and then as much of the old state is put back as still has a
/// meaning.
void Reloader::openInPlace(Document document, const RunSlot* from) {
    const AnalysisState before = model_.state({});
    const AnalysisState::Side& side = before.sides[from == &model_.second ? 1 : 0];
    const EventIndex position = (from == &model_.second ? model_.second : model_.first).positionToKeep();
    const std::array files{model_.first.loadedFile(), model_.second.loadedFile()};
    const Camera camera = model_.view.camera();
    const bool keepsBookmarks = from == &model_.first && document.trace;
    const bool isGraph = !document.trace;
    // Pins and a given start go by the nodes' numbers.
    const InputGraph& open = *model_.document().input;
    const bool keepsPins =
        isGraph && document.input->graph.nodeCount() == open.graph.nodeCount() && document.input->labels == open.labels;
    RunOptions options = before.options;
    if (!keepsPins) options.constraints = options.constraints.withoutNodes();
    if (!saver_.mayDiscardGraph(keepsBookmarks ? from : nullptr, keepsPins)) return;
    document.annotations.breakpoints = side.annotations.breakpoints;
    const auto keepOptions = [options](const RunOptions&) { return options; };
    loader_.adopt(std::move(document), {.adjust = keepOptions, .runs = !files[0], .view = before.view});
    for (std::size_t i = 0; i < files.size() && isGraph; ++i) {
        if (const std::optional<RunSlot::LoadedFile>& file = files[i])
            (i == 0 ? model_.first : model_.second)
                .load(model_.document().input, file->path, file->options, file->firstBlock);
    }
    for (const Bookmark& bookmark : side.annotations.bookmarks) {
        if (keepsBookmarks) model_.first.markers.setBookmark(bookmark.event, bookmark.note);
    }
    model_.first.keepPosition(position);
    model_.drawings.setCameraWhenDrawn(camera);
    model_.messages.say("Reloaded " + pathText(QFileInfo(model_.document().source.path).fileName()));
}

}  // namespace levelscope
