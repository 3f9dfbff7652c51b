#include "gui/learn/lesson_player.h"

#include <QFileInfo>

#include "base/text.h"
#include "explain/narration.h"
#include "gui/learn/progress.h"
#include "io/files/files.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"

namespace levelscope {

namespace {

/// The node, the edge or the two swapped nodes of an event.
Pick subjectOf(const Trace& trace, EventIndex index) {
    if (index < 0) return {};
    EventReader reader(trace.events);
    const Event& event = reader[index];
    if (const auto* moves = event.as<Moves>(); moves != nullptr && moves->transfers.size() == 2)
        return {moves->transfers[0].node, moves->transfers[1].node};
    return {event.node(), event.pair() != nullptr ? event.pair()->v : kNoNode};
}

}  // namespace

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
        if (asks(Task::Reach) && session_.first.playback.position() >= prepared()->goal) setMark({}, true);
        Q_EMIT positionChanged();
    });
    connect(&handsOn, &HandsOn::changed, this, &LessonPlayer::noteMovesByHand);
    connect(&rerun, &SearchRerun::finished, this, [this](const RerunOutcome& outcome) {
        if (step() == nullptr || step()->task != Task::Alpha) return;
        const SearchRecord& real = *session_.first.playback.trace()->index.searchAt(outcome.searchBegin);
        setMark({.remark = outcome.text.toStdString()}, outcome.walk->record.moves != real.moves);
    });
}

void LessonPlayer::open(const QString& path) {
    job_.start([path](const TaskControl&) { return parseLesson(TextFile::read(toPath(path))); },
               [this, path](Lesson lesson) {
                   rememberLessonFile({QFileInfo(path).absoluteFilePath(), qt(lesson.title)});
                   start(std::move(lesson), QFileInfo(path).absolutePath());
               });
}

void LessonPlayer::start(Lesson lesson, const QString& folder) {
    if (!session_.saver.mayDiscardGraph()) return;
    lesson_ = std::make_shared<const Lesson>(std::move(lesson));
    folder_ = folder;
    runs_.clear();
    stepNumber_ = 0;
    const AnswerSheet::Progress progress = loadProgress().lessons[lesson_->title];
    goToStep(progress.step < lesson_->steps.size() ? progress.step : 0);
}

void LessonPlayer::leave() {
    if (!std::exchange(lesson_, nullptr)) return;
    job_.cancel();
    runs_.clear();
    handsOn_.stop();
    for (RunSlot* slot : {&session_.first, &session_.second}) slot->playback.setConcealsFuture(false);
    session_.view.setOption(&DisplayOptions::gains, false);
    Q_EMIT comparisonWanted(false);
    Q_EMIT stepChanged();
}

const PreparedStep* LessonPlayer::prepared() const {
    const auto loaded = lesson_ ? runs_.find(lesson_->steps[stepNumber_].run) : runs_.end();
    return loaded != runs_.end() ? &loaded->second.run.steps.at(stepNumber_) : nullptr;
}

void LessonPlayer::goToStep(std::size_t number) {
    if (!lesson_ || number >= lesson_->steps.size()) return leave();
    if (lesson_->steps[number].run != lesson_->steps[stepNumber_].run && !session_.saver.mayDiscardGraph()) return;
    stepNumber_ = number;
    mark_.reset();
    wrongChoices_.clear();
    hasSubmitted_ = false;
    if (step() != nullptr) return enterStep();
    const std::size_t run = lesson_->steps[number].run;
    const auto prepare = [lesson = lesson_, run, folder = folder_](const TaskControl& control) {
        return loadLessonRun(*lesson, run, folder, control);
    };
    job_.start(prepare, [this, run](LoadedRun loaded) {
        runs_[run] = std::move(loaded);
        goToStep(stepNumber_);
    });
    Q_EMIT stepChanged();
}

void LessonPlayer::goOn() {
    if (!lesson_) return;
    stepNumber_ + 1 < lesson_->steps.size() ? goToStep(stepNumber_ + 1) : finish();
}

void LessonPlayer::finish() {
    changeProgress([&](AnswerSheet& sheet) {
        sheet.lessons[lesson_->title].step = 0;
        sheet.lessons[lesson_->title].isFinished = true;
    });
    if (std::optional<Lesson> next = lessonAfter(*lesson_, 1)) return start(std::move(*next));
    if (const std::size_t questions = lesson_->questionCount(); !folder_.isEmpty() && questions > 0) {
        const std::size_t solved = loadProgress().lessons[lesson_->title].solvedCount();
        Q_EMIT session_.notice({.text = qt(concat("You have solved ", solved, " of ", counted(questions, "question"),
                                                  ". If this is homework, save your answers and hand in the file.")),
                                .offers = {{"Save my answers…", [this] { Q_EMIT handInWanted(); }}}});
    }
    leave();
}

void LessonPlayer::saveAnswers(const QString& path) {
    writeFile(toPath(path), formatAnswerSheet(loadProgress()));
    Q_EMIT session_.message("Saved your answers as " + QFileInfo(path).fileName());
}

void LessonPlayer::advance() {
    if (step() == nullptr) return;
    Playback& playback = session_.first.playback;
    if (asks(Task::Reach)) return playback.isPlaying() ? playback.goTo(prepared()->goal) : playback.setPlaying(true);
    mayReveal() ? reveal() : goOn();
}

