#include "gui/control/saver.h"

#include <QCoreApplication>
#include <QMessageBox>
#include <QPushButton>

#include "analysis/lvs.h"
#include "compare/sides.h"
#include "explain/words.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"

namespace levelscope {

Saver::Saver(SessionModel& model, Workspaces& workspaces) : QObject(&model), model_(model), workspaces_(workspaces) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { model_.messages.postError("The analysis is not saved: " + message); });
    connect(&model.notebook, &Notebook::changed, this, &Saver::changed);
    for (const RunSlot* slot : {&model.first, &model.second})
        connect(&slot->markers, &Markers::changed, this, &Saver::changed);
}

void Saver::noteOpened() {
    const Document& open = model_.document();
    file_ = open.isAnalysis ? open.source : SourceFile();
    inFile_ = open.isAnalysis ? uniqueWork() : UniqueWork();
    Q_EMIT changed();
}

std::vector<Saver::UniqueRun> Saver::uniqueRuns() const {
    std::vector<UniqueRun> runs;
    for (const RunSlot* slot : {&model_.first, &model_.second}) {
        const std::shared_ptr<const Trace> trace = slot->liveTrace();
        if (!trace) continue;
        const std::size_t bookmarks = slot->markers.annotations().bookmarks.size();
        if (bookmarks > 0) {
            runs.push_back({trace, "a run with " + countText(bookmarks, "bookmark")});
        } else if (const std::string file = slot->facts().file;
                   !file.empty() || (!trace->header.fork && !settingThatMade(*trace))) {
            runs.push_back({trace, file.empty() ? "another program's run" : "the run that was read from " + qt(file)});
        }
    }
    return runs;
}

NodeId Saver::pinCount() const {
    const auto countIn = [](const RunSlot& slot) {
        return slot.playback.trace() != nullptr ? slot.playback.trace()->parameters().constraints().fixed.count() : 0;
    };
    return std::max(countIn(model_.first), countIn(model_.second));
}

QString Saver::describeLossInFile() const {
    const SourceFile now = SourceFile::of(file_.path);
    if (file_.path.isEmpty() || !now.isRegular) return {};
    const QString name = qt(toPath(file_.path).filename().native());
    if (now != file_) return name + " has been changed by another window or program since it was opened or saved here.";
    if (inFile_.pinCount > 0 && pinCount() == 0)
        return name + " holds " + countText(inFile_.pinCount, "pinned node") + ", but no run here has any.";
    for (const UniqueRun& run : inFile_.runs) {
        const std::shared_ptr<const Trace> trace = run.trace.lock();
        if (!trace || (trace != model_.first.liveTrace() && trace != model_.second.liveTrace()))
            return name + " holds " + run.description + ", which is no longer open here.";
    }
    return {};
}

void Saver::notePinsByHand(const NodeBlocks& pins) {
    unsavedPins_ = pins;
    Q_EMIT changed();
}

void Saver::warnIfRecording(const RunSlot& slot) {
    if (slot.playback.isRecording())
        model_.messages.warn("A run was not over when it was saved: the file has its events up to then.");
}

bool Saver::save() {
    if (file_.path.isEmpty() || model_.first.playback.trace() == nullptr) return saveAs();
    const QString loss = describeLossInFile();
    if (loss.isEmpty()) return saveTo(file_.path);
    QMessageBox box(QMessageBox::Warning, "Levelscope", loss + " Save under another name to keep both.",
                    QMessageBox::Cancel, workspaces_.window());
    box.setTextFormat(Qt::PlainText);
    QPushButton* rename = box.addButton("Save &as…", QMessageBox::AcceptRole);
    const QPushButton* replace = box.addButton("&Replace it", QMessageBox::DestructiveRole);
    box.setDefaultButton(rename);
    box.exec();
    return box.clickedButton() == rename ? saveAs() : box.clickedButton() == replace && saveTo(file_.path);
}

bool Saver::saveAs() {
    if (model_.first.playback.trace() == nullptr) {
        model_.messages.say("There is no run to save yet.");
        return false;
    }
    return saveTo(askForFileToSave(workspaces_.window(), "Save the analysis", model_.document().stem(),
                                   {"Levelscope analysis (*.lvs)"}));
}

bool Saver::saveTo(const QString& path) {
    if (path.isEmpty()) return false;
    // Other programs go by the name, so a trace's name must not get an analysis.
    hasTraceEnding(toPath(path)) ? exportTrace(model_.first, path) : saveAnalysis(path);
    return true;
}

