#include "gui/learn/answer_controls.h"

#include <QSlider>
#include <cmath>

#include "gui/learn/stacking_row.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// A power of two for each two steps, and ∞ at the end.
constexpr int kLastAlphaStep = 15;

double alphaAt(int step) {
    return step == kLastAlphaStep ? HUGE_VAL : step == -5 ? 0 : std::exp2(step / 2.0);
}

/// A push button cannot wrap its own text.
class ChoiceButton : public QPushButton {
public:
    explicit ChoiceButton(const QString& text) {
        nameControl(this, text, "Answer this");
        QLabel* label = makeNote(text);
        label->setAttribute(Qt::WA_TransparentForMouseEvents);
        QVBoxLayout* column = makeColumn(this);
        column->setContentsMargins(8, 4, 8, 4);
        column->addWidget(label);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        setFocusPolicy(Qt::TabFocus);
    }

    QSize sizeHint() const override { return layout()->sizeHint(); }
};

}  // namespace

AnswerControls::AnswerControls(LessonPlayer& player, HandsOn& handsOn)
    : player_(player), task_(player.step() != nullptr ? player.step()->task : Task::None) {
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    return_ = makeButton("Back to the question", "The run has moved on from the moment that the question is about",
                         [&player] { player.restoreMoment(); });
    column->addWidget(return_);
    connect(&player, &LessonPlayer::positionChanged, this, [this] { return_->setVisible(player_.hasStrayed()); });
    if (player.step() != nullptr && player.step()->plays) {
        column->addWidget(makeButton("Play it again", "Play this step's search from its beginning",
                                     [&player] { player.playSearch(); }));
    }
    if (task_ == Task::None) return;
    for (const Choice& choice : player.prepared()->choices) {
        auto* button = new ChoiceButton(qt(choice.text));
        connect(button, &QPushButton::clicked, this,
                [&player, number = choices_.size()] { player.answerWithChoice(number); });
        column->addWidget(choices_.emplace_back(button));
    }
    if (task_ == Task::Number || task_ == Task::Text) {
        line_ = named(new QLineEdit, "Your answer", "Type it, and press Enter");
        line_->setPlaceholderText("Your answer");
        const auto check = [this] { player_.answerWithText(line_->text()); };
        connect(line_, &QLineEdit::returnPressed, this, check);
        check_ = makeButton("Check", "Check the answer", check);
        column->addLayout(makeRow({line_, check_}));
    } else if (task_ == Task::Reach) {
        column->addWidget(
            makeButton("Play", "Play what this step is about; a second click skips to its end", [&player] {
                if (player.isAnswered()) player.retreat();
                player.advance();
            }));
    } else if (movesNodes(task_)) {
        column->addLayout(new StackingRow(
            {makeButton("Undo my move", "Take back your last move (Ctrl+Z)", [&handsOn] { handsOn.undo(); }),
             makeButton("Start again", "Take back all of your moves",
                        [&player] { player.goToStep(player.stepNumber()); })}));
    } else if (task_ == Task::Alpha) {
        addSlider();
    }
}

void AnswerControls::addSlider() {
    const double alpha = player_.prepared()->values.at("alpha");
    auto* slider = named(new QSlider(Qt::Horizontal), "Alpha", "The patience of the stopping rule");
    auto* value = new QLabel;
    value->setMinimumWidth(fontMetrics().horizontalAdvance("α = 0.354"));
    slider->setRange(-5, kLastAlphaStep);
    slider->setPageStep(3);
    const auto show = [slider, value](double shown) {
        const QSignalBlocker quiet(slider);
        slider->setValue(qRound(std::clamp<double>(2 * std::log2(shown), slider->minimum(), slider->maximum())));
        value->setText("α = " + realText(shown));
    };
    show(alpha);
    connect(&player_, &LessonPlayer::alphaTried, slider, show);
    connect(slider, &QSlider::valueChanged, this, [this](int step) { player_.answerWithAlpha(alphaAt(step)); });
    qobject_cast<QBoxLayout*>(layout())->addLayout(makeRow({value, slider}));
}

void AnswerControls::takeKeys() {
    if (line_ != nullptr) line_->setFocus();
}

void AnswerControls::refresh() {
    const bool isOpen = !player_.isAnswered();
    // Else the focus would pass to the next field, which would then take the keys.
    if (line_ != nullptr && !isOpen) line_->clearFocus();
    for (QWidget* typing : std::initializer_list<QWidget*>{line_, check_}) {
        if (typing != nullptr) typing->setVisible(isOpen);
    }
    return_->setVisible(player_.hasStrayed());
    for (std::size_t i = 0; i < choices_.size(); ++i) {
        // In large type a wrong choice goes, which makes room for its hint.
        constexpr int kLargeType = 18;
        choices_[i]->setEnabled(!player_.wasChosenWrongly(i));
        choices_[i]->setVisible(isOpen && (choices_[i]->isEnabled() || QFontInfo(font()).pixelSize() < kLargeType));
    }
}

}  // namespace levelscope
