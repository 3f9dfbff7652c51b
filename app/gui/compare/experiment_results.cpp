#include "gui/compare/experiment_results.h"

#include <QRegularExpression>

#include "io/files/files.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"
#include "widgets/figures/picture_export.h"
#include "widgets/panels/experiment_html.h"

namespace levelscope {
namespace {

QString epsilonText(double epsilon) {
    return "ε = " + realText(100 * epsilon, 6) + "\u00a0%";
}

/// The graph, and k and ε as far as all settings share them.
QString describeTask(const Instance& instance) {
    const std::vector<Setting>& settings = instance.experiment.settings;
    const double epsilon = settings.front().options.epsilon;
    const bool sharesEpsilon = std::all_of(settings.begin(), settings.end(),
                                           [&](const Setting& setting) { return setting.options.epsilon == epsilon; });
    return qt(instance.name()) + (sharesEpsilon ? ", " + epsilonText(epsilon) : "");
}

/// An open list must not close because a run has come in.
void setItems(QComboBox& box, const QStringList& items, std::size_t current) {
    QStringList before;
    for (int row = 0; row < box.count(); ++row) before << box.itemText(row);
    if (before != items) {
        box.clear();
        box.addItems(items);
    }
    box.setCurrentIndex(static_cast<int>(current));
    box.setVisible(!items.isEmpty());
}

}  // namespace

ExperimentResults::ExperimentResults(Notebook& notebook, const Experimenter& experimenter, const RunOptions& options)
    : notebook_(notebook),
      experimenter_(experimenter),
      options_(options),
      history_(named(new QComboBox, "Shown experiment", "All experiments on this graph are kept")),
      baseline_(named(new QComboBox, "Baseline", "The setting that the others are measured against")),
      outdated_(named(makeCaution(), "Outdated experiment", {})),
      plot_(new ExperimentPlot),
      profile_(new ProfilePlot),
      verdict_(new RichText("Verdict")) {
    for (QComboBox* box : {history_, baseline_})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    const auto exportPlot = [this] {
        askAndExportFigure(profile_->isHidden() ? static_cast<Figure&>(*plot_) : *profile_);
    };
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(history_);
    column->addWidget(outdated_);
    column->addWidget(plot_, 3);
    column->addWidget(profile_, 3);
    column->addWidget(verdict_, 2);
    QPushButton* exportRuns = makeButton("Export runs…", "Save the runs as CSV", [this] { askAndExportRuns(); });
    QPushButton* exportFigure = makeButton("Export figure…", "Save the plot as PNG, SVG or PDF", exportPlot);
    exportRuns->setText("CSV…");  // the baseline needs the room
    exportFigure->setText("Figure…");
    QHBoxLayout* row = makeRow({baseline_, nullptr, exportRuns, exportFigure});
    row->setStretch(0, 1);
    column->addLayout(row);

    connect(history_, &QComboBox::activated, &notebook, [&notebook](int place) { notebook.show(place); });
    connect(baseline_, &QComboBox::activated, &notebook, [&notebook](int setting) { notebook.setBaseline(setting); });
    connect(plot_, &ExperimentPlot::runChosen, this, &ExperimentResults::runChosen);
    refreshTimer_.setSingleShot(true);
    refreshTimer_.setInterval(100);
    connect(&refreshTimer_, &QTimer::timeout, this, &ExperimentResults::refresh);
    connect(&notebook, &Notebook::changed, this, [this] {
        if (!experimenter_.isRunning()) return refresh();
        if (!refreshTimer_.isActive()) refreshTimer_.start();
    });
    connect(&experimenter, &Experimenter::stateChanged, this, &ExperimentResults::refresh);
    connect(&experimenter, &Experimenter::failed, this, &ExperimentResults::say);
    refresh();
}

void ExperimentResults::refresh() {
    refreshTimer_.stop();
    const ExperimentRecord* record = notebook_.shown();
    const bool hasManyInstances = record != nullptr && record->suite.instances.size() > 1;
    plot_->setVisible(!hasManyInstances);
    profile_->setVisible(hasManyInstances);
    if (hasManyInstances) {
        profile_->setSuite(record->suite);
    } else if (record != nullptr) {
        const Instance& instance = record->suite.instances.front();
        plot_->setSubject(describeTask(instance));
        plot_->setRuns(instance.experiment, instance.runs, instance.input->graph.units().edge);
    } else {
        plot_->setRuns({}, {}, {});
    }
    verdict_->replaceHtml(
        (experimenter_.isRunning() ? "<p>Running. Times are truest while the machine does nothing else.</p>" : "") +
        (record != nullptr ? experimentHtml(record->suite) : QString()));
    fillChoices();
    markIfOutdated();
}

void ExperimentResults::fillChoices() {
    QStringList titles;
    for (const ExperimentRecord& record : notebook_.experiments())
        titles << QString("Result %1: %2").arg(titles.size() + 1).arg(qt(record.title));
    setItems(*history_, titles, notebook_.shownPlace());
    QStringList names;
    if (notebook_.shown() != nullptr && notebook_.shown()->suite.settings().size() > 1) {
        for (const Setting& setting : notebook_.shown()->suite.settings()) {
            // The settings of a sweep differ at their ends.
            constexpr qsizetype kMostLetters = 20;
            const QString name = qt(setting.name);
            const qsizetype lastPart = name.lastIndexOf(QRegularExpression("[ :,]"));
            names << "Baseline: " + (name.size() > kMostLetters && lastPart > 0 ? "… " + name.mid(lastPart + 1) : name);
        }
    }
    setItems(*baseline_, names, names.isEmpty() ? 0 : notebook_.shown()->suite.baseline);
}

/// The seed and the preset are no part of the task, and an experiment varies them anyway.
void ExperimentResults::markIfOutdated() {
    const ExperimentRecord* record = notebook_.shown();
    QStringList before;
    QStringList now;
    for (const OptionField& field : record != nullptr ? optionFields() : std::span<const OptionField>()) {
        const auto valueIn = [&](const RunOptions& options) {
            if (field.name == "epsilon") return epsilonText(options.epsilon);
            const std::string value = field.format(options);
            return qt(field.name) + " = " + (value.empty() ? "its default" : qt(value));
        };
        const bool isVaried =
            field.name == "seed" || field.name == "preset" || (field.name == "k" && record->suite.instances.size() > 1);
        if (isVaried || valueIn(record->base) == valueIn(options_)) continue;
        before << valueIn(record->base);
        now << valueIn(options_);
    }
    showIfAny(*outdated_, before.isEmpty()
                              ? QString()
                              : QString("This experiment was started with %1, but side A now has %2. Run it again to "
                                        "bring it up to date.")
                                    .arg(before.join(", "), now.join(", ")));
}

void ExperimentResults::askAndExportRuns() {
    if (notebook_.shown() == nullptr) return say("There are no runs to export yet.");
    askAndSave(
        this, "Export the runs", "experiment", {"CSV table (*.csv)"},
        [csv = formatRunsAsCsv(notebook_.shown()->suite)](const QString& path) { writeFile(toPath(path), csv); });
}

}  // namespace levelscope
