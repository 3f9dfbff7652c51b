#include "widgets/transport/timeline.h"

#include <QMenu>
#include <QPaintEngine>
#include <QWheelEvent>
#include <algorithm>

#include "driver/driver.h"
#include "graph/generators/generators.h"
#include "support/cluster_traces.h"
#include "support/naive_curves.h"
#include "support/sample_runs.h"
#include "trace/record/recorder.h"
#include "widgets/common/words.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Notes each piece of text that is painted on it, and where.
class TextRecorder : public QPaintDevice, private QPaintEngine {
public:
    struct Piece {
        QString text;
        QRectF box;
    };

    explicit TextRecorder(Timeline& timeline) : QPaintEngine(AllFeatures), timeline_(timeline) {
        QPainter painter(this);
        timeline.drawOn(painter, Figure::Medium::Screen);
    }

    QPaintEngine* paintEngine() const override { return const_cast<TextRecorder*>(this); }

    /// The pieces whose middle lies in an area, from the first that was painted.
    QStringList textIn(const QRectF& area) const {
        QStringList texts;
        for (const Piece& piece : pieces) {
            if (area.contains(piece.box.center())) texts << piece.text;
        }
        return texts;
    }

    QPointF placeOf(const QString& text) const {
        for (const Piece& piece : pieces) {
            if (piece.text == text) return piece.box.center();
        }
        throw std::runtime_error(text.toStdString() + " is not painted");
    }

    std::vector<Piece> pieces;

private:
    int metric(PaintDeviceMetric which) const override {
        if (which == PdmWidth || which == PdmHeight) return which == PdmWidth ? timeline_.width() : timeline_.height();
        if (which == PdmDevicePixelRatioScaled) return qRound(devicePixelRatioFScale());
        return which == PdmDevicePixelRatio ? 1 : timeline_.logicalDpiY();
    }
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*target*/, const QPixmap& /*pixmap*/, const QRectF& /*source*/) override {}
    void drawPath(const QPainterPath& /*path*/) override {}
    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        const QRectF box(at.x(), at.y() - item.ascent(), item.width(), item.ascent() + item.descent());
        pieces.push_back({item.text(), painter()->transform().mapRect(box).adjusted(0.5, 0.5, -0.5, -0.5)});
    }

    Timeline& timeline_;
};

/// A timeline outside the window.
struct LoneTimeline {
    explicit LoneTimeline(std::shared_ptr<const Trace> trace, int width = 1200) {
        playback.setTrace(std::move(trace));
        timeline.resize(width, timeline.sizeHint().height());
        timeline.grab();
    }

    Playback playback;
    Markers markers{playback};
    Timeline timeline{playback, markers};
};

void turnWheel(Timeline& timeline, QPointF place, int notches, Qt::KeyboardModifiers modifiers = {}) {
    QWheelEvent event(place, timeline.mapToGlobal(place), {}, {0, 120 * notches}, {}, modifiers, Qt::NoScrollPhase,
                      false);
    QCoreApplication::sendEvent(&timeline, &event);
}

void dragWith(Timeline& timeline, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers,
              Qt::MouseButton button = Qt::LeftButton) {
    QTest::mousePress(&timeline, button, modifiers, from.toPoint());
    for (const QPointF place : {(from + to) / 2, to}) QTest::mouseMove(&timeline, place.toPoint());
    QTest::mouseRelease(&timeline, button, modifiers, to.toPoint());
}

void chooseFromMenu(Timeline& timeline, QPointF place, const QString& entry) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, place.toPoint(), timeline.mapToGlobal(place.toPoint()));
    QCoreApplication::sendEvent(&timeline, &event);
    QMenu* menu = timeline.findChildren<QMenu*>().back();
    for (QAction* action : menu->actions()) {
        if (action->text().remove('&') == entry)
            return QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
    }
    throw std::runtime_error("the menu has no entry " + entry.toStdString());
}

qreal eventWidth(const Timeline& timeline) {
    return timeline.placeOf(1).x() - timeline.placeOf(0).x();
}

