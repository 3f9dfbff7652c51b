#include "gui/learn/step_page.h"

#include <QEvent>
#include <QRegularExpression>
#include <QScrollBar>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {
namespace {

/// As high as its text, so that it never scrolls by itself.
class Passage : public RichText {
public:
    explicit Passage(const QString& name) : RichText(name) {
        setFrameShape(QFrame::NoFrame);
        setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        viewport()->setAutoFillBackground(false);
        setMinimumHeight(1);
        document()->setDocumentMargin(0);
        QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        policy.setHeightForWidth(true);
        setSizePolicy(policy);
        connect(this, &QTextEdit::textChanged, this, &QWidget::updateGeometry);
    }

    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override { return {1, 1}; }

    int heightForWidth(int width) const override {
        const std::unique_ptr<QTextDocument> probe(document()->clone());
        probe->setTextWidth(width);
        return static_cast<int>(std::ceil(probe->size().height()));
    }
};

/// Each is a paragraph of its own, so that a number at the end of one cannot run into the next.
QString paragraphs(QStringList parts) {
    parts.removeAll(QString());
    return "<style>p { margin: 4px 0 0 0 }</style><p>" + parts.join("</p><p>") + "</p>";
}

QString lessonHtml(QString text) {
    // Stars that follow a factor or stand alone multiply. The others become control characters until the text is HTML.
    static const QRegularExpression stress(R"((?<![\p{Latin}\p{Greek}\p{N})\]*])\*(?!\s)([^*]+)(?<!\s)\*(?![\p{N}*]))");
    text.remove(QChar(2)).remove(QChar(3)).replace(stress, "\2\\1\3");
    return withTermsExplained(text)
        .replace(QChar(2), "<b>")
        .replace(QChar(3), "</b>")
        .replace(" = ", "&nbsp;=&nbsp;")
        .replace("\n\n", "</p><p>")
        .replace('\n', "<br>");
}

QString tintedBox(const Theme& theme, const QColor& colour, const QString& html) {
    return QString("<table width='100%' cellpadding='4' cellspacing='0' bgcolor='%1'><tr><td>%2</td></tr></table>")
        .arg(theme.tint(colour, 0.12).name(), html);
}

/// Empty while there is nothing to say.
QString feedbackHtml(const LessonPlayer& player, const Theme& theme) {
    if (player.step() == nullptr || !player.mark()) return {};
    const LessonStep& step = *player.step();
    const Mark& mark = *player.mark();
    const bool isWrong = mark.verdict == Mark::Verdict::Wrong;
    const PreparedStep& prepared = *player.prepared();
    QStringList parts;
    // The buttons are gone by then, and the explanation speaks of what was chosen.
    if (mark.isRight() && !prepared.choices.empty())
        parts << qt(prepared.choices[prepared.rightChoice].text + '.').toHtmlEscaped();
    parts << qt(mark.remark).toHtmlEscaped().replace('\n', "</p><p>");
    if (isWrong || (step.task == Task::CutBelow && !player.isAnswered())) parts << lessonHtml(player.filled(step.hint));
    if (player.isAnswered() && (!isWrong || step.task == Task::MoveByHand))
        parts << lessonHtml(player.filled(step.explanation));
    parts.removeAll(QString());
    const QString verdict = movesNodes(step.task) ? (mark.isRight() ? "<b>Well done.</b> " : "")
                            : mark.isRight()      ? "<b>Right.</b> "
                            : isWrong             ? "<b>Not yet; try again.</b> "
                                                  : "";
    if (parts.isEmpty() && verdict.isEmpty()) return {};
    if (parts.isEmpty()) parts << QString();
    parts.front().prepend(verdict);
    return tintedBox(theme, mark.isRight() ? theme.good : isWrong ? theme.series(1) : theme.neutral, paragraphs(parts));
}

void showPassage(RichText& passage, const QString& html) {
    passage.replaceHtml(html);
    passage.setVisible(!html.isEmpty());
}

}  // namespace

StepPage::StepPage(LessonPlayer& player, HandsOn& handsOn)
    : player_(player),
      handsOn_(handsOn),
      text_(new Passage("Lesson text")),
      question_(new Passage("Question")),
      answer_(new AnswerControls(player, handsOn)),
      feedback_(new Passage("Feedback")) {
    auto* page = new QWidget;
    page->setBackgroundRole(QPalette::Base);
    QVBoxLayout* column = makeColumn(page);
    for (QWidget* part : std::initializer_list<QWidget*>{text_, question_, answer_, feedback_}) column->addWidget(part);
    column->addStretch(1);
    nameControl(this, "Step", {});
    setWidget(page);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::TabFocus);
    connect(verticalScrollBar(), &QScrollBar::rangeChanged, this, &StepPage::scrollToQuestion);
}

void StepPage::showStep() {
    auto* controls = new AnswerControls(player_, handsOn_);
    delete widget()->layout()->replaceWidget(answer_, controls);
    if (QWidget* focus = answer_->focusWidget()) focus->clearFocus();
    answer_->hide();
    std::exchange(answer_, controls)->deleteLater();
    answer_->show();
    showMark();
    answer_->takeKeys();
}

void StepPage::showMark() {
    const LessonStep* step = player_.step();
    const Theme theme = Theme::of(*this);
    showPassage(*text_, step == nullptr ? "Preparing…"
                                        : paragraphs({"<b>" + qt(step->title).toHtmlEscaped() + "</b>",
                                                      lessonHtml(player_.filled(step->text))}));
    const QString question = step != nullptr ? player_.filled(step->question).toHtmlEscaped() : QString();
    showPassage(*question_, question.isEmpty() ? question : tintedBox(theme, theme.accent, question));
    answer_->refresh();
    showPassage(*feedback_, feedbackHtml(player_, theme));
    scrollToQuestion();
}

void StepPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange) showMark();
    QScrollArea::changeEvent(event);
}

void StepPage::scrollToQuestion() {
    const bool asks = player_.step() != nullptr && player_.step()->task != Task::None;
    verticalScrollBar()->setValue(asks ? verticalScrollBar()->maximum() : 0);
}

}  // namespace levelscope