void LessonPlayer::retreat() {
    if (step() == nullptr) return;
    const bool hasBegun =
        session_.first.playback.position() != prepared()->position || (answered_ && step()->task != Task::None);
    if (hasBegun || stepNumber_ > 0) return goToStep(stepNumber_ - (hasBegun ? 0 : 1));
    std::optional<Lesson> before = lessonAfter(*lesson_, -1);
    if (!before) return;
    changeProgress([&](AnswerSheet& sheet) { sheet.lessons[before->title].step = before->steps.size() - 1; });
    start(std::move(*before));
}

bool LessonPlayer::hasStrayed() const {
    if (step() == nullptr || answered_ || !isGraded(step()->task) || movesNodes(step()->task)) return false;
    const Playback& playback = session_.first.playback;
    return playback.trace() != runs_.at(step()->run).run.trace.get() || playback.position() != prepared()->position;
}

void LessonPlayer::enterStep() {
    constexpr double kSecondsToWatch = 10;
    answered_ = true;  // nothing that follows is an answer
    const Task task = step()->task;
    const LoadedRun& loaded = runs_[step()->run];
    Playback& playback = session_.first.playback;
    const bool isNewRun = playback.trace() != loaded.run.trace.get();
    handsOn_.stop();
    if (!step()->compares) Q_EMIT comparisonWanted(false);
    restoreMoment();
    for (const std::string& warning : isNewRun ? lesson_->warnings : std::vector<std::string>())
        Q_EMIT session_.notice({Notice::Kind::Warning, qt(warning)});

    // What a question is about is pointed out, unless finding it is the task.
    session_.selection.select(task == Task::Number ? subjectOf(*playback.trace(), prepared()->event) : Pick());
    session_.view.setCamera({});
    session_.view.setOption(&DisplayOptions::gains, step()->show.gains);
    playback.setSkipsLosingTrials(step()->compares);
    for (RunSlot* slot : {&session_.first, &session_.second})
        slot->playback.setConcealsFuture(isGraded(task) && task != Task::BetterPreset && task != Task::CutBelow);
    if (task == Task::Reach)
        playback.setSpeed(static_cast<double>(prepared()->goal - prepared()->position) / kSecondsToWatch);
    if (step()->compares) Q_EMIT comparisonWanted(true);
    if (movesNodes(task)) handsOn_.start();
    answered_ = task == Task::None;
    changeProgress([&](AnswerSheet& sheet) { sheet.lessons[lesson_->title].step = stepNumber_; });
    Q_EMIT stepChanged();
}

void LessonPlayer::restoreMoment() {
    const LoadedRun& loaded = runs_[step()->run];
    // Lessons speak of discs and lines, and ask for clicks on edges.
    if (session_.first.playback.trace() != loaded.run.trace.get())
        session_.loader.adopt(loaded.document, {.view = {ViewKind::Flat}});
    if (session_.view.kind() != ViewKind::Flat) session_.view.setRequest({ViewKind::Flat});
    if (step()->compares && session_.second.playback.trace() != loaded.run.other.get())
        session_.second.show(loaded.run.other);
    session_.first.playback.goTo(prepared()->position);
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
        changeProgress([&](AnswerSheet& sheet) {
            AnswerSheet::Step& entry = sheet.lessons[lesson_->title].add(stepNumber_, step()->title, answer,
                                                                         !std::exchange(hasSubmitted_, true));
            entry.isSolved |= mark.isRight() && std::none_of(entry.tries.begin(), entry.tries.end(), isRevealed);
        });
    }
    setMark(mark, mark.isRight() || isRevealed(answer) || step()->task == Task::MoveByHand);
}

void LessonPlayer::noteMovesByHand() {
    if (step() == nullptr || !movesNodes(step()->task) || !handsOn_.showsOwnMoves()) return;
    if (handsOn_.moveCount() > 0 || mark_) submit(MovesAnswer{handsOn_.movedNodes()});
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
    const RunState& state = session_.first.playback.moment()->state();
    const std::vector<BlockId> blocks = state.inputBlocks();
    Pick cutEdge;
    state.input().forEachEdge([&](const Edge& edge) {
        if (cutEdge.isEmpty() && blocks[edge.u] != blocks[edge.v]) cutEdge = {edge.u, edge.v};
    });
    session_.selection.select(cutEdge);
}

void LessonPlayer::setMark(Mark mark, bool ends) {
    Playback& playback = session_.first.playback;
    mark_ = std::move(mark);
    if (ends && !std::exchange(answered_, true)) {
        for (RunSlot* slot : {&session_.first, &session_.second}) slot->playback.setConcealsFuture(false);
        if (step()->task == Task::Reach) playback.goTo(prepared()->goal);
        if (step()->before && step()->task != Task::Reach && !movesNodes(step()->task)) {
            restoreMoment();
            session_.selection.select({});
            playback.goTo(prepared()->event);
            if (prepared()->reason.empty() && step()->explanation.empty())
                append(mark_->remark, ' ', narrate(*playback.moment()));
        }
    }
    Q_EMIT marked();
}

}  // namespace levelscope