/// The positions whose stretch of the plot is in view.
EventRange positionsInView(const Timeline& timeline, const Trace& trace) {
    const QRectF plot = timeline.parts().plot.adjusted(-eventWidth(timeline) / 2, 0, eventWidth(timeline) / 2, 0);
    EventRange range{kBeforeStart, trace.lastEvent()};
    while (timeline.placeOf(range.first).x() < plot.left()) ++range.first;
    while (timeline.placeOf(range.last).x() > plot.right()) --range.last;
    return range;
}

QStringList labelsOf(ValueRange range) {
    if (range.low == range.high) return {wholeText(range.low)};
    return {wholeText(range.high), wholeText(range.low)};
}

QString headerOf(Timeline& timeline) {
    return TextRecorder(timeline).textIn(timeline.parts().header).join("");
}

std::shared_ptr<const Trace> meshRun(const char* settings = "k=4 coarsest-per-block=5") {
    return record(generateDelaunay(400, 1).graph, settings);
}

void expectLegible(Timeline& timeline) {
    const std::vector<TextRecorder::Piece> pieces = TextRecorder(timeline).pieces;
    QVERIFY(pieces.size() >= 2);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const auto& [text, box] = pieces[i];
        QVERIFY2(!text.contains(u'…') && QRectF(timeline.rect()).contains(box), qPrintable(text));
        for (std::size_t j = 0; j < i; ++j)
            QVERIFY2(!box.intersects(pieces[j].box), qPrintable(text + " lies on " + pieces[j].text));
    }
}

}  // namespace

class TimelineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theWheelZoomsAtTheMouseDownToSingleEvents() {
        LoneTimeline lone(meshRun());
        Timeline& timeline = lone.timeline;
        const EventIndex event = lone.playback.trace()->lastEvent() * 2 / 3;
        const QPointF place = timeline.placeOf(event);
        turnWheel(timeline, place, 40);
        QVERIFY(std::abs(timeline.placeOf(event).x() - place.x()) < 0.01 && eventWidth(timeline) > 50);
        QCOMPARE(lone.playback.position(), kBeforeStart);
        dragWith(timeline, timeline.placeOf(event - 3), timeline.placeOf(event + 1), {});
        QCOMPARE(lone.playback.position(), event + 1);
        turnWheel(timeline, place, -41);
        QCOMPARE(timeline.placeOf(kBeforeStart).x(), timeline.parts().plot.left());
        QCOMPARE(timeline.placeOf(lone.playback.trace()->lastEvent()).x(), timeline.parts().plot.right());
    }

    void dragsAndTheWheelPan() {
        LoneTimeline lone(meshRun());
        Timeline& timeline = lone.timeline;
        const TimelineLayout parts = timeline.parts();
        const QPointF middle = parts.plot.center();
        const QPointF shift(100, 0);
        turnWheel(timeline, middle, 5);
        const qreal before = timeline.placeOf(0).x();
        dragWith(timeline, middle, middle + shift, Qt::ControlModifier);
        dragWith(timeline, middle, middle + shift, {}, Qt::MiddleButton);
        dragWith(timeline, parts.ruler.center(), parts.ruler.center() + shift, {});
        QVERIFY(std::abs(timeline.placeOf(0).x() - before - 300) < 0.01);
        turnWheel(timeline, middle, 1000, Qt::ShiftModifier);
        QCOMPARE(timeline.placeOf(kBeforeStart).x(), parts.plot.left());
        dragWith(timeline, parts.scrollBar.center(), {parts.scrollBar.right(), parts.scrollBar.center().y()}, {});
        QVERIFY(std::abs(timeline.placeOf(lone.playback.trace()->lastEvent()).x() - parts.plot.right()) < 0.01);
        QCOMPARE(lone.playback.position(), kBeforeStart);
    }

    void keysAndButtonsZoomAndTheViewFollows() {
        Driver ui("small");
        auto& timeline = ui.find<Timeline>("Timeline");
        const qreal whole = eventWidth(timeline);
        ui.press(Qt::Key_Greater);
        ui.clickAt(timeline, TextRecorder(timeline).placeOf("+"));
        QCOMPARE(eventWidth(timeline), 4 * whole);
        const qreal start = timeline.placeOf(0).x();
        ui.press(Qt::Key_Period);
        ui.press(Qt::Key_Period);
        ui.press(Qt::Key_Comma);
        QVERIFY(std::abs(start - timeline.placeOf(0).x() - timeline.parts().plot.width() / 4) < 0.01);
        QCOMPARE(ui.playback().position(), kBeforeStart);
        ui.press(Qt::Key_End);
        QVERIFY(timeline.placeOf(ui.trace().lastEvent()).x() < timeline.parts().plot.right() + 1);
        ui.press(Qt::Key_Less);
        QCOMPARE(eventWidth(timeline), 2 * whole);
        ui.press(Qt::Key_0);
        QCOMPARE(eventWidth(timeline), whole);
    }

    void itDrawsTheKeptCutUnlessAskedForMore() {
        const auto trace = meshRun();
        const NaiveCurves naive(*trace);
        LoneTimeline lone(trace);
        Timeline& timeline = lone.timeline;
        const auto cutLabels = [&] { return TextRecorder(timeline).textIn(timeline.parts().rightLabels); };
        QCOMPARE(cutLabels(), labelsOf(naive.columnOf(0, trace->lastEvent()).keptCut));

        const auto& searches = trace->index.searches;
        const SearchRecord search =
            *std::max_element(searches.begin(), searches.end(), [](const SearchRecord& a, const SearchRecord& b) {
                return std::pair(a.gain > 0, a.moves - a.kept) < std::pair(b.gain > 0, b.moves - b.kept);
            });
        chooseFromMenu(timeline, timeline.placeOf((search.begin + search.end) / 2), "Zoom to this search");
        const EventRange view = positionsInView(timeline, *trace);
        QVERIFY(view.first <= search.begin && search.end <= view.last && eventWidth(timeline) > 6);
        const CurveColumn shown = naive.columnOf(view.first, view.last);
        QVERIFY(shown.cut.high > shown.keptCut.high);
        QCOMPARE(cutLabels(), labelsOf(shown.keptCut));
        QCOMPARE(TextRecorder(timeline).textIn(timeline.parts().leftLabels), labelsOf(shown.nodeCount));

        // Each event's cut is drawn at a height in proportion to it.
        const QImage picture = timeline.grab().toImage();
        const QColor red = Theme::of(timeline).cutEdge;
        std::map<EdgeWeight, int> heights;
        for (EventIndex event = search.begin; event <= search.end; ++event) {
            int y = qRound(timeline.parts().plot.top());
            while (y < picture.height() && picture.pixelColor(qRound(timeline.placeOf(event).x()), y) != red) ++y;
            QVERIFY(y < timeline.parts().plot.bottom());
            QCOMPARE(heights.emplace(naive.keptCutAt(event), y).first->second, y);
        }
        const auto [low, bottom] = *heights.begin();
        const auto [high, top] = *heights.rbegin();
        QVERIFY(top < bottom);
        for (const auto& [cut, y] : heights)
            QVERIFY(std::abs(bottom - (bottom - top) * (cut - low) / (high - low) - y) <= 1);

        chooseFromMenu(timeline, timeline.parts().plot.center(), "Show undone moves");
        QCOMPARE(cutLabels(), labelsOf(shown.cut));
        lone.playback.setConcealsFuture(true);
        QCOMPARE(cutLabels(), QStringList());
    }

    void aDraggedRangeIsMeasured() {
        const auto trace = meshRun();
        LoneTimeline lone(trace);
        Timeline& timeline = lone.timeline;
        const EventIndex middle = trace->index.phases.back().begin + 200;
        while (eventWidth(timeline) < 2) turnWheel(timeline, timeline.placeOf(middle), 1);
        const EventRange view = positionsInView(timeline, *trace);
        const EventRange range{std::max(view.first + 5, middle - 150), view.last - 5};
        dragWith(timeline, timeline.placeOf(range.last), timeline.placeOf(range.first - 1), Qt::ShiftModifier);
        const RangeStatistics expected = NaiveCurves(*trace).statisticsOf(range);
        for (const QString& phrase :
             {QString("%1 events").arg(expected.events),
              QString("kept cut %1 → %2").arg(expected.keptCutBefore).arg(expected.keptCutAfter),
              QString("%1 searches, %2 improving").arg(expected.searches).arg(expected.improvingSearches),
              QString("%1 moves, %2 kept").arg(expected.steps.moves).arg(expected.keptMoves),
              QString("%1 uncontractions").arg(expected.steps.levelsUndone)})
            QVERIFY2(headerOf(timeline).contains(phrase), qPrintable(headerOf(timeline) + " lacks " + phrase));
        QCOMPARE(lone.playback.position(), kBeforeStart);

        lone.playback.setConcealsFuture(true);
        QVERIFY(headerOf(timeline).contains("events") && !headerOf(timeline).contains("kept"));
        QTest::mouseClick(&timeline, Qt::LeftButton, {}, TextRecorder(timeline).placeOf("Clear").toPoint());
        QVERIFY(!headerOf(timeline).contains("events"));
    }

    void theViewStaysWhileARunGrowsAndIsResetForAnother() {
        const auto whole = record(generateDelaunay(3000, 1).graph, "classic k=8");
        const std::shared_ptr<Trace> growing = Recorder::emptyTrace(whole->input, whole->header);
        Recorder recorder(growing, SIZE_MAX);
        recorder.append(whole->events.chunk(0));
        LoneTimeline lone(growing);
        Timeline& timeline = lone.timeline;
        const EventIndex event = growing->lastEvent() - 20;
        turnWheel(timeline, timeline.placeOf(event), 40);
        const qreal place = timeline.placeOf(event).x();
        for (std::size_t i = 1; i < whole->events.chunkCount(); ++i) recorder.append(whole->events.chunk(i));
        lone.playback.noteGrowth(false);
        QVERIFY(growing->lastEvent() > 2 * event && std::abs(timeline.placeOf(event).x() - place) < 0.01);

        chooseFromMenu(timeline, timeline.placeOf(event), "Measure this phase");
        QVERIFY(headerOf(timeline).contains("events"));
        lone.playback.setTrace(meshRun());
        QVERIFY(!headerOf(timeline).contains("events"));
        QCOMPARE(timeline.placeOf(kBeforeStart).x(), timeline.parts().plot.left());
    }

    void noTextOverlapsOrIsCutShort() {
        for (const auto& trace : {meshRun(), meshRun("classic k=4"), meshRun("best k=2 cycles=4"), runWithTrials(),
                                  randomClusterTrace(3), record(generateDelaunay(12000, 1).graph, "k=16 attempts=1")}) {
            for (const int pixels : {11, 13, 20}) {
                for (const int width : {500, 777, 1280}) {
                    for (const bool isSlim : {false, true}) {
                        LoneTimeline lone(trace);
                        Timeline& timeline = lone.timeline;
                        QFont font = timeline.font();
                        font.setPixelSize(pixels);
                        timeline.setFont(font);
                        timeline.setSlim(isSlim);
                        timeline.resize(width, timeline.sizeHint().height());
                        QVERIFY(!isSlim || timeline.height() <= 2.4 * timeline.fontMetrics().height());
                        expectLegible(timeline);
                        const QRectF plot = timeline.parts().plot;
                        const QPointF late(plot.right() - 30, plot.center().y());
                        dragWith(timeline, plot.center(), late, Qt::ShiftModifier);
                        for (int step = 0; step < 4; ++step, turnWheel(timeline, late, 6)) expectLegible(timeline);
                    }
                }
            }
        }
    }
};

QTEST_MAIN(TimelineTest)
#include "timeline_test.moc"
