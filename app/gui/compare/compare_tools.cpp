#include "gui/compare/compare_tools.h"

#include <QSplitter>

#include "explain/summaries.h"
#include "gui/compare/experiment_panel.h"
#include "gui/shell/options_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/part_switch.h"
#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"
#include "widgets/figures/side_by_side.h"
#include "widgets/panels/summary_panel.h"
#include "widgets/panels/why_panel.h"
#include "widgets/plots/comparison_plots.h"

namespace levelscope {

CompareTools::CompareTools(SessionModel& model, Runner& runner, Saver& saver, Workspaces& workspaces, RunPane& first,
                           RunPane& second, QMenu& menu)
    : QObject(&workspaces),
      model_(model),
      runner_(runner),
      saver_(saver),
      workspaces_(workspaces),
      first_(first),
      second_(second),
      difference_(makeToggle(this, "&Difference", "Show the nodes that disagree, and the edges that only one side cuts",
                             {Qt::Key_D}, false, [](bool) {})) {
    Comparison& comparison = model.comparison;
    QAction* link =
        makeToggle(this, "&Link", "Keep B at the same phase and node count as A; released, B has a timeline of its own",
                   {}, true, [this](bool linked) {
                       model_.comparison.setLinked(linked);
                       second_.showOwnTransport(!linked);
                   });
    QAction* swap = makeAction(this, "S&wap", "Swap the sides, so that the debugger shows what is now B", {},
                               [this] { runner_.swapRuns(); });
    menu.addAction(makeAction(this, "&Fast against strong", "Run both presets on this graph, side by side", {},
                              [this] { comparePresets(presets::kFast, presets::kStrong); }));
    menu.addAction(makeAction(this, "Flat against &multilevel",
                              "FM from a random start beside the classic multilevel method", {},
                              [this] { comparePresets(presets::kFlatFm, presets::kClassic); }));
    menu.addAction(makeAction(this, "Wh&y is B better?", "Which phase of A lost the difference", {},
                              [this] { workspaces_.raise(Exhibit::Why); }));
    menu.addAction(makeAction(this, "&Experiments", "Many seeds and graphs, sweeps and the paper's ablations", {},
                              [this] { workspaces_.raise(Exhibit::Experiments); }));
    for (const auto& [title, pane, slot] :
         {std::tuple("Side &A", &first, &model.first), std::tuple("Side &B", &second, &model.second)}) {
        QMenu* sources = unlisted(menu).addMenu(title);
        fillSourceMenu(*sources, *slot);
        pane->setSourceMenu(sources);
    }
    unlisted(menu).addActions({swap, link, difference_});
    first.addToHeader(difference_);
    second.addToHeader(link);
    second.addToHeader(swap);
    second.view().setSteersCamera(false);
    second.hide();
    addPanels();

    for (RunPane* pane : {&first, &second}) {
        pane->view().setStandIn([this]() -> std::unique_ptr<Figure> {
            return model_.comparison.hasBothSides() ? std::make_unique<SideBySide>(first_.view(), second_.view())
                                                    : nullptr;
        });
    }
    comparison.setTheme(Theme::of(first));
    first.installEventFilter(this);

    connect(difference_, &QAction::triggered, this, [&comparison](bool shown) {
        comparison.setMarks(shown ? ComparisonMarks::Difference : ComparisonMarks::None);
    });
    connect(&comparison, &Comparison::choicesChanged, this, [this, link, &comparison] {
        link->setChecked(comparison.isLinked());
        difference_->setChecked(comparison.marks() == ComparisonMarks::Difference);
    });
    second_.view().setLeader(first_.view().playback());
    connect(&comparison, &Comparison::overlayChanged, this, [this, &comparison] {
        first_.view().setOverlay(comparison.overlayOf(0));
        second_.view().setOverlay(comparison.overlayOf(1));
    });
    connect(&workspaces, &Workspaces::entered, this,
            [this](Workspace workspace) { setComparing(workspace == Workspace::Compare); });
    // Later, since whatever opens the document may have a run for side B.
    connect(&model, &SessionModel::documentChanged, this, &CompareTools::fillSecondSide, Qt::QueuedConnection);
}

bool CompareTools::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::PaletteChange) model_.comparison.setTheme(Theme::of(first_));
    return false;
}

void CompareTools::comparePresets(const Preset& first, const Preset& second) {
    const RunOptions options = withPreset(model_.options(), first);
    const std::optional<Setting> own = model_.first.repeatableSetting();
    const bool keepsFirst = options == model_.options() &&
                            (model_.first.playback.isRecording() || (own && own->kind == Setting::Kind::Engine));
    if (!(keepsFirst ? saver_.mayRunAgain({&model_.second}) : saver_.mayRunAgain({&model_.first, &model_.second})))
        return;
    if (!keepsFirst) runner_.runWith(options);
    runner_.run(model_.second, {"", withPreset(options, second)});
    if (model_.first.playback.position() == kBeforeStart) model_.first.goToWhenRecorded(INT64_MAX);
    workspaces_.enter(Workspace::Compare);
}