void Saver::saveAnalysis(const QString& path) {
    warnIfRecording(model_.first);
    warnIfRecording(model_.second);
    const auto analysis = std::make_shared<const Analysis>(model_.analysis(workspaces_.describe()));
    const auto write = [path, analysis](const TaskControl& control) {
        writeAnalysis(toPath(path), *analysis, control);
    };
    job_.run(write,
             [this, path, analysis, revision = model_.notebook.revision(), unique = uniqueWork(), pins = unsavedPins_] {
                 if (model_.document().input == analysis->input) {
                     model_.first.markers.noteSaved(analysis->state.sides[0].annotations);
                     model_.second.markers.noteSaved(analysis->state.sides[1].annotations);
                     model_.notebook.noteSaved(revision);
                     if (unsavedPins_ == pins) unsavedPins_ = {};
                     file_ = SourceFile::of(path);
                     inFile_ = unique;
                     Q_EMIT analysisSaved();
                     Q_EMIT changed();
                 }
                 Q_EMIT saved(path);
                 model_.messages.say("Saved the whole analysis as " + pathText(path));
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
    connect(job, &Job::failed, &model_.messages, &Messages::postFailure);
    job->run(write, [this, job, &slot, path, annotations, what] {
        slot.markers.noteSaved(annotations);
        Q_EMIT saved(path);
        model_.messages.say("Exported " + what + " as " + pathText(path));
        job->deleteLater();
    });
}

bool Saver::wouldLosePins(const Stake& stake) const {
    bool isAtStake = false;
    for (const RunSlot* slot : {&model_.first, &model_.second}) {
        const Trace* trace = slot->playback.trace();
        if (trace == nullptr || trace->parameters().constraints().fixed != unsavedPins_) continue;
        if (std::find(stake.slots.begin(), stake.slots.end(), slot) == stake.slots.end()) return false;
        isAtStake = true;
    }
    return isAtStake && stake.hasPins && !unsavedPins_.empty();
}

QString Saver::describe(const Stake& stake) const {
    std::vector<std::string> parts;
    for (const RunSlot* slot : stake.slots) {
        const char* side = slot == &model_.second ? " of B" : model_.comparison.isActive() ? " of A" : "";
        if (slot->markers.hasUnsavedBookmarks())
            parts.push_back(words::count(slot->markers.annotations().bookmarks.size(), "bookmark") + side);
    }
    if (wouldLosePins(stake)) parts.push_back(words::count(unsavedPins_.count(), "pinned node"));
    const Notebook& notebook = model_.notebook;
    if (stake.hasNotebook && notebook.hasUnsavedForks()) parts.push_back(words::count(notebook.forks().size(), "fork"));
    if (stake.hasNotebook && notebook.hasUnsavedExperiments())
        parts.push_back(words::count(notebook.experiments().size(), "experiment"));
    if (const Markers& markers = model_.first.markers; stake.hasBreakpoints && markers.hasUnsavedBreakpoints())
        parts.push_back(words::count(markers.annotations().breakpoints.size(), "breakpoint"));
    return qt(words::list(parts));
}

bool Saver::mayDiscardGraph(const RunSlot* kept, bool keepsPins) {
    Stake stake{.slots = {&model_.first, &model_.second}, .hasNotebook = true, .hasPins = !keepsPins};
    std::erase(stake.slots, kept);
    return mayLose(stake);
}

bool Saver::askToDiscard(const QString& loss) {
    const auto choice = QMessageBox::warning(
        workspaces_.window(), "Levelscope", "This would discard " + loss + ". Save the analysis first?",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (choice != QMessageBox::Save) return choice == QMessageBox::Discard;
    bool isSaved = false;
    const QObject listener;
    connect(this, &Saver::analysisSaved, &listener, [&] { isSaved = true; });
    if (!save()) return false;
    while (isSaving())
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents | QEventLoop::WaitForMoreEvents);
    return isSaved || !hasUnsavedWork();
}

bool Saver::mayLose(const Stake& stake) {
    if (const QString loss = describe(stake); !loss.isEmpty() && !askToDiscard(loss)) return false;
    for (RunSlot* slot : stake.slots) {
        if (slot->markers.hasUnsavedBookmarks()) slot->markers.clearBookmarks();
    }
    if (wouldLosePins(stake)) unsavedPins_ = {};
    if (stake.hasNotebook && (model_.notebook.hasUnsavedForks() || model_.notebook.hasUnsavedExperiments()))
        model_.notebook.clear();
    if (stake.hasBreakpoints && model_.first.markers.hasUnsavedBreakpoints()) model_.first.markers.replace({});
    return true;
}

}  // namespace levelscope
