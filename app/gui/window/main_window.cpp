#include "gui/window/main_window.h"

#include <QCloseEvent>
#include <QGuiApplication>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QToolBar>

#include "gui/compare/compare_tools.h"
#include "gui/debug/debug_tools.h"
#include "gui/learn/learn_tools.h"
#include "gui/window/banner.h"
#include "gui/window/bookmark_controls.h"
#include "gui/window/constraint_controls.h"
#include "gui/window/export_menu.h"
#include "gui/window/focus_keys.h"
#include "gui/window/help_menu.h"
#include "gui/window/run_controls.h"
#include "gui/window/view_menu.h"
#include "gui/window/watch_panels.h"
#include "gui/window/welcome_panel.h"
#include "widgets/common/controls.h"
#include "widgets/common/paths.h"
#include "widgets/transport/caption.h"
#include "widgets/transport/timeline.h"
#include "widgets/transport/transport_bar.h"
#include "widgets/views/hierarchy/hierarchy_view.h"

namespace levelscope {
namespace {

constexpr const char* kGeometrySetting = "window/geometry";
constexpr int kRememberMilliseconds = 2000;
constexpr int kMessageMilliseconds = 5000;
constexpr int kRoomForFrame = 40;

QWidget* arrangeInBox(QBoxLayout::Direction direction, int spacing,
                      std::initializer_list<std::pair<QWidget*, int>> stretched) {
    auto* widget = new QWidget;
    auto* box = new QBoxLayout(direction, widget);
    box->setContentsMargins(0, 0, 0, 0);
    box->setSpacing(spacing);
    for (const auto& [part, stretch] : stretched) box->addWidget(part, stretch);
    return widget;
}

void addToolBar(QMainWindow& window, const FileMenu& files, RunControls* controls, const ViewMenu& view,
                const Workspaces& workspaces) {
    QToolBar* bar = window.addToolBar("Toolbar");
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    bar->toggleViewAction()->setVisible(false);
    bar->addWidget(makeToolButton(files.openAction(), Qt::ToolButtonTextBesideIcon));
    QToolButton* samples = makeToolButton(files.samplesMenu()->menuAction(), Qt::ToolButtonTextBesideIcon);
    nameControl(samples, "Samples", samples->toolTip());
    samples->setPopupMode(QToolButton::InstantPopup);
    bar->addWidget(samples);
    bar->addSeparator();
    bar->addWidget(controls);
    bar->addSeparator();
    for (QAction* action : view.cameraActions()) bar->addWidget(makeToolButton(action));
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    for (QAction* action : workspaces.switches()) bar->addWidget(makeToolButton(action, Qt::ToolButtonTextOnly));
}

/// Clickers send Page Down and Page Up.
void addClicker(QMenu& menu, const TransportActions& transport, LessonPlayer& player, TourGuide& tour) {
    const auto click = [&](Direction direction) {
        const bool isForward = direction == Direction::Forward;
        if (tour.subject()) return tour.skip(direction);
        if (player.lesson() != nullptr) return isForward ? player.advance() : player.retreat();
        (isForward ? transport.stepForward : transport.stepBack)->trigger();
    };
    unlisted(menu).addActions(
        {makeAction(&menu, "&Clicker forward", "Go on in the tour or the lesson, or else one step forward",
                    {Qt::Key_PageDown}, [click] { click(Direction::Forward); }),
         makeAction(&menu, "Clicker back", "Go back in the tour or the lesson, or else one step back", {Qt::Key_PageUp},
                    [click] { click(Direction::Backward); })});
}

QString droppedPath(const QDropEvent& event) {
    return fromUrl(event.mimeData()->urls().value(0));
}

}  // namespace

MainWindow::MainWindow(SessionModel& model) : model_(model) {
    // The window is in English, and so are its numbers: "2.000" must not mean two here and two thousand there.
    QLocale::setDefault(QLocale(QLocale::English));
    setLocale(QLocale());
    Playback& playback = model.first.playback;
    auto* first = new RunPane(model.first, model.view, model.selection, 0);
    auto* second = new RunPane(model.second, model.view, model.selection, 1);
    auto* viewSwitch = new ViewSwitch(model.view, model.document(), workspaces_->hierarchyToggle(),
                                      new SolidControls(model.view, model.selection, playback));
    auto* banner = new Banner;
    auto* transport = new TransportActions(playback, this);
    auto* constraints = new ConstraintControls(model, runner, saver, this);
    auto* controls = new RunControls(model, runner, constraints->edit);
    status_ = new StatusLine(model.document(), model.first, {&model, this});
    auto* rerun = new SearchRerun(playback, this);
    auto* caption = new Caption(playback);
    auto* captionOfSecond = new Caption(model.second.playback, "Caption B");
    captionOfSecond->setSide("B");
    captionOfSecond->hide();
    QWidget* captions = arrangeInBox(QBoxLayout::LeftToRight, 0, {{caption, 1}, {captionOfSecond, 1}});
    tour_ = new TourGuide(playback, model.view, model.selection, this);
    QWidget* sides = arrangeInBox(QBoxLayout::LeftToRight, 4, {{first, 1}, {second, 1}});
    auto* hierarchy = new HierarchyView(playback, model.view);
    auto* centre = new QSplitter;
    centre->setChildrenCollapsible(false);
    centre->addWidget(hierarchy);
    centre->addWidget(sides);
    hierarchy->hide();
    connect(workspaces_->hierarchyToggle(), &QAction::toggled, centre, [centre, hierarchy](bool shown) {
        hierarchy->setVisible(shown);
        centre->setSizes({520, 480});
    });
    workspaces_->setCentralWidget(arrangeInBox(QBoxLayout::LeftToRight, 0, {{viewSwitch, 0}, {centre, 1}}));
    auto* stopping = new StoppingPanel(playback, model.second.playback, model.view, *rerun, transport->hideMovesToCome);
    addWatchPanels(playback, *workspaces_, first->view(), *stopping);
    auto* transportBar = new TransportBar(playback, *transport);
    auto* timeline = new Timeline(playback, model.first.markers);
    setCentralWidget(arrangeInBox(QBoxLayout::TopToBottom, 0,
                                  {{banner, 0}, {workspaces_, 1}, {captions, 0}, {transportBar, 0}, {timeline, 0}}));
    setStatusBar(status_);

    QMenu* fileMenu = menuBar()->addMenu("&File");
    files_ = new FileMenu(model, loader, reloader_, runner, *this, *fileMenu);
    fileMenu->addSeparator();
    saving_ = new SaveMenu(model.document(), saver, *this, *fileMenu);
    new ExportMenu(model, saver, first->view(), *fileMenu->addMenu("E&xport"));
    fileMenu->addSeparator();
    fileMenu->addAction(makeAction(this, "&Quit", "Close Levelscope", {Qt::CTRL | Qt::Key_Q}, [this] { close(); }));
    QMenu* runMenu = menuBar()->addMenu("&Run");
    runMenu->addActions({controls->advanced, constraints->edit, controls->nextSeed});
    unlisted(*runMenu).addAction(status_->cancel);
    QMenu* goMenu = menuBar()->addMenu("&Go");
    transport->fillMenu(*goMenu);
    addBookmarkActions(model.first, model.messages, *this, *goMenu);
    unlisted(*goMenu).addActions(timeline->actions());
    QMenu* viewMenu = menuBar()->addMenu("&View");
    QMenu* learnMenu = menuBar()->addMenu("&Learn");
    learnMenu->addAction(makeAction(this, "&Watch it happen", "A narrated tour of this run, of about 90 seconds",
                                    {Qt::CTRL | Qt::Key_Return}, [this] { startTour(); }));
    auto* learn = new LearnTools(model, loader, saver, *workspaces_, first->view(), *rerun, *learnMenu);
    addDebugTools(model, saver, *workspaces_, first->view(), *stopping, *menuBar()->addMenu("&Debug"));
    auto* compare =
        new CompareTools(model, runner, saver, *workspaces_, *first, *second, *menuBar()->addMenu("&Compare"));
    fillHelpMenu(*this, *menuBar()->addMenu("&Help"), [this] { showWelcome(); });
    auto* view = new ViewMenu(model.view, *viewSwitch, *workspaces_, *viewMenu);
    levelscope::addToolBar(*this, *files_, controls, *view, *workspaces_);
    addClicker(*goMenu, *transport, learn->player(), *tour_);
    workspaces_->addPanel(
        PanelId::Welcome, "Welcome",
        makeWelcomePanel(
            [this] { startTour(); }, [this] { showBestSearch(); }, [this] { workspaces_->raise(Exhibit::Lessons); },
            [this, compare] {
                loader.loadSample(builtInSamples().all().front(),
                                  {.then = [compare] { compare->comparePresets(presets::kFast, presets::kStrong); }});
            }));

    filler_ = new PlotFiller(*workspaces_, {workspaces_, workspaces_->centralWidget(), hierarchy, sides},
                             {&first->view(), &second->view(), hierarchy, timeline});
    viewMenu->addSeparator();
    viewMenu->addAction(makeAction(this, "&Fill the window with a plot",
                                   "Let the plot under the mouse fill the window, or return", {Qt::Key_Z},
                                   [this] { filler_->toggle(); }));
    presentation_ = new Presentation(*this, {captions, learn->lessonPanel()});
    presentation_->fillMenu(*viewMenu);
    director_ = new PanelDirector(playback, *workspaces_, {learn->player(), *tour_, *filler_, *presentation_},
                                  {viewSwitch, transportBar, timeline});
    for (QMenu* menu : findChildren<QMenu*>()) menu->setToolTipsVisible(true);
    addActions(actionsWithin(*menuBar()));  // the keys must work while a presentation hides the menu bar
    new FocusKeys(this);

    connect(learn, &LearnTools::comparisonWanted, compare, &CompareTools::setComparing);
    connect(compare, &CompareTools::comparingChanged, this, [caption, captionOfSecond, stopping](bool compares) {
        caption->setSide(compares ? "A" : "");
        captionOfSecond->setVisible(compares);
        stopping->setComparing(compares);
    });
    connect(transport, &TransportActions::message, &model.messages, &Messages::say);
    connect(controls, &RunControls::done, &first->view(), qOverload<>(&QWidget::setFocus));
    connect(&first->view(), &GraphView::menuOpening, constraints, &ConstraintControls::offerPins);
    connect(&model.messages, &Messages::said, this,
            [this](const QString& text) { status_->showMessage(text, kMessageMilliseconds); });
    connect(&model.messages, &Messages::posted, banner, &Banner::add);
    connect(&playback, &Playback::traceChanged, banner, [banner] { banner->clear(true); });
    connect(&model, &SessionModel::documentChanged, this, [this, banner] {
        banner->clear(false);
        status_->showDocument();
        if (!model_.document().source.path.isEmpty() || model_.document().isAnalysis) director_->endWelcome();
    });

    setWindowTitle("Levelscope");
    setWindowIcon(QIcon(":/icons/levelscope.png"));
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    resize(1280, 720);
    first->view().setFocus();
}

void MainWindow::startTour() {
    workspaces_->enter(Workspace::Watch);
    filler_->stop();
    tour_->start();
    model_.messages.say("Space pauses the tour, Page Down skips ahead, and Esc ends it.");
}

void MainWindow::showBestSearch() {
    Playback& playback = model_.first.playback;
    if (playback.trace() == nullptr || playback.trace()->index.searches.empty()) return;
    const EventIndex end = std::ranges::max(playback.trace()->index.searches, {}, &SearchRecord::kept).end;
    playback.goTo(end);
    workspaces_->raise(Exhibit::StoppingRule);
}

void MainWindow::recallSettings() {
    remembers_ = true;
    // On a small screen, the title bar would push the status line off it.
    if (!restoreGeometry(QSettings().value(kGeometrySetting).toByteArray()) &&
        screen()->availableSize().height() < height() + kRoomForFrame && QGuiApplication::platformName() != "offscreen")
        setWindowState(windowState() | Qt::WindowMaximized);
    workspaces_->recall();
    connect(&model_, &SessionModel::documentChanged, this, [this] { keepRecentFile(model_.document().source.path); });
    connect(&saver, &Saver::saved, this, keepRecentFile);
    recovery_.start();
    auto* timer = new QTimer(this);
    connect(timer, &QTimer::timeout, this, &MainWindow::rememberSettings);
    timer->start(kRememberMilliseconds);
}

void MainWindow::rememberSettings() {
    if (!remembers_ || isFullScreen() || presentation_->isOn()) return;
    storeIfChanged(kGeometrySetting, saveGeometry());
    workspaces_->remember();
}

bool MainWindow::isBusy() const {
    const QList<GraphView*> views = findChildren<GraphView*>();
    return model_.first.playback.isRecording() || model_.second.playback.isRecording() || hasRunningJob(model_) ||
           hasRunningJob(*this) || std::any_of(views.begin(), views.end(), std::mem_fn(&GraphView::isWarmingUp));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files_->mayClose() || !saving_->mayClose()) return event->ignore();
    recovery_.finish();
    rememberSettings();
}

/// Escape leaves one thing at a time, the innermost first.
void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) return QMainWindow::keyPressEvent(event);
    if (filler_->filling() != nullptr) return filler_->stop();
    if (tour_->subject()) return tour_->stop();
    presentation_->isOn() ? presentation_->stop() : model_.selection.select({});
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPath(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    loader.open(droppedPath(*event), {}, {.isAttended = true});
}

}  // namespace levelscope
