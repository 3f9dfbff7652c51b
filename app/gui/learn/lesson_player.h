#pragma once

#include <set>

#include "gui/control/loader.h"
#include "gui/learn/course.h"
#include "gui/model/hands_on.h"
#include "gui/model/search_rerun.h"
#include "lessons/marking.h"

namespace levelscope {

/// Takes a student through a lesson: it puts the model at each step's moment, and marks the answers.
class LessonPlayer : public QObject {
    Q_OBJECT

public:
    LessonPlayer(SessionModel& model, Loader& loader, Saver& saver, HandsOn& handsOn, SearchRerun& rerun,
                 QObject* parent);

    /// Where the student left off. `folder` is where the lesson's own graphs are.
    void start(Lesson lesson, const QString& folder = {});
    void open(const QString& path);
    void leave();
    /// For a visit to another workspace. Meanwhile no lesson counts as open, and another graph or run ends it.
    void suspend();
    /// As the student left it, if a lesson is suspended.
    void resume();
    /// Writes all answers to one file. Throws FileError.
    void saveAnswers(const QString& path);

    /// Null while none is open.
    const Lesson* lesson() const { return suspension_ ? nullptr : lesson_.get(); }
    std::size_t stepNumber() const { return stepNumber_; }
    /// Both are null until the step's run is ready.
    const LessonStep* step() const { return prepared() != nullptr ? &lesson_->steps[stepNumber_] : nullptr; }
    const PreparedStep* prepared() const;
    void goToStep(std::size_t number);
    /// After the last step of a lesson of the course, the next lesson follows.
    void goOn();
    /// What a clicker does: it plays what the step asks to see, then shows the answer, and then goes on.
    void advance();
    /// Its other button: back to how the step began, or else to the step before, also across lessons.
    void retreat();
    /// Whether the run has been taken elsewhere while a question is open.
    bool hasStrayed() const;
    void restoreMoment();
    /// That of a step which plays one, from its beginning.
    void playSearch();

    /// Of the current step, and of the step that was shown before it, if there was one.
    RunLabel runLabel() const;
    const std::optional<RunLabel>& earlierRunLabel() const { return earlierLabel_; }

    /// A text of the current step, with its values filled in.
    QString filled(const std::string& text) const;
    bool wasChosenWrongly(std::size_t choice) const { return wrongChoices_.contains(choice); }
    /// Nothing before the first answer.
    const std::optional<Mark>& mark() const { return mark_; }
    bool isAnswered() const { return answered_; }

    void answerWithPick(const Pick& pick);
    void answerWithChoice(std::size_t choice);
    void answerWithText(const QString& typed);
    void answerWithAlpha(double alpha);
    bool mayReveal() const;
    void reveal();

Q_SIGNALS:
    void stepChanged();
    void marked();
    void alphaTried(double alpha);
    void positionChanged();
    void comparisonWanted(bool wanted);
    void handInWanted();

private:
    struct Suspension {
        /// Nothing if the step was still being prepared.
        std::optional<EventIndex> position;
    };

    bool asks(Task task) const { return step() != nullptr && step()->task == task && !answered_ && !isSettingScene_; }
    const LoadedRun& loadedRun() const { return runs_.at(step()->run); }
    void enterStep();
    void setScene();
    void finish();
    void noteMovesByHand();
    /// Marks it, and keeps it in the progress.
    void submit(const Answer& answer);
    void setMark(Mark mark, bool ends);

    SessionModel& model_;
    Loader& loader_;
    Saver& saver_;
    HandsOn& handsOn_;
    SearchRerun& rerun_;
    std::shared_ptr<const Lesson> lesson_;
    QString folder_;
    std::map<std::size_t, LoadedRun> runs_;
    std::size_t stepNumber_ = 0;
    std::set<std::size_t> wrongChoices_;
    /// Since the step was entered.
    bool hasSubmitted_ = false;
    std::optional<Mark> mark_;
    bool answered_ = false;
    /// The student's moves in this step, and those that are yet to be made again after a suspension.
    std::vector<Assignment> movesByHand_;
    std::vector<Assignment> movesToRepeat_;
    /// What the model does meanwhile is the lesson's own doing, and no answer.
    bool isSettingScene_ = false;
    std::optional<Suspension> suspension_;
    /// The step that was entered last, with its run.
    std::optional<std::pair<std::size_t, RunLabel>> shown_;
    std::optional<RunLabel> earlierLabel_;
    Job job_{this, "Preparing the lesson"};
};

}  // namespace levelscope
