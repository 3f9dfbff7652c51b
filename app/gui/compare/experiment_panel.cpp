#include "gui/compare/experiment_panel.h"

#include <QBoxLayout>

#include "base/errors.h"
#include "compare/experiments/run_experiment.h"
#include "io/files/files.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"
#include "widgets/figures/picture_export.h"

namespace levelscope {
namespace {

struct ExperimentKind {
    const char* title;
    /// The option that is swept, with the values to start from.
    const char* option = "";
    const char* values = "";
};

constexpr int kBothSides = 0;
constexpr int kOwnList = 1;
constexpr int kRuleAblation = 2;
constexpr int kTreeAblation = 3;
constexpr int kCheapTreeAblation = 4;
constexpr std::array<ExperimentKind, 12> kExperimentKinds{
    {{"A against B"},
     {"A list of settings", "", "fast, strong, scotch"},
     {"Paper: the stopping rule against α = ∞"},
     {"Paper: trial trees against repetition"},
     {"Trees against repetition, 2 Scotch attempts"},
     {"Sweep α", "alpha", "0, 1, 4, 16, inf"},
     {"Sweep the trial factor c", "trial-factor", "0, 16, 8, 4, 2.5"},
     {"Sweep the Scotch attempts", "attempts", "1, 4, 16, 64"},
     {"Sweep k", "k", "2, 4, 8, 16"},
     {"Edge ratings", "rating", "expansion-star, expansion, weight, random"},
     {"Stopping rules", "stop-rule", "random-walk, fruitless"},
     {"Refiners", "refinement", "none, label-propagation, boundary-fm, localized-fm"}}};

QString epsilonText(double epsilon) {
    return "ε = " + realText(100 * epsilon, 6) + "\u00a0%";
}

/// The graph, and k and ε as far as all settings share them.
QString describeTask(const InputGraph& input, const Experiment& experiment) {
    const RunOptions& first = experiment.settings.front().options;
    const auto allShare = [&](auto RunOptions::*option) {
        return std::all_of(experiment.settings.begin(), experiment.settings.end(),
                           [&](const Setting& setting) { return setting.options.*option == first.*option; });
    };
    QStringList parts{qt(input.name)};
    if (allShare(&RunOptions::k)) parts << "k = " + wholeText(first.k);
    if (allShare(&RunOptions::epsilon)) parts << epsilonText(first.epsilon);
    return parts.join(", ");
}

}  // namespace

ExperimentPanel::ExperimentPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      kind_(named(new QComboBox, "Experiment", "What to compare. Sweeps start from the settings of A")),
      values_(named(new QLineEdit, "Values", "Separated by commas. A setting is written as in strong:alpha=2")),
      seeds_(named(new QSpinBox, "Seeds", "Runs of each setting")),
      run_(makeButton("Run", "Runs go one at a time, unrecorded, so that their times can be compared",
                      [this] { startOrStop(); })),
      plot_(new ExperimentPlot),
      verdict_(new RichText("Verdict")),
      outdated_(named(makeCaution(), "Outdated experiment", {})) {
    for (const ExperimentKind& kind : kExperimentKinds) kind_->addItem(kind.title);
    kind_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    seeds_->setRange(1, 1000);
    seeds_->setValue(10);
    seeds_->setSuffix(" seeds");
    values_->hide();
    const auto exportCsv = [this] {
        if (runs_.empty()) return verdict_->setPlainText("There are no runs to export yet.");
        askAndSave(this, "Export the runs", "experiment", {"CSV table (*.csv)"}, [this](const QString& path) {
            writeFile(toPath(path), formatRunsAsCsv(*session_.document().input, experiment_, runs_));
        });
    };
    QVBoxLayout* column = makeColumn(this);
    QHBoxLayout* row = makeRow({kind_, seeds_, run_});
    row->setStretch(0, 1);
    column->addLayout(row);
    column->addWidget(values_);
    column->addWidget(outdated_);
    column->addWidget(plot_, 5);
    column->addWidget(verdict_, 2);
    column->addLayout(makeRow(
        {nullptr, makeButton("Export runs…", "Save the runs as CSV", exportCsv),
         makeButton("Export figure…", "Save the plot as PNG, SVG or PDF", [this] { askAndExportFigure(*plot_); })}));

    connect(kind_, &QComboBox::currentIndexChanged, this, [this](int kind) {
        values_->setText(kExperimentKinds[kind].values);
        values_->setVisible(!values_->text().isEmpty());
    });
    connect(values_, &QLineEdit::returnPressed, this, &ExperimentPanel::startOrStop);
    connect(plot_, &ExperimentPlot::runChosen, this,
            [this](const Setting& setting) { session_.runner.run(session_.second, setting); });
    connect(&job_, &Job::cancelled, this, &ExperimentPanel::showRuns);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        showRuns();
        verdict_->setPlainText(message);
    });
    connect(&session, &Session::optionsChanged, this, &ExperimentPanel::showRuns);
    connect(&session, &Session::documentChanged, this, [this] {
        runs_.clear();
        job_.cancel();
        showRuns();
    });
}

