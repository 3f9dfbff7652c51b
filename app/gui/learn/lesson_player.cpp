#include "gui/learn/lesson_player.h"

#include <QFileInfo>
#include <QScopedValueRollback>

#include "base/text.h"
#include "explain/narration.h"
#include "gui/learn/progress.h"
#include "gui/learn/staging.h"
#include "io/files/files.h"
#include "widgets/common/words.h"

namespace levelscope {

LessonPlayer::LessonPlayer(SessionModel& model, Loader& loader, Saver& saver, HandsOn& handsOn, SearchRerun& rerun,
                           QObject* parent)
    : QObject(parent), model_(model), loader_(loader), saver_(saver), handsOn_(handsOn), rerun_(rerun) {
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        leave();
        model_.messages.postError(message);
    });
    connect(&job_, &Job::cancelled, this, &LessonPlayer::leave);
    connect(&model, &SessionModel::documentChanged, this, [this] {
        if (step() != nullptr && model_.document().input != runs_[step()->run].document.input) leave();
    });
    connect(&model.first.playback, &Playback::traceChanged, this, [this] {
        // Its questions were on another run.
        if (suspension_ || (step() != nullptr && model_.first.playback.isRecording())) leave();
    });
    connect(&model.first.playback, &Playback::positionChanged, this, [this] {
        if (asks(Task::Reach) && model_.first.playback.position() >= prepared()->goal) setMark({}, true);
        Q_EMIT positionChanged();
    });
    connect(&handsOn, &HandsOn::changed, this, &LessonPlayer::noteMovesByHand);
    connect(&rerun, &SearchRerun::finished, this, [this](const RerunOutcome& outcome) {
        if (step() == nullptr || step()->task != Task::Alpha) return;
        const SearchRecord& real = *model_.first.playback.trace()->index.searchAt(outcome.searchBegin);
        setMark({.remark = outcome.text.toStdString()}, outcome.walk->record.moves != real.moves);
    });
}

void LessonPlayer::open(const QString& path) {
    job_.start([path, encoding = model_.resources().lessonEncoding](
                   const TaskControl&) { return parseLesson(TextFile::read(toPath(path), encoding)); },
               [this, path](Lesson lesson) {
                   rememberLessonFile({QFileInfo(path).absoluteFilePath(), qt(lesson.title)});
                   start(std::move(lesson), QFileInfo(path).absolutePath());
               });
}

void LessonPlayer::start(Lesson lesson, const QString& folder) {
    if (!saver_.mayDiscardGraph()) return;
    lesson_ = std::make_shared<const Lesson>(std::move(lesson));
    folder_ = folder;
    runs_.clear();
    suspension_.reset();
    shown_.reset();
    stepNumber_ = 0;
    goToStep(loadProgress(*lesson_).step);
}

void LessonPlayer::leave() {
    if (!std::exchange(lesson_, nullptr)) return;
    job_.cancel();
    runs_.clear();
    if (!std::exchange(suspension_, std::nullopt)) {
        handsOn_.stop();
        clearScene(model_);
        Q_EMIT comparisonWanted(false);
    }
    Q_EMIT stepChanged();
}

void LessonPlayer::suspend() {
    if (lesson() == nullptr) return;
    handsOn_.stop();
    suspension_ = Suspension{step() != nullptr ? std::optional(model_.first.playback.position()) : std::nullopt};
    clearScene(model_);
    Q_EMIT comparisonWanted(false);
    Q_EMIT stepChanged();
}

void LessonPlayer::resume() {
    const std::optional<Suspension> left = std::exchange(suspension_, std::nullopt);
    if (!left) return;
    if (!left->position) return saver_.mayDiscardGraph() ? goToStep(stepNumber_) : leave();
    const bool replacesSecond = step()->compares && model_.second.playback.trace() != loadedRun().run.other.get();
    if (replacesSecond && !saver_.mayDiscard({&model_.second})) return leave();
    movesToRepeat_ = movesByHand_;
    setScene();
    if (!movesNodes(step()->task)) model_.first.playback.goTo(*left->position);
    Q_EMIT stepChanged();
}

const PreparedStep* LessonPlayer::prepared() const {
    const auto loaded = lesson() != nullptr ? runs_.find(lesson_->steps[stepNumber_].run) : runs_.end();
    return loaded != runs_.end() ? &loaded->second.run.steps.at(stepNumber_) : nullptr;
}

