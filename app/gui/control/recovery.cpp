#include "gui/control/recovery.h"

#include <QDateTime>
#include <QLocale>
#include <QStandardPaths>
#include <cmath>

#include "base/stopwatch.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr int kCopyMilliseconds = 500;
constexpr double kRestPerCopy = 10;
/// After a failure, such as a full disk.
constexpr int kRetryMilliseconds = 30'000;

template <typename Object>
bool isSameObject(const std::weak_ptr<Object>& a, const std::weak_ptr<Object>& b) {
    return !a.owner_before(b) && !b.owner_before(a);
}

}  // namespace

Recovery::Recovery(SessionModel& model, const Workspaces& workspaces, Saver& saver, Loader& loader)
    : QObject(&model), model_(model), workspaces_(workspaces), saver_(saver), loader_(loader) {
    job_.setThreads(model.resources().threads);
    connect(&timer_, &QTimer::timeout, this, &Recovery::poll);
    const auto noteSaved = [this] { savedChoices_ = choices(); };
    connect(&loader, &Loader::opened, this, noteSaved);
    connect(&saver, &Saver::analysisSaved, this, noteSaved);
    connect(&job_, &Job::failed, this, &Recovery::noteFailure);
}

void Recovery::noteFailure(const QString& message) {
    copiedBody_.reset();
    timer_.setInterval(kRetryMilliseconds);
    if (!std::exchange(hasWarned_, true)) model_.messages.warn("No copy can be kept in case of a crash: " + message);
}

void Recovery::start() {
    constexpr std::size_t kMostOffers = 2;
    root_ = toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) / "levelscope" / "recovery";
    const std::vector<std::shared_ptr<RecoveryFolder>> folders = RecoveryFolder::findAbandoned(root_);
    for (std::size_t i = 0; i < std::min(folders.size(), kMostOffers); ++i) offer(folders[i]);
    timer_.start(kCopyMilliseconds);
}

void Recovery::finish() {
    timer_.stop();
    dropCopy();
}

void Recovery::offer(const std::shared_ptr<RecoveryFolder>& folder) {
    model_.messages.post(
        {.text = "Levelscope was not closed properly. It has kept " + qt(folder->description()) + '.',
         .offers = {{"Restore", [this, folder] { restore(folder); }}, {"Delete it", [folder] { folder->remove(); }}},
         .outlastsDocument = true});
}

void Recovery::restore(const std::shared_ptr<RecoveryFolder>& folder) {
    const auto read = [folder, budget = model_.resources().memoryBudget](const TaskControl& control) {
        return documentOfAnalysis(folder->read({budget, control}));
    };
    const auto markUnsaved = [this, folder] {
        model_.notebook.noteSaved({});
        for (RunSlot* slot : {&model_.first, &model_.second}) slot->markers.noteSaved({});
        saver_.notePinsByHand(model_.options().constraints.fixed);
        restored_ = folder;
        savedChoices_.reset();
    };
    loader_.load(read, {.then = markUnsaved});
}

Recovery::Choices Recovery::choices() const {
    return {model_.options(), model_.second.liveTrace(), model_.view.request(), model_.view.options()};
}

bool Recovery::hasChanges() const {
    if (saver_.hasUnsavedWork()) return true;
    const Choices now = choices();
    return !savedChoices_ ||
           (now.options != savedChoices_->options || now.view != savedChoices_->view ||
            now.display != savedChoices_->display || !isSameObject(now.second, savedChoices_->second));
}

Recovery::Body Recovery::body() const {
    return {{model_.first.liveTrace(), model_.second.liveTrace(), model_.drawings.shownLayout()},
            {model_.first.playback.isRecording(), model_.second.playback.isRecording()},
            model_.notebook.revision()};
}

/// A run that is being recorded is copied again only where a new bookmark may need its latest events, and the runs
/// of an experiment only after a rest. Notes do not wait.
bool Recovery::needsWholeCopy(const AnalysisState& state) const {
    const Body now = body();
    if (!copiedBody_ || now.isRecording != copiedBody_->isRecording ||
        (now.notebook != copiedBody_->notebook && restAfterCopy_.hasExpired()) ||
        !std::equal(now.runsAndDrawing.begin(), now.runsAndDrawing.end(), copiedBody_->runsAndDrawing.begin(),
                    isSameObject<const void>))
        return true;
    const auto hasNewNotes = [&](std::size_t side) {
        return now.isRecording[side] && state.sides[side].annotations != copiedState_.sides[side].annotations;
    };
    return hasNewNotes(0) || hasNewNotes(1);
}

void Recovery::dropCopy() {
    job_.cancel();
    copiedBody_.reset();
    for (std::shared_ptr<RecoveryFolder>* folder : {&folder_, &restored_}) {
        if (*folder) std::exchange(*folder, nullptr)->remove();
    }
}

void Recovery::poll() {
    if (job_.isRunning() || model_.first.playback.trace() == nullptr) return;
    if (!hasChanges()) return dropCopy();
    const AnalysisState state = model_.state(workspaces_.describe());
    const bool isWhole = needsWholeCopy(state);
    if (!isWhole && state == copiedState_) return;

    const QString work = saver_.describeUnsavedWork();
    const std::string description = QString("the analysis of %1 from %2%3")
                                        .arg(qt(model_.document().input->name),
                                             QLocale::c().toString(QDateTime::currentDateTime(), "d MMMM, HH:mm"),
                                             work.isEmpty() ? "" : ", with " + work)
                                        .toStdString();
    const auto analysis = isWhole ? std::make_shared<const Analysis>(model_.analysis(state.window)) : nullptr;
    if (isWhole) copiedBody_ = body();
    copiedState_ = state;
    try {
        if (!folder_) folder_ = RecoveryFolder::create(root_);
    } catch (const FileError&) {
        return noteFailure(messageOf(std::current_exception()));
    }
    const auto copy = [folder = folder_, analysis, state, description](const TaskControl& control) {
        const Stopwatch stopwatch;
        analysis ? folder->write(*analysis, description, control) : folder->write(state, description);
        return stopwatch.seconds();
    };
    job_.start(copy, [this, isWhole](double seconds) {
        timer_.setInterval(kCopyMilliseconds);
        if (isWhole) restAfterCopy_.setRemainingTime(std::llround(1000 * kRestPerCopy * seconds));
        if (restored_) std::exchange(restored_, nullptr)->remove();
    });
}

}  // namespace levelscope
