#include "gui/learn/lesson_player.h"

#include <QDir>
#include <QFileInfo>

#include "base/errors.h"
#include "explain/narration.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"

namespace levelscope {

LessonPlayer::LessonPlayer(Session& session, HandsOn& handsOn, SearchRerun& rerun, QObject* parent)
    : QObject(parent), session_(session), handsOn_(handsOn), rerun_(rerun) {
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        leave();
        Q_EMIT session_.notice({Notice::Kind::Error, message});
    });
    connect(&job_, &Job::cancelled, this, &LessonPlayer::leave);
    connect(&session, &Session::documentChanged, this, [this] {
        if (step() != nullptr && session_.document().input != runs_[step()->run].document.input) leave();
    });
    connect(&session.first.playback, &Playback::traceChanged, this, [this] {
        if (step() != nullptr && session_.first.playback.isRecording()) leave();  // its questions were on another run
    });
    connect(&session.first.playback, &Playback::positionChanged, this, [this] {
        if (asks(Task::Reach) && session_.first.playback.position() >= prepared()->goal) setMark({true, {}}, true);
    });
    connect(&handsOn, &HandsOn::changed, this, [this] {
        if (step() == nullptr || step()->task != Task::MoveByHand || handsOn_.moveCount() == 0) return;
        const Moment& moment = *session_.first.playback.moment();
        if (moment.event().reason() != Reason::ByHand) return;
        const bool fits = moment.trace().parameters().limits.overload(moment.state().blockWeights()) == 0;
        setMark(
            {fits, qt(narrate(moment)) + (fits ? "" : " But a block is now over the limit, so this does not count.")},
            true);
    });
    connect(&session.comparison, &Comparison::outcomeChanged, this, [this] {
        if (!asks(Task::BetterPreset)) return;
        choices_ = choicesOf(*step(), *session_.first.playback.moment(), session_.comparison);
        Q_EMIT stepChanged();
    });
    connect(&rerun, &SearchRerun::finished, this, [this](const RerunOutcome& outcome) {
        if (step() == nullptr || step()->task != Task::Alpha) return;
        const SearchRecord& real = *session_.first.playback.trace()->index.searchAt(outcome.searchBegin);
        const bool differs = outcome.walk->record.moves != real.moves;
        setMark({differs || answered_, outcome.text}, differs);
    });
}

std::vector<Lesson> LessonPlayer::builtInLessons() {
    std::vector<Lesson> lessons;
    for (const QString& name : QDir(":/lessons").entryList(QDir::Files, QDir::Name))
        lessons.push_back(parseLesson(readResource(":/lessons/" + name)));
    return lessons;
}

void LessonPlayer::open(const QString& path) {
    job_.start([path](const TaskControl&) { return parseLesson(TextFile::read(toPath(path))); },
               [this, path](Lesson lesson) { start(std::move(lesson), QFileInfo(path).absolutePath()); });
}

void LessonPlayer::start(Lesson lesson, const QString& folder) {
    if (!session_.saver.mayDiscardBothRuns()) return;
    lesson_ = std::make_shared<const Lesson>(std::move(lesson));
    folder_ = folder;
    runs_.clear();
    stepNumber_ = 0;
    goToStep(0);
}

void LessonPlayer::leave() {
    if (!std::exchange(lesson_, nullptr)) return;
    job_.cancel();
    runs_.clear();
    handsOn_.stop();
    session_.first.playback.setConcealsFuture(false);
    Q_EMIT comparisonWanted(false);
    Q_EMIT stepChanged();
}

const PreparedStep* LessonPlayer::prepared() const {
    const auto loaded = lesson_ ? runs_.find(lesson_->steps[stepNumber_].run) : runs_.end();
    return loaded != runs_.end() ? &loaded->second.run.steps.at(stepNumber_) : nullptr;
}

void LessonPlayer::goToStep(std::size_t number) {
    if (!lesson_ || number >= lesson_->steps.size()) return leave();
    if (lesson_->steps[number].run != lesson_->steps[stepNumber_].run && !session_.saver.mayDiscardBothRuns()) return;
    stepNumber_ = number;
    mark_.reset();
    choices_ = {};
    if (step() != nullptr) return enterStep();
    const std::size_t run = lesson_->steps[number].run;
    const auto prepare = [lesson = lesson_, run, folder = folder_](const TaskControl& control) {
        const QString graph = qt(lesson->runs[run].graph);
        const std::optional<Sample> sample = findSample(graph);
        if (!sample && !QFileInfo::exists(QDir(folder).filePath(graph)))
            throw FileError(lesson->file,
                            "\"graph\": '" + lesson->runs[run].graph + "' is neither a sample nor a file");
        LoadedRun loaded{sample
                             ? readSample(*sample)
                             : readDocument(QDir(folder).filePath(graph), {.control = control}, kDefaultMemoryBudget)};
        loaded.run =
            prepareRun(*lesson, run, loaded.document.input, loaded.document.options.value_or(RunOptions()), control);
        loaded.document.trace = loaded.run.trace;
        return loaded;
    };
    job_.start(prepare, [this, run](LoadedRun loaded) {
        runs_[run] = std::move(loaded);
        goToStep(stepNumber_);
    });
    Q_EMIT stepChanged();
}

