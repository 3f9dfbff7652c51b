#include <QAbstractButton>
#include <QScrollBar>
#include <QTextBrowser>

#include "driver/driver.h"
#include "explain/narration.h"
#include "gui/learn/lesson_panel.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/wording.h"
#include "widgets/model/glossary.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Answers a step as a student would. What is right it works out from the input graph and the bare events, and never
/// from the lesson's values or the marking.
class Student {
public:
    Student(Driver& ui, const LessonPlayer& player)
        : ui_(ui),
          player_(player),
          step_(*player.step()),
          trace_(ui.playback().moment()->sharedTrace()),
          reader_(trace_->events),
          state_(trace_->graph(), trace_->parameters().k()) {
        for (EventIndex index = 0; index <= player.prepared()->position; ++index) state_.apply(reader_[index]);
    }

    double number() {
        const std::string& name = step_.answers.front();
        const NaiveLevel level = state_.level();
        NaiveState after = state_;
        after.apply(event(step_.before ? 0 : 1));
        if (name == "cut") return static_cast<double>(state_.cut());
        if (name == "room") return static_cast<double>(limit() - std::ranges::max(state_.blockWeights()));
        if (name == "gain") return static_cast<double>(state_.cut() - after.cut());
        if (name == "nodes_after") return static_cast<double>(after.level().weights.size());
        if (name == "merged_edges") return static_cast<double>(after.level().edges.at(event().pair()->u).size());
        if (name == "rating") return rating(level, event().pair()->u, event().pair()->v);
        return QString::fromStdString(name).toDouble();
    }

    void answer(bool errs) {
        const NaiveLevel level = state_.level();
        const auto isCut = [&](NodeId u, NodeId v) { return state_.blocks()[u] != state_.blocks()[v]; };
        switch (step_.task) {
            case Task::CutEdge: return clickBestEdge([&](NodeId u, NodeId v) { return isCut(u, v) != errs; });
            case Task::NextEdge:
                return clickBestEdge([&](NodeId u, NodeId v) { return rating(level, u, v) * (errs ? -1 : 1); });
            case Task::NextMove: return clickNode(event(errs ? -1 : 0).node());
            case Task::Stops: return pickButton(event(1).is<Move>() ? 1 : 0, errs);
            case Task::Winner: return pickButton(event().as<TrialChoose>()->winner, errs);
            case Task::Choice: return pickButton(placeOfAnswer(step_), errs);
            case Task::Number: return ui_.enter("Your answer", QString::number(number() + (errs ? 1 : 0)));
            case Task::CutBelow: return errs ? makeWorstMove() : reachTheOptimum();
            case Task::Alpha: QTest::keyClick(&ui_.find("Alpha"), Qt::Key_End); return ui_.settle();
            case Task::Reach:
                for (int clicks = 0; clicks < 2 && !player_.isAnswered(); ++clicks)
                    ui_.click("Play", &ui_.find("Lessons"));
                return;
            default: throw std::logic_error("the course has a task that this student does not know");
        }
    }

    static std::size_t placeOfAnswer(const LessonStep& step) {
        return std::ranges::find(step.choices, step.answers.front(), &Choice::text) - step.choices.begin();
    }

private:
    const Event& event(EventIndex offset = 0) {
        return reader_[std::min(player_.prepared()->event + offset, trace_->lastEvent())];
    }

    NodeWeight limit() const {
        const RunOptions& options = trace_->parameters().options;
        const double mean = std::ceil(static_cast<double>(trace_->graph().totalNodeWeight()) / options.k);
        return static_cast<NodeWeight>((1 + options.epsilon) * mean);
    }

    static double rating(const NaiveLevel& level, NodeId u, NodeId v) {
        return static_cast<double>(level.edges.at(u).at(v)) /
               static_cast<double>(level.weights.at(u) * level.weights.at(v));
    }

    void clickNode(NodeId node) { ui_.clickAt(ui_.graph(), ui_.graph().placeOf(node)); }

    void clickBestEdge(const std::function<double(NodeId, NodeId)>& score) {
        std::map<double, Merge> edges;
        for (const auto& [u, neighbours] : state_.level().edges) {
            for (const auto& [v, weight] : neighbours) edges.emplace(score(u, v), Merge{u, v});
        }
        const auto [u, v] = edges.rbegin()->second;
        ui_.clickAt(ui_.graph(), (ui_.graph().placeOf(u) + ui_.graph().placeOf(v)) / 2);
    }

    void pickButton(std::size_t right, bool errs) {
        const std::vector<Choice>& choices = player_.prepared()->choices;
        ui_.click(QString::fromStdString(choices[(right + (errs ? 1 : 0)) % choices.size()].text));
    }

