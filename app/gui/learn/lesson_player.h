#pragma once

#include "gui/control/session.h"
#include "gui/learn/marking.h"
#include "gui/model/hands_on.h"
#include "gui/model/search_rerun.h"
#include "gui/shell/panel_id.h"

namespace levelscope {

/// Takes a student through a lesson: it puts the session at each step's moment, and marks the answers.
class LessonPlayer : public QObject {
    Q_OBJECT

public:
    LessonPlayer(Session& session, HandsOn& handsOn, SearchRerun& rerun, QObject* parent);

    static std::vector<Lesson> builtInLessons();
    /// `folder` is where the lesson's own graphs are.
    void start(Lesson lesson, const QString& folder = {});
    void open(const QString& path);
    void leave();

    /// Null while none is open.
    const Lesson* lesson() const { return lesson_.get(); }
    std::size_t stepNumber() const { return stepNumber_; }
    /// Both are null until the step's run is ready.
    const LessonStep* step() const { return prepared() != nullptr ? &lesson_->steps[stepNumber_] : nullptr; }
    const PreparedStep* prepared() const;
    void goToStep(std::size_t number);

    /// A text of the current step, with its values filled in.
    QString filled(const std::string& text) const;
    const Choices& choices() const { return choices_; }
    /// Nothing before the first answer.
    const std::optional<Mark>& mark() const { return mark_; }
    bool isAnswered() const { return answered_; }

    void answerWithPick(const Pick& pick);
    void answerWithChoice(qsizetype choice);
    void answerWithNumber(const QString& typed);
    void answerWithAlpha(double alpha);
    void giveUp();

Q_SIGNALS:
    void stepChanged();
    void marked();
    void panelWanted(PanelId panel);
    void comparisonWanted(bool wanted);

private:
    struct LoadedRun {
        Document document;
        PreparedRun run;
    };

    bool asks(Task task) const { return step() != nullptr && step()->task == task && !answered_; }
    void enterStep();
    void restoreMoment();
    void setMark(Mark mark, bool ends);

    Session& session_;
    HandsOn& handsOn_;
    SearchRerun& rerun_;
    std::shared_ptr<const Lesson> lesson_;
    QString folder_;
    std::map<std::size_t, LoadedRun> runs_;
    std::size_t stepNumber_ = 0;
    Choices choices_;
    std::optional<Mark> mark_;
    bool answered_ = false;
    Job job_{this, "Preparing the lesson"};
};

}  // namespace levelscope