void LessonPlayer::enterStep() {
    answered_ = true;  // nothing that follows is an answer
    const Task task = step()->task;
    const std::optional<PanelId> panel = findPanel(qt(step()->show));
    const bool compares = task == Task::BetterPreset || panel == PanelId::Summary;
    handsOn_.stop();
    if (!compares) Q_EMIT comparisonWanted(false);
    restoreMoment();
    const Event subject = task == Task::Number && prepared()->event >= 0
                              ? EventReader(session_.first.playback.trace()->events)[prepared()->event]
                              : Event();
    session_.selection.select({subject.node(), subject.pair() != nullptr ? subject.pair()->v : kNoNode});
    session_.view.setCamera({});
    session_.first.playback.setSkipsLosingTrials(compares);
    session_.first.playback.setConcealsFuture(task == Task::NextEdge || task == Task::NextMove || task == Task::Stops ||
                                              task == Task::Winner || task == Task::Number || task == Task::Choice);
    if (compares) Q_EMIT comparisonWanted(true);
    if (task == Task::MoveByHand) handsOn_.start();
    choices_ = choicesOf(*step(), Moment(runs_[step()->run].run.trace, prepared()->event), session_.comparison);
    answered_ = task == Task::None;
    if (panel) Q_EMIT panelWanted(*panel);
    Q_EMIT stepChanged();
}

void LessonPlayer::restoreMoment() {
    const LoadedRun& loaded = runs_[step()->run];
    // Lessons speak of discs and lines, and ask for clicks on edges.
    if (session_.first.playback.trace() != loaded.run.trace.get())
        session_.loader.adopt(loaded.document, {.view = {ViewKind::Flat}});
    session_.first.playback.goTo(prepared()->position);
}

QString LessonPlayer::filled(const std::string& text) const {
    return qt(fillIn(
        text, [&](std::string_view name) { return realText(prepared()->values.find(name)->second).toStdString(); }));
}

void LessonPlayer::answerWithPick(const Pick& pick) {
    if (pick.isEmpty() || !(asks(Task::CutEdge) || asks(Task::NextEdge) || asks(Task::NextMove))) return;
    const Playback& playback = session_.first.playback;
    if (playback.trace() != runs_[step()->run].run.trace.get() || playback.position() != prepared()->position) {
        restoreMoment();
        return setMark({false, "The run had moved on, and is now back at the question. Click again."}, false);
    }
    const Mark mark = markPick(step()->task, *playback.moment(), pick);
    setMark(mark, mark.isRight);
}

void LessonPlayer::answerWithChoice(qsizetype choice) {
    if (answered_ || choices_.texts.isEmpty()) return;
    const bool isRight = choice == choices_.right;
    setMark(
        {isRight, (isRight ? "" : "The answer is “" + choices_.texts.value(choices_.right) + "”. ") + choices_.reason},
        true);
}

void LessonPlayer::answerWithNumber(const QString& typed) {
    if (!asks(Task::Number)) return;
    const Mark mark = markNumber(typed, prepared()->values.at(step()->answer));
    setMark(mark, mark.isRight);
}

void LessonPlayer::answerWithAlpha(double alpha) {
    if (step() == nullptr) return;
    restoreMoment();
    rerun_.start(alpha, prepared()->values.at("beta"));
}

void LessonPlayer::giveUp() {
    if (step() == nullptr || answered_) return;
    if (!choices_.texts.isEmpty()) return answerWithChoice(-1);
    if (asks(Task::Reach)) return session_.first.playback.goTo(prepared()->goal);
    setMark({false, asks(Task::Number) ? "It is " + realText(prepared()->values.at(step()->answer)) + '.' : QString()},
            true);
}

void LessonPlayer::setMark(Mark mark, bool ends) {
    Playback& playback = session_.first.playback;
    mark_ = std::move(mark);
    if (ends && !std::exchange(answered_, true)) {
        playback.setConcealsFuture(false);
        if (step()->task == Task::Reach) playback.goTo(prepared()->goal);
        if (step()->before && step()->task != Task::Reach) {
            restoreMoment();
            session_.selection.select({});
            playback.goTo(prepared()->event);
            if (choices_.reason.isEmpty())
                mark_->remark = (mark_->remark + ' ' + qt(narrate(*playback.moment()))).simplified();
        }
    }
    Q_EMIT marked();
}

}  // namespace levelscope