void CompareTools::addPanels() {
    auto* summary = new QSplitter(Qt::Vertical);
    summary->addWidget(new SummaryPanel(model_.comparison));
    summary->addWidget(new CutByLevelPlot(model_.comparison, model_.first.playback));
    summary->setSizes({640, 360});
    new RoomWatch(summary, [summary] { summary->widget(1)->setVisible(!isCramped(*summary)); });
    auto* lengths = new LengthComparisonPlot(model_.comparison);
    workspaces_.addPanel(PanelId::Summary, "Summary",
                         new PartSwitch({{"Figures", "The results of both sides, and their cuts by level", summary},
                                         {"Search lengths", "How long the searches of both sides are", lengths}}),
                         {{Exhibit::Summary, summary}, {Exhibit::Lengths, lengths}});
    auto* why = new WhyPanel(model_.comparison, model_.first.playback, model_.selection);
    auto* experiments = new ExperimentPanel(model_, runner_);
    workspaces_.addPanel(PanelId::Why, "Why", why);
    workspaces_.addPanel(PanelId::Experiments, "Experiments", experiments);
    connect(why, &WhyPanel::swapRequested, &runner_, &Runner::swapRuns);
    connect(why, &WhyPanel::testRequested, this, [this, experiments](const DiagnosisTest& test) {
        model_.comparison.setMarks(ComparisonMarks::None);
        workspaces_.raise(Exhibit::Experiments);
        experiments->runTest(test);
    });
}

void CompareTools::fillSourceMenu(QMenu& menu, RunSlot& slot) {
    menu.setToolTipsVisible(true);
    const auto add = [&](const QString& text, const QString& tip, const std::function<void()>& act) {
        menu.addAction(makeAction(&menu, text, tip, {}, [this, &slot, act] {
            if (!model_.document().input) return;
            act();
            workspaces_.enter(Workspace::Compare);
        }));
    };
    const auto addSetting = [&](const QString& text, const QString& tip, const std::string& setting) {
        add(text, tip, [this, &slot, setting] {
            const RunOptions& own = model_.options();
            runner_.run(slot, parseSetting(setting, {.k = own.k,
                                                     .epsilon = own.epsilon,
                                                     .seed = own.seed,
                                                     .coarsestPerBlock = own.coarsestPerBlock,
                                                     .balance = own.balance}));
        });
    };
    PresetGroup group = kOfferedPresets.front().group;
    for (const OfferedPreset& offer : kOfferedPresets) {
        if (std::exchange(group, offer.group) != offer.group) menu.addSeparator();
        addSetting(qt(offer.preset.name), qt(offer.summary), offer.preset.name);
    }
    menu.addSeparator();
    add("&Other settings…", "Any run options", [this, &slot] {
        OptionsDialog dialog("Settings of this side",
                             slot.repeatableSetting().value_or(Setting{"", model_.options()}).options, {}, &first_);
        if (const auto options = dialog.askForOptions(model_.document().input->graph))
            runner_.run(slot, {"", *options});
    });
    addSetting("S&cotch alone", "Scotch on the whole graph, with its default strategy", "scotch");
    add("A &trace or a partition file…", "A saved run on this graph, or the output of gpmetis, KaHIP or Scotch",
        [this, &slot] {
            runner_.load(slot, askForFileToOpen(&first_, "Open a trace or a partition", {"All files (*)"}));
        });
    QMenu* forks = menu.addMenu("An earlier &fork");
    forks->menuAction()->setVisible(false);
    connect(&model_.notebook, &Notebook::changed, forks,
            [this, forks] { forks->menuAction()->setVisible(!model_.notebook.forks().empty()); });
    connect(forks, &QMenu::aboutToShow, this, [this, forks, &slot] { listForks(*forks, slot); });
}

void CompareTools::listForks(QMenu& menu, RunSlot& slot) {
    menu.clear();
    for (const std::shared_ptr<const Trace>& fork : model_.notebook.forks()) {
        const EdgeWeight cut = fork->index.last.cut;
        const QString result =
            fork->index.hasEnd ? ", cut " + weightText(cut, fork->graph().units().edge) : ", unfinished";
        menu.addAction(QString(qt(describeRun(*fork)) + result).replace('&', "&&"), this,
                       [this, &slot, weak = std::weak_ptr(fork)] {
                           if (!saver_.mayDiscard({&slot}) || weak.expired()) return;
                           slot.show(weak.lock(), INT64_MAX);
                           workspaces_.enter(Workspace::Compare);
                       });
    }
}

void CompareTools::setComparing(bool comparing) {
    if (comparing == model_.comparison.isActive()) return;
    Playback& playback = model_.first.playback;
    if (comparing) skippedLosers_ = playback.skipsLosingTrials();
    playback.setSkipsLosingTrials(comparing || skippedLosers_);
    model_.comparison.setMarks(ComparisonMarks::None);
    model_.comparison.setActive(comparing);
    first_.showHeader(comparing);
    second_.showHeader(comparing);
    second_.setVisible(comparing);
    Q_EMIT comparingChanged(comparing);
    fillSecondSide();
}

void CompareTools::fillSecondSide() {
    if (!model_.comparison.isActive() || !model_.second.isVacant()) return;
    runner_.run(model_.second, {"", rivalOf(model_.options())});
}

}  // namespace levelscope
