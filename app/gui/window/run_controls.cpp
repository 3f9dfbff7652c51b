#include "gui/window/run_controls.h"

#include <QKeyEvent>

#include "explain/room.h"
#include "gui/shell/options_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr const char* kAdvancedTip = "The coarsening, the initial partitioning, the refinement and their options";

/// It has no digits in groups, so a comma can only be a decimal mark.
class PercentBox : public QDoubleSpinBox {
public:
    QValidator::State validate(QString& text, int& position) const override {
        return QDoubleSpinBox::validate(text.replace(',', '.'), position);
    }
};

}  // namespace

RunControls::RunControls(SessionModel& model, Runner& runner, QAction* constraints)
    : advanced(makeAction(this, "&Advanced…", kAdvancedTip, {Qt::CTRL | Qt::Key_Comma}, [this] { askForAdvanced(); })),
      nextSeed(makeAction(this, "Run with the next &seed", "The same settings with other random choices",
                          {Qt::CTRL | Qt::SHIFT | Qt::Key_R}, [this] { seed_->stepUp(); })),
      model_(model),
      runner_(runner),
      k_(named(new QSpinBox, "k", "The number of blocks")),
      epsilon_(named(new PercentBox, "Imbalance", "ε: by how much a block may be heavier than the mean, rounded up")),
      preset_(named(new PresetBox, "Preset", "The partitioning method. Point at one in the list to read what it does")),
      seed_(named(new QSpinBox, "Seed", "Breaks all ties: the same seed gives the same run")),
      statedLimit_(
          named(new QLabel, "Stated limit", "This is no run of the engine, so it has none of the engine's settings")),
      constraints_(makeToolButton(constraints, Qt::ToolButtonTextOnly)) {
    k_->setRange(1, 999'999);
    epsilon_->setRange(0, 1000);
    epsilon_->setDecimals(1);
    epsilon_->setSuffix(" %");
    preset_->setFocusPolicy(Qt::TabFocus);
    seed_->setRange(0, INT_MAX);
    for (QAbstractSpinBox* box : std::initializer_list<QAbstractSpinBox*>{k_, epsilon_, seed_}) {
        box->setKeyboardTracking(false);
        box->setFixedWidth(fontMetrics().horizontalAdvance(box == epsilon_ ? "100.0 %" : "99999") + 28);
    }
    // The wheel is often turned over them by accident, and each step replaces the run.
    for (QWidget* box : std::initializer_list<QWidget*>{k_, epsilon_, seed_, preset_}) {
        if (box != preset_) box->setFocusPolicy(Qt::StrongFocus);
        box->installEventFilter(this);
    }
    const auto label = [](const QString& text, QWidget* buddy) {
        auto* name = new QLabel(text);
        name->setBuddy(buddy);
        name->setIndent(6);
        return name;
    };
    ofEngine_->setLayout(
        makeRow({label("ε", epsilon_), epsilon_, label("preset", preset_), preset_, label("seed", seed_), seed_,
                 makeToolButton(advanced, Qt::ToolButtonTextOnly), constraints_}));
    statedLimit_->setContentsMargins(6, 0, 6, 0);
    ofOthers_->setLayout(makeRow(
        {statedLimit_, makeButton("Run the engine", "Replace this run with one of the engine. Compare shows both",
                                  [this] { runner_.runWith(RunOptions(model_.options())); })}));
    setLayout(makeRow({label("&k", k_), k_, ofEngine_, ofOthers_}));

    const auto change = [this]() -> RunOptions& {
        pause_.start();
        return pending_ ? *pending_ : pending_.emplace(model_.options());
    };
    connect(k_, &QSpinBox::valueChanged, this, [change](int k) { change().k = k; });
    connect(epsilon_, &QDoubleSpinBox::valueChanged, this,
            [change](double percent) { change().epsilon = percent / 100; });
    connect(preset_, &QComboBox::currentIndexChanged, this, [this, change] {
        RunOptions& options = change();
        options = withPreset(options, preset_->preset());
        if (!onlyBisects(options) || options.k <= 2 || options.constraints.any()) return;
        k_->setValue(2);
        model_.messages.say(preset_->currentText() + " splits a graph into two blocks, so k is now 2.");
    });
    connect(seed_, &QSpinBox::valueChanged, this, [change](int seed) { change().seed = seed; });
    pause_.setSingleShot(true);
    pause_.setInterval(250);
    connect(&pause_, &QTimer::timeout, this, &RunControls::apply);
    connect(&model, &SessionModel::optionsChanged, this, &RunControls::showOptions);
    showOptions();
}

bool RunControls::eventFilter(QObject* watched, QEvent* event) {
    return event->type() == QEvent::Wheel && !qobject_cast<QWidget*>(watched)->hasFocus();
}

void RunControls::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) return QWidget::keyPressEvent(event);
    apply();
    Q_EMIT done();
}

void RunControls::apply() {
    const std::optional<RunOptions> options = std::exchange(pending_, std::nullopt);
    if (options && !runner_.runWith(*options)) showOptions();  // the controls go back to what holds
}

void RunControls::showOptions() {
    const std::array quiet{QSignalBlocker(k_), QSignalBlocker(epsilon_), QSignalBlocker(preset_),
                           QSignalBlocker(seed_)};
    const RunOptions& options = model_.options();
    pending_.reset();
    k_->setValue(static_cast<int>(options.k));
    epsilon_->setDecimals(std::abs(std::remainder(options.epsilon * 1000, 1)) > 1e-6 ? 2 : 1);
    epsilon_->setValue(100 * options.epsilon);
    preset_->setPreset(options.preset);
    seed_->setValue(static_cast<int>(std::min<std::uint64_t>(options.seed, INT_MAX)));
    QStringList changed;
    for (const std::string& setting : changedSettings(
             options,
             {.k = options.k, .epsilon = options.epsilon, .seed = options.seed, .constraints = options.constraints}))
        changed << qt(setting);
    advanced->setIconText(changed.isEmpty() ? "Advanced…" : QString("Advanced (%1)…").arg(changed.size()));
    advanced->setToolTip(changed.isEmpty() ? kAdvancedTip : "Set here: " + changed.join(' '));
    constraints_->setVisible(options.constraints.any());
    showWhatIsKnown();
}

void RunControls::showWhatIsKnown() {
    const Trace* trace = model_.first.playback.trace();
    const bool isOfEngine = trace == nullptr || trace->header.knowsOptions;
    (isOfEngine ? ofOthers_ : ofEngine_)->hide();
    (isOfEngine ? ofEngine_ : ofOthers_)->show();
    if (isOfEngine) return;
    statedLimit_->setText(!limitsBlocksAlike(trace->header.limits()) ? "each block has its own maximum weight"
                          : trace->header.knowsLimit
                              ? "maximum block weight " +
                                    loadText(trace->parameters().limits.maxLoad(0), trace->graph().units().node)
                              : "no maximum block weight is stated");
}

void RunControls::askForAdvanced() {
    const std::shared_ptr<const InputGraph> input = model_.document().input;
    if (!input) return;
    OptionsDialog dialog("Run options", model_.options(), {}, window());
    if (const std::optional<RunOptions> options = dialog.askForOptions(input->graph)) runner_.runWith(*options);
}

}  // namespace levelscope