void LessonPlayer::goToStep(std::size_t number) {
    if (!lesson_ || number >= lesson_->steps.size()) return leave();
    if (lesson_->steps[number].run != lesson_->steps[stepNumber_].run && !saver_.mayDiscardGraph()) return;
    stepNumber_ = number;
    mark_.reset();
    wrongChoices_.clear();
    hasSubmitted_ = false;
    movesByHand_.clear();
    movesToRepeat_.clear();
    if (step() != nullptr) return enterStep();
    const std::size_t run = lesson_->steps[number].run;
    const auto prepare = [lesson = lesson_, run, folder = folder_](const TaskControl& control) {
        return loadLessonRun(*lesson, run, folder, control);
    };
    job_.start(prepare, [this, run](LoadedRun loaded) {
        runs_[run] = std::move(loaded);
        if (!suspension_) goToStep(stepNumber_);
    });
    Q_EMIT stepChanged();
}

void LessonPlayer::goOn() {
    if (!lesson_) return;
    stepNumber_ + 1 < lesson_->steps.size() ? goToStep(stepNumber_ + 1) : finish();
}

void LessonPlayer::finish() {
    changeProgress(*lesson_, [&](AnswerSheet::Progress& progress) {
        progress.goTo(*lesson_, 0);
        progress.isFinished = true;
    });
    if (std::optional<Lesson> next = lessonAfter(*lesson_, 1)) {
        changeProgress(*next, [&](AnswerSheet::Progress& progress) { progress.goTo(*next, 0); });
        return start(std::move(*next));
    }
    if (const std::size_t questions = lesson_->questionCount(); !folder_.isEmpty() && questions > 0) {
        const std::size_t solved = loadProgress(*lesson_).solvedCount(*lesson_);
        model_.messages.post({.text = qt(concat("You have solved ", solved, " of ", counted(questions, "question"),
                                                ". If this is homework, save your answers and hand in the file.")),
                              .offers = {{"Save my answers…", [this] { Q_EMIT handInWanted(); }}}});
    }
    leave();
}

void LessonPlayer::saveAnswers(const QString& path) {
    writeFile(toPath(path), formatAnswerSheet(loadProgress()));
    model_.messages.say("Saved your answers as " + QFileInfo(path).fileName());
}

void LessonPlayer::advance() {
    if (step() == nullptr) return;
    Playback& playback = model_.first.playback;
    if (asks(Task::Reach)) return playback.isPlaying() ? playback.goTo(prepared()->goal) : playback.setPlaying(true);
    if (step()->plays && playback.isPlaying()) return playback.goTo(searchOf(loadedRun(), *prepared()).end);
    if (asks(Task::Alpha) && !std::exchange(hasSubmitted_, true)) return answerWithAlpha(step()->clickerAlpha);
    mayReveal() ? reveal() : goOn();
}

void LessonPlayer::retreat() {
    if (step() == nullptr) return;
    const bool hasMoved = !step()->plays && model_.first.playback.position() != prepared()->position;
    const bool hasBegun = hasMoved || (answered_ && step()->task != Task::None);
    if (hasBegun || stepNumber_ > 0) return goToStep(stepNumber_ - (hasBegun ? 0 : 1));
    std::optional<Lesson> before = lessonAfter(*lesson_, -1);
    if (!before) return;
    changeProgress(*before, [&](AnswerSheet::Progress& progress) { progress.goTo(*before, before->steps.size() - 1); });
    start(std::move(*before));
}

bool LessonPlayer::hasStrayed() const {
    if (step() == nullptr || answered_ || !isGraded(step()->task) || movesNodes(step()->task)) return false;
    const Playback& playback = model_.first.playback;
    if (playback.trace() != loadedRun().run.trace.get()) return true;
    if (step()->plays)
        return playback.trace()->index.searchAt(playback.position()) != &searchOf(loadedRun(), *prepared());
    return playback.position() != prepared()->position;
}

void LessonPlayer::enterStep() {
    const bool isNewRun = model_.first.playback.trace() != loadedRun().run.trace.get();
    answered_ = step()->task == Task::None;
    setScene();
    for (const std::string& warning : isNewRun ? lesson_->warnings : std::vector<std::string>())
        model_.messages.warn(qt(warning));
    if (!shown_ || shown_->first != stepNumber_) earlierLabel_ = shown_ ? std::optional(shown_->second) : std::nullopt;
    shown_ = {stepNumber_, runLabel()};
    changeProgress(*lesson_, [&](AnswerSheet::Progress& progress) { progress.goTo(*lesson_, stepNumber_); });
    Q_EMIT stepChanged();
    playSearch();
}

void LessonPlayer::setScene() {
    const QScopedValueRollback guard(isSettingScene_, true);
    handsOn_.stop();
    if (!step()->compares) Q_EMIT comparisonWanted(false);
    restoreMoment();
    dressScene(model_, *step(), *prepared(), answered_);
    if (step()->compares) Q_EMIT comparisonWanted(true);
    if (movesNodes(step()->task)) handsOn_.start();
}

