// One row of the window's table. It has a process of its own, since a first frame is slowest on memory that is new.

#include <QAction>
#include <QApplication>
#include <QThread>
#include <QWheelEvent>
#include <algorithm>
#include <cmath>
#include <cstdio>

#include "arguments/process.h"
#include "base/random.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "benchmarks/bench.h"
#include "gui/window/main_window.h"
#include "trace/query/hits.h"
#include "widgets/transport/timeline.h"
#include "widgets/views/graph_view.h"

namespace levelscope::test {
namespace {

/// The real window at 1920×1080, with a stopwatch around all that its thread does.
class TimedWindow : public QObject {
public:
    TimedWindow(const std::string& graph, const std::string& settings, const ViewRequest& view) {
        window.resize(1920, 1080);
        window.show();
        QCoreApplication::processEvents();
        auto* const graphView = window.findChild<GraphView*>("Graph");
        graphView->installEventFilter(this);
        const Stopwatch stopwatch;
        const auto adjust = [settings](RunOptions options) {
            applySettings(options, settings);
            return options;
        };
        window.loader.open(QString::fromStdString(graph), {}, {.adjust = adjust, .view = view});
        while (!session.view.drawing()) turn();
        // The frames that only warm up show nothing yet.
        for (bool isCold = true; isCold;) {
            isCold = graphView->isWarmingUp();
            frame([this] { window.update(); });
            isCold |= graphView->isWarmingUp();
        }
        firstPicture = stopwatch.seconds();
        settle();
    }

    void settle() {
        for (int idle = 0; idle < 20; idle = window.isBusy() ? 0 : idle + 1) turn();
    }

    /// The thread's working time, in milliseconds, from an action until the graph or the timeline has been painted.
    double frame(const std::function<void()>& action) {
        painted_ = false;
        const Stopwatch stopwatch;
        action();
        double seconds = stopwatch.seconds();
        longestStall = std::max(longestStall, seconds);
        while (!painted_ && stopwatch.seconds() < 2) seconds += turn();
        return 1000 * seconds;
    }

    /// In rising order.
    std::vector<double> frames(const std::function<void(int)>& action) {
        std::vector<double> times(kFrames);
        for (int i = 0; i < kFrames; ++i) times[i] = frame([&] { action(i); });
        std::sort(times.begin(), times.end());
        return times;
    }

    std::string percentile95(const std::function<void(int)>& action) {
        return figure(frames(action)[kFrames * 95 / 100]);
    }

    static constexpr int kFrames = 120;

    SessionModel session;
    MainWindow window{session};
    double firstPicture = 0;
    double longestStall = 0;

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        painted_ |= event->type() == QEvent::Paint;
        return false;
    }

private:
    double turn() {
        QThread::usleep(300);
        const Stopwatch stopwatch;
        QCoreApplication::processEvents();
        longestStall = std::max(longestStall, stopwatch.seconds());
        return stopwatch.seconds();
    }

