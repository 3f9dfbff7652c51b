#include "widgets/transport/caption.h"

#include <QPainter>
#include <QResizeEvent>
#include <cmath>

#include "explain/narration.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {

namespace {

constexpr int kCaptionMargin = 10;
constexpr int kLeastNarrationPixels = 18;

}  // namespace

Caption::Caption(const Playback& playback, const QString& name, QWidget* parent)
    : Figure(name, parent), playback_(playback) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setRepaintsOnHover(false);
    for (const auto signal : {&Playback::positionChanged, &Playback::transportChanged, &Playback::traceGrew})
        connect(&playback, signal, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::traceChanged, this, &Caption::startOver);
    connect(&playback, &Playback::positionSettled, this, [this] { setAccessibleDescription(sentence()); });
}

void Caption::setSide(const QString& side) {
    side_ = side;
    update();
}

const Leg* Caption::narratedLeg() const {
    const Leg* leg = playback_.leg();
    return leg != nullptr && !leg->narration.empty() ? leg : nullptr;
}

QString Caption::sentence() const {
    if (playback_.concealsFuture()) return "The caption returns when the question is answered.";
    if (const Leg* leg = narratedLeg()) return qt(leg->narration);
    if (playback_.isFastForwarding()) return "The events go by too fast to be read. Space pauses, and [ slows down.";
    return playback_.moment() != nullptr ? qt(narrate(*playback_.moment())) : QString();
}

QSize Caption::sizeHint() const {
    return {400, std::max(textHeight_, 2 * fontMetrics().lineSpacing()) + kCaptionMargin};
}

void Caption::startOver() {
    textHeight_ = 0;
    updateGeometry();
}

void Caption::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) startOver();
}

void Caption::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) startOver();
}

void Caption::layOut(QTextLayout& layout, const QString& text) {
    const Leg* leg = narratedLeg();
    const QString lead = leg != nullptr    ? qt(leg->title) + (playback_.isPlaying() ? ". " : " (paused). ")
                         : side_.isEmpty() ? side_
                                           : side_ + ": ";
    QFont type = font();
    if (leg != nullptr) type.setPixelSize(std::max(QFontInfo(type).pixelSize(), kLeastNarrationPixels));
    QTextCharFormat bold;
    bold.setFontWeight(QFont::Bold);
    layout.setFont(type);
    layout.setText(QString(lead + text).replace(" = ", "\u00a0=\u00a0").replace(" ≈ ", "\u00a0≈\u00a0"));
    layout.setFormats({{0, static_cast<int>(lead.size()), bold}});
    layout.beginLayout();
    qreal height = 0;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width() - 2 * kCaptionMargin);
        line.setPosition({0, height});
        height += line.height();
    }
    layout.endLayout();
    if (height <= textHeight_) return;
    textHeight_ = static_cast<int>(std::ceil(height));
    updateGeometry();
}

void Caption::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    painter.fillRect(QRectF(area.left(), area.top(), area.width(), 1), theme.grid);
    const QString text = sentence();
    QTextLayout layout;
    layOut(layout, text);
    const bool isNarrated = narratedLeg() != nullptr;
    painter.setPen(!isNarrated && (playback_.isFastForwarding() || playback_.concealsFuture()) ? theme.mutedText
                                                                                               : theme.text);
    layout.draw(&painter, area.topLeft() + QPointF(kCaptionMargin, kCaptionMargin / 2.0 + 1));
    addSpots(area, [text](QPointF) { return Spot{explainTerms(text), nullptr}; });

    // How far the tour has come.
    const qreal piece = isNarrated ? area.width() / static_cast<qreal>(playback_.route().size()) : 0;
    for (std::size_t leg = 0; isNarrated && leg < playback_.route().size(); ++leg)
        painter.fillRect(QRectF(area.left() + static_cast<qreal>(leg) * piece, area.top(), piece - 2, 3),
                         leg <= playback_.legNumber() ? theme.accent : theme.grid);
}

}  // namespace levelscope