    void makeWorstMove() {
        std::map<Gain, NodeId> nodes;
        for (const auto& [node, weight] : state_.level().weights) {
            const BlockId to = 1 - state_.blocks()[node];
            if (state_.blockWeights()[to] + weight <= limit()) nodes.emplace(state_.gainOf({{node, to}}), node);
        }
        clickNode(nodes.begin()->second);
    }

    /// By trying all bisections of the input graph, which must be tiny.
    void reachTheOptimum() {
        ui_.click("Start again");
        const Graph& graph = trace_->graph();
        std::pair<EdgeWeight, unsigned> best{INT64_MAX, 0};
        for (unsigned sides = 0; sides < 1U << std::min(graph.nodeCount(), 20U); ++sides) {
            EdgeWeight cut = 0;
            graph.forEachEdge([&](const Edge& e) { cut += ((sides >> e.u ^ sides >> e.v) & 1U) * e.weight; });
            const NodeWeight weight = std::popcount(sides);
            if (std::max(weight, graph.totalNodeWeight() - weight) <= limit()) best = std::min(best, {cut, sides});
        }
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            if (state_.blocks()[node] != (best.second >> node & 1U)) clickNode(node);
        }
    }

    Driver& ui_;
    const LessonPlayer& player_;
    const LessonStep& step_;
    std::shared_ptr<const Trace> trace_;
    EventReader reader_;
    NaiveState state_;
};

/// In the order in which a student meets them.
std::string wordsOf(const LessonStep& step) {
    std::string words = step.text + '\n' + step.question + '\n' + step.hint;
    for (const Choice& choice : step.choices) words += '\n' + choice.text + '\n' + choice.hint;
    words += '\n' + step.explanation + '\n' + step.title;
    return fillIn(words, [](std::string_view) { return std::string("0"); });
}

bool showsSuccess(Driver& ui) {
    if (!ui.shows("Feedback")) return false;
    const Theme theme = Theme::of(ui.find("Feedback"));
    return countPixels(ui.find("Feedback").grab().toImage(), theme.tint(theme.good, 0.12)) > 100;
}

/// All that the step says at present.
QString wordsOnPage(Driver& ui) {
    QStringList passages;
    for (const QTextBrowser* passage : ui.find("Step").findChildren<QTextBrowser*>()) {
        if (passage->isVisible()) passages << passage->toPlainText().trimmed();
    }
    return passages.join('\n');
}

/// A brace or a star that was left, or two sentences that read as one decimal, as in "It is 6. 8 − 2 = 6."
QString flawIn(const QString& words) {
    return QRegularExpression(R"(.*([{*]|\d\.\s+[−+-]?\d).*)").match(words).captured();
}

/// The name of a part of the lesson panel that is cut off or covers another; empty if there is none.
QString misfitIn(const QWidget& panel) {
    QRegion taken;
    for (const QWidget* part : panel.findChildren<QWidget*>()) {
        const auto* passage = qobject_cast<const QTextBrowser*>(part);
        const auto* label = qobject_cast<const QLabel*>(part);
        const bool isButton = part->inherits("QPushButton") && part->layout() == nullptr;
        if (!part->isVisible() || (passage == nullptr && label == nullptr && !isButton)) continue;
        const QSize needed = passage != nullptr                      ? passage->document()->size().toSize()
                             : label != nullptr && label->wordWrap() ? QSize(0, label->heightForWidth(label->width()))
                                                                     : part->sizeHint();
        const QRect place(part->mapTo(&panel, QPoint()), part->size());
        if (needed.expandedTo(part->size()) != part->size() || taken.intersects(place) ||
            part->visibleRegion().boundingRect() != part->rect())
            return label != nullptr ? label->text() : part->objectName();
        taken += place;
    }
    return {};
}

void savePicture(QWidget& widget, const QString& name) {
    if (const QString folder = qEnvironmentVariable("LEVELSCOPE_LESSON_PICTURES"); !folder.isEmpty())
        widget.grab().save(QString("%1/%2.png").arg(folder, name));
}

}  // namespace

class CourseTest : public QObject {
    Q_OBJECT

    static void addLessons() {
        QTest::addColumn<QString>("title");
        int number = 0;
        for (const Lesson& lesson : builtInLessons()) {
            const QString name = QString::number(++number);
            QTest::newRow(qPrintable(name)) << name + ". " + lesson.title.c_str();
        }
    }

