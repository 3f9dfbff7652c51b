#include "gui/compare/experiment_panel.h"

#include "base/errors.h"
#include "gui/compare/scope_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

struct ExperimentKind {
    const char* title;
    /// The option that is swept, with the values to start from.
    std::string_view option;
    const char* values = "";
};

constexpr int kBothSides = 0;
constexpr int kOwnList = 1;
constexpr int kRuleAblation = 2;
constexpr int kTreeAblation = 3;
constexpr std::array<ExperimentKind, 12> kExperimentKinds{
    {{"A against B"},
     {"A list of settings", "", "fast, strong, scotch"},
     {"Paper: the stopping rule against α = ∞"},
     {"Paper: trial trees against repetition"},
     {"Sweep α", "alpha", "0, 1, 4, 16, inf"},
     {"Sweep the trial factor c", "trial-factor", "0, 16, 8, 4, 2.5"},
     {"Sweep the coarsest size", "coarsest-per-block", "20, 60, 200"},
     {"Sweep the Scotch attempts", "attempts", "1, 4, 16, 64"},
     {"Sweep k", "k", "2, 4, 8, 16"},
     {"Edge ratings", "rating", "expansion-star, expansion, weight, random"},
     {"Stopping rules", "stop-rule", "random-walk, fruitless"},
     {"Refiners", "refinement", "none, label-propagation, boundary-fm, localized-fm"}}};

}  // namespace

ExperimentPanel::ExperimentPanel(SessionModel& model, Runner& runner)
    : model_(model),
      experimenter_(model),
      kind_(named(new QComboBox, "Experiment", "What to compare. Sweeps start from the settings of A")),
      values_(named(new QLineEdit, "Values", "Separated by commas. A setting is written as in strong:alpha=2")),
      seeds_(named(new QSpinBox, "Seeds", "Runs of each setting")),
      run_(makeButton("Run", "Runs go one at a time, unrecorded, so that their times can be compared",
                      [this] { experimenter_.isRunning() ? experimenter_.stop() : start(); })),
      scopeText_(named(makeNote(), "Scope", {})),
      results_(new ExperimentResults(model.notebook, experimenter_, model.options())) {
    for (const ExperimentKind& kind : kExperimentKinds) kind_->addItem(kind.title);
    kind_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    kind_->setMaxVisibleItems(kind_->count());
    seeds_->setRange(1, 1000);
    seeds_->setValue(10);
    seeds_->setSuffix(" seeds");
    values_->hide();
    const auto chooseScope = [this] {
        if (const std::optional<ExperimentScope> scope = askForScope(scope_, this)) setScope(*scope);
    };
    QVBoxLayout* column = makeColumn(this);
    const auto addRow = [&](std::initializer_list<QWidget*> widgets) {
        QHBoxLayout* row = makeRow(widgets);
        row->setStretch(0, 1);
        column->addLayout(row);
    };
    addRow({kind_, seeds_, run_});
    column->addWidget(values_);
    addRow(
        {scopeText_, makeButton("Graphs, k, reference…",
                                "Run on several graphs and values of k, or against a fixed partition", chooseScope)});
    column->addWidget(results_, 1);
    setScope({});

    connect(kind_, &QComboBox::currentIndexChanged, this, [this](int kind) {
        values_->setText(kExperimentKinds[kind].values);
        values_->setVisible(!values_->text().isEmpty());
    });
    connect(values_, &QLineEdit::returnPressed, this, &ExperimentPanel::start);
    connect(&experimenter_, &Experimenter::stateChanged, this,
            [this] { run_->setText(experimenter_.isRunning() ? "Stop" : "Run"); });
    connect(results_, &ExperimentResults::runChosen, this,
            [&](const Setting& setting) { runner.run(model.second, setting); });
    connect(&model, &SessionModel::optionsChanged, results_, &ExperimentResults::markIfOutdated);
    connect(&model.notebook, &Notebook::replaced, this, [this] { setScope({}); });
}

void ExperimentPanel::setScope(const ExperimentScope& scope) {
    scope_ = scope;
    scopeText_->setText(describeScope(scope));
}

void ExperimentPanel::runTest(const DiagnosisTest& test) {
    const auto* kind = std::find_if(kExperimentKinds.begin(), kExperimentKinds.end(),
                                    [&](const ExperimentKind& other) { return other.option == test.option; });
    const bool isReadyMade = kind != kExperimentKinds.end();
    kind_->setCurrentIndex(isReadyMade ? static_cast<int>(kind - kExperimentKinds.begin()) : kOwnList);
    const QString prefix = isReadyMade ? "" : qt(test.option) + '=';
    values_->setText(prefix + qt(test.values).replace(",", ", " + prefix));
    setScope({.refersToB = true});
    start();
}

void ExperimentPanel::referTo(std::size_t side, ExperimentPlan& plan) const {
    const auto& outcome = model_.comparison.outcome();
    if (!outcome || !outcome->sides[side].trace->hasResult())
        throw OptionError(side == 0 ? "Side A has no result yet." : "Side B has no result yet.");
    plan.referenceName = side == 0 ? "A's result" : "B's result";
    plan.reference = NodeBlocks(outcome->sides[side].blocks);
}

/// A file or a fork has no seed to vary, so its result is the reference.
void ExperimentPanel::addSides(ExperimentPlan& plan) const {
    const RunOptions& base = model_.options();
    for (std::size_t side = 0; side < 2; ++side) {
        const RunSlot& slot = side == 0 ? model_.first : model_.second;
        std::optional<Setting> setting = slot.repeatableSetting();
        if (!setting) {
            referTo(side, plan);
            continue;
        }
        if (setting->kind == Setting::Kind::Engine)
            setting->name = describeSettings(
                setting->options,
                {.k = base.k, .epsilon = base.epsilon, .seed = base.seed, .coarsestPerBlock = base.coarsestPerBlock});
        plan.experiment.settings.push_back(*setting);
    }
    if (plan.experiment.settings.empty())
        throw OptionError("One side must be a run of the engine or of Scotch: a file or a fork has no seed to vary.");
}

ExperimentPlan ExperimentPanel::chosenPlan() const {
    const ExperimentKind& kind = kExperimentKinds[kind_->currentIndex()];
    ExperimentPlan plan{
        kind.title, {{}, static_cast<std::uint32_t>(seeds_->value()), model_.resources().threads}, scope_};
    const RunOptions& base = model_.options();
    const std::string values = values_->text().simplified().replace(", ", ",").toStdString();
    std::vector<Setting>& settings = plan.experiment.settings;
    switch (kind_->currentIndex()) {
        case kBothSides: addSides(plan); break;
        case kOwnList: settings = parseSettings(values, base); break;
        case kRuleAblation: settings = stoppingRuleAblation(base); break;
        case kTreeAblation: settings = trialTreeAblation(base); break;
        default: settings = sweep(base, std::string(kind.option), values);
    }
    if (scope_.refersToB && plan.reference.empty()) referTo(1, plan);
    return plan;
}

void ExperimentPanel::start() {
    try {
        if (model_.document().input) experimenter_.start(chosenPlan());
    } catch (const OptionError& error) {
        results_->say(qt(error.what()));
    }
}

}  // namespace levelscope