    bool painted_ = false;
};

void measureTimelineRow(const std::filesystem::path& graph, const std::string& settings) {
    constexpr int kFrames = TimedWindow::kFrames;
    TimedWindow timed(graph, settings, {});
    auto* const timeline = timed.window.findChild<Timeline*>("Timeline");
    timeline->installEventFilter(&timed);
    const auto events = static_cast<double>(timed.session.first.playback.trace()->events.size());
    const QRectF plot = timeline->parts().plot;
    const QPointF place(plot.left() + 0.75 * plot.width(), plot.center().y());
    const auto turnWheel = [&](QPoint turn) {
        QWheelEvent event(place, timeline->mapToGlobal(place), {}, turn, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(timeline, &event);
    };
    // Half of the frames lead from the whole run to a dozen events, and the others back.
    const int turn = qRound(120 * std::log(events / 12) / std::log(1.5) / (0.5 * kFrames));
    const auto zoom = [&](int i) { turnWheel({0, i < kFrames / 2 ? turn : -turn}); };
    const auto sendMouse = [&](QEvent::Type type, double share) {
        const QPointF at(plot.left() + share * plot.width(), place.y());
        QMouseEvent event(type, at, timeline->mapToGlobal(at), Qt::LeftButton, Qt::LeftButton, Qt::ShiftModifier);
        QCoreApplication::sendEvent(timeline, &event);
    };

    std::vector<std::string> row{concat(graph.stem().string(), ' ', settings), concat(std::llround(events))};
    for (int pass = 0; pass < 2; ++pass) {
        const std::vector<double> times = timed.frames(zoom);
        row.insert(row.end(), {figure(times[kFrames * 95 / 100]), figure(times.back())});
        timeline->findChild<QAction*>("Show undone moves")->toggle();
    }
    sendMouse(QEvent::MouseButtonPress, 0);
    row.push_back(timed.percentile95([&](int i) { sendMouse(QEvent::MouseMove, (i + 1.0) / kFrames); }));
    sendMouse(QEvent::MouseButtonRelease, 1);
    turnWheel({0, 15 * turn});
    row.push_back(timed.percentile95([&](int i) { turnWheel({i < kFrames / 2 ? 120 : -120, 0}); }));
    printRow(row);
}

void measureRow(const std::filesystem::path& graph, const std::string& settings, const std::string& shown) {
    if (shown == "timeline") return measureTimelineRow(graph, settings);
    const bool compares = shown == "compare";
    TimedWindow timed(graph, settings, {kViewKindNames.find(shown)});
    Playback& playback = timed.session.first.playback;
    ViewState& view = timed.session.view;
    if (compares) timed.window.workspaces().enter(Workspace::Compare);
    timed.settle();
    const EventIndex events = playback.trace()->events.size();

    playback.setSpeed(static_cast<double>(events) / 4);
    const std::string playing = timed.percentile95([&](int) { playback.setPlaying(true); });
    playback.goTo(events * 3 / 4);
    const std::string stepping = timed.percentile95([&](int) { playback.goTo(playback.position() + 1); });
    while (playback.transition() < 1) timed.settle();
    const std::string zooming = timed.percentile95([&](int i) { view.zoomBy(i < 60 ? 1.05 : 1 / 1.05); });
    const std::string panning = timed.percentile95([&](int i) {
        view.setCamera({0.15 * QPointF(std::sin(i / 20.0), std::cos(i / 20.0)), 2});
    });
    view.setCamera({});
    const std::string orbiting = view.kind() != ViewKind::Solid ? "" : timed.percentile95([&](int i) {
        view.setCamera(view.camera().orbited(3, std::sin(i / 10.0)));
    });
    view.setCamera({});
    Random random(1);
    const std::string jumping = timed.percentile95([&](int i) {
        // Levels of clusters are few among the events, and the most work.
        const std::vector<LevelStep>& levels = playback.trace()->index.levelSteps;
        const bool toLevel = !levels.empty() && i % 2 == 0;
        playback.goTo(toLevel ? levels[random.below(static_cast<std::uint32_t>(levels.size()))].event
                              : static_cast<EventIndex>(random.unit() * static_cast<double>(events)));
    });

    const Stopwatch stopwatch;
    findHits(*playback.trace(), Condition("type == move and gain < -3 or cut < 540"));
    printRow({concat((isTraceFile(graph) ? graph.filename() : graph.stem()).string(), ' ', settings,
                     compares ? ", two views" : ""),
              std::string(kViewKindNames[*view.kind()]), concat(events), figure(timed.firstPicture), playing, stepping,
              zooming, panning, orbiting, jumping, figure(1000 * timed.longestStall),
              figure(stopwatch.seconds() * 1e7 / static_cast<double>(events))});
}

}  // namespace
}  // namespace levelscope::test

int main(int argc, char** argv) try {
    if (argc != 4) {
        std::fputs("usage: levelscope-window-row GRAPH SETTINGS auto|flat|solid|blocks|matrix|compare|timeline\n",
                   stderr);
        return 2;
    }
    levelscope::setUpProcess();
    const QApplication application(argc, argv);
    levelscope::test::measureRow(argv[1], argv[2], argv[3]);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
}
