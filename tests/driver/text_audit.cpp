#include "driver/text_audit.h"

#include <QAbstractScrollArea>
#include <QPaintEngine>
#include <QPainterPath>
#include <QRegularExpression>
#include <QScrollBar>

#include "widgets/plots/figure.h"

namespace levelscope::test {

namespace {

struct PaintedText {
    QString text;
    /// Of its ink.
    QRectF box;
    int pixels = 0;
};

class TextEngine : public QPaintEngine {
public:
    TextEngine() : QPaintEngine(AllFeatures) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    void drawImage(const QRectF& /*to*/, const QImage& /*image*/, const QRectF& /*from*/,
                   Qt::ImageConversionFlags /*flags*/) override {}
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
    void drawPolygon(const QPoint* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}

    /// A card or a callout hides the text that it is laid over.
    void drawPath(const QPainterPath& path) override {
        constexpr int kOpaque = 215;
        if (painter()->brush().style() != Qt::SolidPattern || painter()->brush().color().alpha() < kOpaque ||
            texts.empty())
            return;
        const QPainterPath cover = painter()->transform().map(path);
        const QRectF bounds = cover.boundingRect();
        std::erase_if(texts, [&](const PaintedText& text) {
            return bounds.height() > text.box.height() && bounds.width() > 2 * text.pixels &&
                   bounds.intersects(text.box) && cover.intersects(text.box);
        });
    }

    void drawTextItem(const QPointF& origin, const QTextItem& item) override {
        QRectF box = QFontMetricsF(item.font()).tightBoundingRect(item.text().trimmed());
        box.moveLeft(
            box.left() +
            QFontMetricsF(item.font()).horizontalAdvance(item.text().left(item.text().indexOf(item.text().trimmed()))));
        box.setRight(std::min(box.right(), item.width()));
        box.translate(origin);
        if (painter()->hasClipping() && !painter()->clipBoundingRect().intersects(box)) return;
        if (!box.isEmpty() && painter()->pen().color().alpha() > 0)
            texts.push_back({item.text(), painter()->transform().mapRect(box), QFontInfo(item.font()).pixelSize()});
    }

    std::vector<PaintedText> texts;
};

class TextRecorder : public QPaintDevice {
public:
    explicit TextRecorder(const QWidget& widget) : widget_(widget) {}

    QPaintEngine* paintEngine() const override { return &engine; }
    int metric(PaintDeviceMetric metric) const override {
        switch (metric) {
            case PdmWidth: return widget_.width();
            case PdmHeight: return widget_.height();
            case PdmDevicePixelRatio: return 1;
            case PdmDevicePixelRatioScaled: return qRound(devicePixelRatioFScale());
            case PdmDepth: return widget_.depth();
            default: return widget_.logicalDpiY();
        }
    }

    mutable TextEngine engine;

private:
    const QWidget& widget_;
};

/// Without that of its children. A figure is drawn as for an export, since on the screen it may use cached pixels.
std::vector<PaintedText> textsOf(QWidget& widget) {
    TextRecorder recorder(widget);
    if (auto* figure = qobject_cast<Figure*>(&widget)) {
        QPainter painter(&recorder);
        figure->drawOn(painter, Figure::Medium::Vector);
    } else {
        widget.render(&recorder, {}, {}, {});
    }
    return recorder.engine.texts;
}

bool scrolls(const QWidget* widget, Qt::Orientation orientation) {
    for (; widget != nullptr; widget = widget->parentWidget()) {
        const auto* area = qobject_cast<const QAbstractScrollArea*>(widget);
        if (area != nullptr &&
            (orientation == Qt::Vertical ? area->verticalScrollBar() : area->horizontalScrollBar())->isVisible())
            return true;
    }
    return false;
}

QString nameOf(const QWidget* widget) {
    while (widget->parentWidget() != nullptr &&
           (widget->objectName().isEmpty() || widget->objectName().startsWith("qt_")))
        widget = widget->parentWidget();
    return widget->objectName();
}

QList<QWidget*> widgetsSeenIn(QWidget& root) {
    QList<QWidget*> widgets = root.findChildren<QWidget*>() << &root;
    widgets.removeIf([](const QWidget* widget) { return widget->visibleRegion().isEmpty(); });
    return widgets;
}

}  // namespace

QStringList textFaults(QWidget& window) {
    const QRegularExpression elidedNumber(R"(\d[.,]?…|…[.,]?\d|^\s*…\s*$)");
    QStringList faults;
    std::vector<PaintedText> all;
    for (QWidget* widget : widgetsSeenIn(window)) {
        const QRectF seen = widget->visibleRegion().boundingRect();
        for (PaintedText text : textsOf(*widget)) {
            const auto report = [&](const QString& fault) {
                faults << nameOf(widget) + ": “" + text.text + "” " + fault;
            };
            const QRectF core = text.box.adjusted(1, 1, -1, -1);
            if (text.text.contains(elidedNumber)) report("is elided");
            // The edge of a picture may run through the labels of its nodes.
            const bool isCutAcross =
                (core.left() < seen.left() || core.right() > seen.right()) && !scrolls(widget, Qt::Horizontal);
            const bool isCutAlong =
                (core.top() < seen.top() || core.bottom() > seen.bottom()) && !scrolls(widget, Qt::Vertical);
            if ((isCutAcross || isCutAlong) && !widget->inherits("levelscope::GraphView")) report("is cut off");
            text.box = (text.box.adjusted(0.5, 0.5, -0.5, -0.5) & seen).translated(widget->mapTo(&window, QPointF()));
            for (const PaintedText& other : all) {
                // A halo is the same text once more.
                const bool isHalo =
                    other.text == text.text && QLineF(other.box.center(), text.box.center()).length() < 4;
                if (other.box.intersects(text.box) && !isHalo) report("overlaps “" + other.text + "”");
            }
            all.push_back(text);
        }
    }
    return faults;
}

int smallestText(QWidget& widget) {
    int smallest = 0;
    for (QWidget* part : widgetsSeenIn(widget)) {
        for (const PaintedText& text : textsOf(*part))
            smallest = smallest == 0 ? text.pixels : std::min(smallest, text.pixels);
    }
    return smallest;
}

}  // namespace levelscope::test