void LessonPlayer::restoreMoment() {
    showMoment(model_, loader_, loadedRun(), *step(), prepared()->position);
}

void LessonPlayer::playSearch() {
    if (step() == nullptr || !step()->plays) return;
    const SearchRecord& search = searchOf(loadedRun(), *prepared());
    showMoment(model_, loader_, loadedRun(), *step(), search.begin);
    model_.first.playback.setSpeed(paceOf(search));
    model_.first.playback.playSearch();
}

RunLabel LessonPlayer::runLabel() const {
    RunLabel label = loadedRun().label;
    if (!step()->compares) label.otherSettings.clear();
    return label;
}

QString LessonPlayer::filled(const std::string& text) const {
    return qt(prepared()->filled(text));
}

void LessonPlayer::submit(const Answer& answer) {
    const Mark mark = markAnswer(*lesson_, runs_[step()->run].run, stepNumber_, answer);
    const auto isRevealed = [](const Answer& given) { return std::holds_alternative<Revealed>(given); };
    // A slip, such as a click on a node where an edge is wanted, is no try.
    const bool isTry = mark.verdict != Mark::Verdict::Neutral || isRevealed(answer) || movesNodes(step()->task);
    if (isTry && !answered_ && isGraded(step()->task)) {
        changeProgress(*lesson_, [&](AnswerSheet::Progress& progress) {
            AnswerSheet::Step& entry =
                progress.add(stepNumber_, step()->title, answer, !std::exchange(hasSubmitted_, true));
            entry.isSolved |= mark.isRight() && std::none_of(entry.tries.begin(), entry.tries.end(), isRevealed);
        });
    }
    setMark(mark, mark.isRight() || isRevealed(answer) || step()->task == Task::MoveByHand);
}

void LessonPlayer::noteMovesByHand() {
    if (step() == nullptr || !movesNodes(step()->task) || !handsOn_.showsOwnMoves() || isSettingScene_) return;
    if (!movesToRepeat_.empty()) {
        const QScopedValueRollback guard(isSettingScene_, true);
        for (const auto [node, block] : std::exchange(movesToRepeat_, {})) handsOn_.move(node, block);
        return;
    }
    movesByHand_ = handsOn_.movedNodes();
    if (handsOn_.moveCount() > 0 || mark_) submit(MovesAnswer{movesByHand_});
}

void LessonPlayer::answerWithPick(const Pick& pick) {
    if (pick.isEmpty() || !(asks(Task::CutEdge) || asks(Task::NextEdge) || asks(Task::NextMove))) return;
    if (hasStrayed()) {
        restoreMoment();
        return setMark({.remark = "The run had moved on, and is now back at the question. Click again."}, false);
    }
    submit(PickAnswer{pick.node, pick.other});
}

void LessonPlayer::answerWithChoice(std::size_t choice) {
    if (step() == nullptr || answered_ || choice >= prepared()->choices.size()) return;
    if (choice != prepared()->rightChoice) wrongChoices_.insert(choice);
    submit(TextAnswer{prepared()->choices[choice].text});
}

void LessonPlayer::answerWithText(const QString& typed) {
    if (asks(Task::Number) || asks(Task::Text)) submit(TextAnswer{typed.toStdString()});
}

void LessonPlayer::answerWithAlpha(double alpha) {
    if (step() == nullptr) return;
    restoreMoment();
    Q_EMIT alphaTried(alpha);
    rerun_.start(alpha, prepared()->values.at("beta"));
}

bool LessonPlayer::mayReveal() const {
    return step() != nullptr && !answered_ && step()->mayReveal && isGraded(step()->task);
}

void LessonPlayer::reveal() {
    if (!mayReveal()) return;
    submit(Revealed());
    if (step()->task == Task::CutBelow) handsOn_.showEngine();
    if (step()->task != Task::CutEdge) return;
    restoreMoment();
    model_.selection.select(anyCutEdge(model_.first.playback.moment()->state()));
}

void LessonPlayer::setMark(Mark mark, bool ends) {
    Playback& playback = model_.first.playback;
    mark_ = std::move(mark);
    if (ends && !std::exchange(answered_, true)) {
        concealFuture(model_, false);
        if (step()->task == Task::Reach) playback.goTo(prepared()->goal);
        if (step()->before && step()->task != Task::Reach && !movesNodes(step()->task)) {
            restoreMoment();
            model_.selection.select({});
            playback.goTo(prepared()->event);
            if (prepared()->reason.empty() && step()->explanation.empty())
                append(mark_->remark, mark_->remark.empty() ? "" : "\n", narrate(*playback.moment()));
        }
    }
    Q_EMIT marked();
}

}  // namespace levelscope