    static void checkThatTheAnswerIsHidden(Driver& ui, const LessonPlayer& player, Student& student) {
        const Moment atEvent(ui.moment().sharedTrace(), player.prepared()->event);
        QVERIFY(ui.find<Caption>("Caption").sentence().toStdString() != narrate(atEvent));
        const QString painted =
            paintedText(ui.window).remove(QRegularExpression(R"([a-z]=\S+)"));  // the run's settings
        QVERIFY(painted.contains("Step") && !painted.contains(QRegularExpression(R"(\b(wins|won)\b)")));
        if (player.step()->task != Task::Number) return;
        const std::string& answer = player.step()->answers.front();
        const QString name = literalNumber(answer) ? "=" : QString::fromStdString(answer);
        const QRegularExpression stated(
            QString(R"((%1|=|:)\s*\+?%2(?![\d.]))").arg(name, QString::number(student.number(), 'g', 3)),
            QRegularExpression::CaseInsensitiveOption);
        QVERIFY2(!painted.contains(stated), qPrintable(stated.match(painted).captured()));
    }

    static void answerWronglyAndThenRightly(Driver& ui, const LessonPlayer& player) {
        Student student(ui, player);
        if (isGraded(player.step()->task)) {
            if (player.step()->task != Task::CutBelow) checkThatTheAnswerIsHidden(ui, player, student);
            student.answer(true);
            const auto expected = player.step()->task == Task::CutBelow ? Mark::Verdict::Neutral : Mark::Verdict::Wrong;
            QVERIFY(player.mark() && player.mark()->verdict == expected && !player.isAnswered());
            QVERIFY(!showsSuccess(ui) && !(player.mark()->remark + player.step()->hint).empty());
            QCOMPARE(flawIn(wordsOnPage(ui)), "");
        }
        student.answer(false);
        QVERIFY(player.isAnswered());
        QCOMPARE(showsSuccess(ui), isGraded(player.step()->task));
    }

private Q_SLOTS:
    void everyQuestionCanBeMissedAndThenWon_data() { addLessons(); }

    void everyQuestionCanBeMissedAndThenWon() {
        QFETCH(QString, title);
        Driver ui("tiny");
        ui.window.resize(1280, 720);
        const LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        ui.click("Learn");
        ui.choose(title);
        if (player.lesson() == nullptr) QFAIL(qPrintable(ui.text("Notice")));
        QString lastRun;
        for (std::size_t left = player.lesson()->steps.size(); left > 0; --left) {
            QVERIFY2(player.step() != nullptr, qPrintable(ui.notices().join(" ")));
            const QString name = QString("%1-%2").arg(title.section('.', 0, 0)).arg(player.stepNumber() + 1);
            if (player.step()->plays) ui.press(Qt::Key_PageDown);
            savePicture(ui.window, name);
            const RunParameters& run = ui.trace().parameters();
            const QString identity =
                QString("%1 %2").arg(ui.trace().graph().nodeCount()).arg(describeSettings(run.options, {}).c_str());
            const QString before = std::exchange(lastRun, identity);
            QVERIFY2(before.isEmpty() || before == identity || ui.text("Lesson run").startsWith("Another"),
                     qPrintable(name));
            QVERIFY2(before != identity || player.step()->compares || !ui.text("Lesson run").startsWith("Another"),
                     qPrintable(name));
            QVERIFY2(!paintedText(ui.window).contains("waiting", Qt::CaseInsensitive), qPrintable(name));
            if (player.step()->task != Task::None) answerWronglyAndThenRightly(ui, player);
            savePicture(ui.window, name + "-answered");
            QVERIFY2(!QTest::currentTestFailed() && flawIn(wordsOnPage(ui)).isEmpty(),
                     qPrintable(name + ": " + wordsOnPage(ui)));
            if (left > 1) ui.click("Next");
        }
        QCOMPARE(ui.notices(), QStringList());
    }

    void aClickerLeadsThroughTheWholeCourseOnAProjector() {
        Driver ui("tiny");
        const LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        ui.choose("1. The problem");
        ui.press(Qt::Key_F5);
        ui.window.setGeometry(0, 0, 1280, 720);
        std::size_t steps = 0;
        for (const Lesson& lesson : builtInLessons()) steps += lesson.steps.size();
        QSet<QString> seen;
        for (std::size_t presses = 0; player.lesson() != nullptr && presses < 4 * steps; ++presses) {
            ui.settle();
            const QString name =
                QString("%1-%2").arg(player.lesson()->file.c_str()).arg(player.stepNumber() + 1).section('/', -1);
            seen << name;
            savePicture(ui.window, "projector-" + name + (player.isAnswered() ? "-answered" : ""));
            QCOMPARE(ui.window.size(), QSize(1280, 720));
            QVERIFY2(flawIn(wordsOnPage(ui)).isEmpty(), qPrintable(name + ": " + wordsOnPage(ui)));
            QVERIFY2(misfitIn(ui.find("Lessons")).isEmpty(), qPrintable(name + ": " + misfitIn(ui.find("Lessons"))));
            const QWidget& stage = *ui.window.workspaces().centralWidget();
            QVERIFY2(stage.width() >= 320 && stage.height() >= 320, qPrintable(name));
            ui.press(Qt::Key_PageDown);
        }
        QVERIFY(player.lesson() == nullptr);
        QCOMPARE(static_cast<std::size_t>(seen.size()), steps);
    }

