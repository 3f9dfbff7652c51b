#include "gui/control/saver.h"

#include "analysis/lvs.h"
#include "widgets/common/words.h"

namespace levelscope {

Saver::Saver(SessionModel& model) : QObject(&model), model_(model) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        Q_EMIT model_.notice({Notice::Kind::Error, "The analysis is not saved: " + message});
    });
    connect(&model, &SessionModel::documentChanged, this,
            [this] { analysisPath_ = model_.document().isAnalysis ? model_.document().source.path : QString(); });
}

void Saver::warnIfRecording(const RunSlot& slot) {
    if (slot.playback.isRecording())
        Q_EMIT model_.notice(
            {Notice::Kind::Warning, "A run was not over when it was saved: the file has its events up to then."});
}

void Saver::saveAnalysis(const QString& path) {
    warnIfRecording(model_.first);
    warnIfRecording(model_.second);
    const auto analysis = std::make_shared<const Analysis>(model_.analysis());
    const auto write = [path, analysis](const TaskControl& control) {
        writeAnalysis(toPath(path), *analysis, control);
    };
    job_.run(write, [this, path, analysis, revision = model_.notebook.revision()] {
        if (model_.document().input == analysis->input) {
            model_.first.markers.noteSaved(analysis->desk.sides[0].annotations);
            model_.second.markers.noteSaved(analysis->desk.sides[1].annotations);
            model_.notebook.noteSaved(revision);
            analysisPath_ = path;
            Q_EMIT analysisSaved();
        }
        Q_EMIT saved(path);
        Q_EMIT model_.message("Saved the whole analysis as " + pathText(path));
    });
}

/// Each export has a job of its own, so that a second does not cancel the first.
void Saver::exportTrace(RunSlot& slot, const QString& path) {
    warnIfRecording(slot);
    const Annotations annotations = slot.markers.annotations();
    const auto write = [path, annotations, trace = slot.playback.snapshot(),
                        geometry = model_.drawings.geometry()](const TaskControl& control) {
        writeTrace(toPath(path), *trace, {geometry, annotations}, control);
    };
    const QString what = model_.second.playback.trace() == nullptr ? "the trace"
                         : &slot == &model_.first                  ? "only the trace of A"
                                                                   : "only the trace of B";
    auto* job = new Job(this, "Exporting");
    connect(job, &Job::failed, &model_, &SessionModel::reportFailure);
    job->run(write, [this, job, &slot, path, annotations, what] {
        slot.markers.noteSaved(annotations);
        Q_EMIT saved(path);
        Q_EMIT model_.message("Exported " + what + " as " + pathText(path));
        job->deleteLater();
    });
}

QString Saver::describe(const Stake& stake) const {
    QStringList parts;
    for (const RunSlot* slot : stake.slots) {
        const QString side = slot == &model_.second ? " of B" : model_.comparison.isActive() ? " of A" : "";
        if (slot->markers.hasUnsavedBookmarks())
            parts << countText(slot->markers.annotations().bookmarks.size(), "bookmark") + side;
    }
    const Notebook& notebook = model_.notebook;
    if (stake.hasNotebook && notebook.hasUnsavedForks()) parts << countText(notebook.forks().size(), "fork");
    if (stake.hasNotebook && notebook.hasUnsavedExperiments())
        parts << countText(notebook.experiments().size(), "experiment");
    if (const Markers& markers = model_.first.markers; stake.hasBreakpoints && markers.hasUnsavedBreakpoints())
        parts << countText(markers.annotations().breakpoints.size(), "breakpoint");
    const QString last = parts.isEmpty() ? QString() : parts.takeLast();
    return parts.isEmpty() ? last : parts.join(", ") + " and " + last;
}

bool Saver::mayDiscardGraph(const RunSlot* kept) {
    Stake stake{{&model_.first, &model_.second}, true};
    std::erase(stake.slots, kept);
    return mayLose(stake);
}

bool Saver::mayLose(const Stake& stake) {
    if (const QString loss = describe(stake); !loss.isEmpty() && discardQuestion_ && !discardQuestion_(loss))
        return false;
    for (RunSlot* slot : stake.slots) {
        // The next Save must not quietly write a run without notes over the one that has them.
        if (!stake.hasNotebook && slot->markers.hasSavedBookmarks() && !analysisPath_.isEmpty())
            Q_EMIT model_.notice(
                {.text = qt(toPath(std::exchange(analysisPath_, {})).filename().native()) +
                         " keeps the earlier run with its bookmarks, so the next Save will ask for a name."});
        if (slot->markers.hasUnsavedBookmarks()) slot->markers.clearBookmarks();
    }
    if (stake.hasNotebook && (model_.notebook.hasUnsavedForks() || model_.notebook.hasUnsavedExperiments()))
        model_.notebook.clear();
    if (stake.hasBreakpoints && model_.first.markers.hasUnsavedBreakpoints()) model_.first.markers.replace({});
    return true;
}

}  // namespace levelscope