std::vector<Setting> ExperimentPanel::chosenSettings() const {
    const RunOptions& base = session_.options();
    const std::string values = values_->text().simplified().replace(", ", ",").toStdString();
    switch (kind_->currentIndex()) {
        case kBothSides: break;
        case kOwnList: return parseSettings(values, base);
        case kRuleAblation: return stoppingRuleAblation(base);
        case kTreeAblation: return trialTreeAblation(base);
        case kCheapTreeAblation:
            return trialTreeAblation(parseSetting("attempts=2", withPreset(base, Preset::Strong)).options);
        default: return sweep(base, kExperimentKinds[kind_->currentIndex()].option, values);
    }
    std::vector<Setting> settings;
    for (const RunSlot* slot : {&session_.first, &session_.second}) {
        std::optional<Setting> setting = slot->repeatableSetting();
        if (!setting)
            throw OptionError(
                "Both sides must be finished runs of the engine or of Scotch: a file or a fork has no seed to vary.");
        if (setting->kind == Setting::Kind::Engine)
            setting->name = describeSettings(
                setting->options,
                {.k = base.k, .epsilon = base.epsilon, .seed = base.seed, .coarsestPerBlock = base.coarsestPerBlock});
        settings.push_back(*setting);
    }
    return settings;
}

void ExperimentPanel::startOrStop() {
    if (job_.isRunning() || !session_.document().input) return job_.cancel();
    try {
        experiment_ = {chosenSettings(), static_cast<std::uint32_t>(seeds_->value()), session_.resources().threads};
    } catch (const OptionError& error) {
        return verdict_->setPlainText(error.what());
    }
    runs_.clear();
    base_ = session_.options();
    plot_->setSubject(describeTask(*session_.document().input, experiment_));
    unit_ = session_.document().input->graph.units().edge;
    const auto work = [this, input = session_.document().input, experiment = experiment_](const TaskControl& control) {
        runExperiment(input->graph, experiment, control, [&](const ExperimentRun& run) {
            job_.post(control, [this, run] {
                runs_.push_back(run);
                plot_->setRuns(experiment_, runs_, unit_);
            });
        });
    };
    job_.run(work, [this] { showRuns(); });
    showRuns();
}

void ExperimentPanel::showRuns() {
    run_->setText(job_.isRunning() ? "Stop" : "Run");
    plot_->setRuns(experiment_, runs_, unit_);
    QString html = job_.isRunning() ? "Running. Times are truest while the machine does nothing else." : "";
    if (runs_.size() >= experiment_.settings.size() && !runs_.empty()) {
        for (const std::string& verdict : judge(experiment_, summarizeRuns(experiment_, runs_, unit_)))
            html += "<p>" + qt(verdict).toHtmlEscaped() + "</p>";
    }
    verdict_->replaceHtml(html);
    markIfOutdated();
}

/// The seed and the preset are no part of the task, and an experiment varies them anyway.
void ExperimentPanel::markIfOutdated() {
    QStringList before;
    QStringList now;
    for (const OptionField& field : optionFields()) {
        const auto valueIn = [&](const RunOptions& options) {
            if (field.name == "epsilon") return epsilonText(options.epsilon);
            const std::string value = field.format(options);
            return qt(field.name) + " = " + (value.empty() ? "its default" : qt(value));
        };
        if (field.name == "seed" || field.name == "preset" || valueIn(base_) == valueIn(session_.options())) continue;
        before << valueIn(base_);
        now << valueIn(session_.options());
    }
    const bool isOutdated = !before.isEmpty() && (!runs_.empty() || job_.isRunning());
    showIfAny(*outdated_, isOutdated
                              ? QString("This experiment was started with %1, but side A now has %2. Run it again to "
                                        "bring it up to date.")
                                    .arg(before.join(", "), now.join(", "))
                              : QString());
}

}  // namespace levelscope