    void aClickerShowsTheSecondFunnel() {
        Driver ui("tiny");
        LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        ui.choose("7. The stopping rule");
        while (player.step()->task != Task::Alpha) ui.press(Qt::Key_PageDown);
        ui.press(Qt::Key_PageDown);
        QVERIFY(player.isAnswered());
        VERIFY_CONTAINS(paintedText(ui.find("Stopping rule")).simplified().toStdString(), "α = 0.5 stops here");
        VERIFY_CONTAINS(ui.text("Feedback").toStdString(), "would have done harm");
    }

    void everyStepFitsInLargeType_data() { addLessons(); }

    void everyStepFitsInLargeType() {
        QFETCH(QString, title);
        Driver ui("tiny");
        LessonPlayer& player = *ui.window.findChild<LessonPlayer*>();
        HandsOn handsOn(ui.playback(), ui.session.view, nullptr);
        LessonPanel panel(player, handsOn);
        QFont font = panel.font();
        font.setPixelSize(24);
        panel.setFont(font);
        panel.setFixedSize(480, 600);
        panel.show();
        ui.settle();
        savePicture(panel, "large-list");
        QCOMPARE(panel.findChild<QScrollArea*>("Lesson list")->horizontalScrollBar()->maximum(), 0);
        ui.choose(title);
        QStringList misfits;
        const auto check = [&](const char* state) {
            ui.settle();
            const QString name =
                QString("large-%1-%2%3").arg(title.section('.', 0, 0)).arg(player.stepNumber() + 1).arg(state);
            savePicture(panel, name);
            if (const QString misfit = misfitIn(panel); !misfit.isEmpty())
                misfits << QString("%1: %2 (%3 pixels too high)")
                               .arg(name, misfit)
                               .arg(panel.findChild<QScrollArea*>("Step")->verticalScrollBar()->maximum());
        };
        for (std::size_t step = 0; step < player.lesson()->steps.size(); ++step) {
            player.goToStep(step);
            check("");
            QCOMPARE(panel.findChild<QTextBrowser*>("Lesson text")->document()->defaultFont().pixelSize(), 24);
            if (player.step()->task != Task::Reach && !player.mayReveal()) continue;
            for (std::size_t choice = 0; choice < player.prepared()->choices.size(); ++choice) {
                if (choice == player.prepared()->rightChoice) continue;
                player.answerWithChoice(choice);
                check("-missed");
                player.goToStep(step);
            }
            for (int presses = 0; presses < 2 && !player.isAnswered(); ++presses) player.advance();
            check("-answered");
        }
        QVERIFY2(misfits.isEmpty(), qPrintable(misfits.join('\n')));
    }

    void eachTermIsIntroducedWhereItIsFirstUsed() {
        QSet<QString> known;
        for (const Lesson& lesson : builtInLessons()) {
            for (const LessonStep& step : lesson.steps) {
                VERIFY_EMPTY(jargonIn(wordsOf(step)));
                const QString words = QString::fromStdString(wordsOf(step));
                for (const TermUse& use : findTerms(words)) {
                    const bool isStressed = words.left(use.offset).count('*') % 2 == 1;
                    QVERIFY2(isStressed || known.contains(use.meaning),
                             qPrintable(step.title.c_str() + (": " + use.meaning)));
                    known << use.meaning;
                }
            }
        }
        QVERIFY(known.size() > 35);
    }

    void neitherItsPlaceNorItsLengthGivesAChoiceAway() {
        std::array<int, 3> places{};
        int longest = 0;
        int questions = 0;
        for (const Lesson& lesson : builtInLessons()) {
            for (const LessonStep& step : lesson.steps) {
                if (step.task != Task::Choice) continue;
                const std::size_t place = Student::placeOfAnswer(step);
                ++places.at(place);
                ++questions;
                const auto length = [](const Choice& choice) { return choice.text.size(); };
                longest += std::ranges::max(step.choices, {}, length).text == step.answers.front() ? 1 : 0;
            }
        }
        QVERIFY(4 * std::ranges::min(places) >= questions - 1 && 2 * longest <= questions);
    }

    void aStepThatClaimsAnOutcomeStatesWhatItNeeds() {
        for (const Lesson& lesson : builtInLessons()) {
            for (const LessonStep& step : lesson.steps) {
                const bool comparesCuts =
                    (step.text + step.question + step.explanation).find("{other_cut}") != std::string::npos;
                const char* needed = step.task == Task::CutBelow ? "{engine_cut}" : comparesCuts ? "{other_cut}" : "";
                VERIFY_CONTAINS(step.needs, needed);
            }
        }
    }
};

QTEST_MAIN(CourseTest)
#include "course_test.moc"
