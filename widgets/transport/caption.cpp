#include "widgets/transport/caption.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "explain/narration.h"
#include "explain/summaries.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {

Caption::Caption(const Playback& playback, const QString& name, QWidget* parent)
    : Figure(name, parent), playback_(playback) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setRepaintsOnHover(false);
    for (const auto signal : {&Playback::positionChanged, &Playback::transportChanged, &Playback::traceGrew}) {
        connect(&playback, signal, this, qOverload<>(&QWidget::update));
    }
    connect(&playback, &Playback::positionSettled, this,
            [this] { setAccessibleDescription(playback_.isFastForwarding() ? QString() : sentence()); });
}

QString Caption::sentence() const {
    if (playback_.concealsFuture()) return "The caption returns when the question is answered.";
    return playback_.moment() != nullptr ? qt(narrate(*playback_.moment())) : QString();
}

QSize Caption::sizeHint() const {
    constexpr double kLongSentence = 190;
    const int lines = std::clamp(
        static_cast<int>(std::ceil(kLongSentence * fontMetrics().averageCharWidth() / std::max(width(), 1))), 2, 4);
    return {400, (lines + 1) * fontMetrics().lineSpacing() + 10};
}

void Caption::resizeEvent(QResizeEvent* /*event*/) {
    updateGeometry();
}

void Caption::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    painter.fillRect(QRectF(area.left(), area.top(), area.width(), 1), theme.grid);
    const Moment* moment = playback_.moment();
    if (moment == nullptr) return;
    const QString last =
        wholeText(std::max<EventIndex>(moment->trace().lastEvent(), 0)) + (playback_.isRecording() ? " so far" : "");
    const QString event =
        moment->position() < 0 ? "" : QString(" · event %1 of %2").arg(wholeText(moment->position()), last);
    const QString phase = qt(describePhase(moment->trace(), moment->position()));
    // Where room is short, whole parts are left out, so that no number is cut off.
    QStringList facts = playback_.concealsFuture() ? QStringList() : (qt(describeLevel(*moment)) + event).split(" · ");
    const double room = area.width() - QFontMetricsF(theme.boldFont()).horizontalAdvance(phase) - 36;
    const auto fits = [&] { return QFontMetricsF(theme.smallFont()).horizontalAdvance(facts.join(" · ")) <= room; };
    if (!event.isEmpty() && !facts.isEmpty() && !fits()) facts.removeLast();
    while (!facts.isEmpty() && !fits()) facts.removeFirst();
    QRectF body = drawTitle(painter, area, theme, phase, facts.join(" · "));
    body.adjust(8, 1, -8, 0);

    const QString text = sentence();
    painter.setFont(theme.font);
    if (painter.boundingRect(body, Qt::TextWordWrap, text).height() > body.height()) painter.setFont(theme.smallFont());
    painter.setPen(playback_.isFastForwarding() || playback_.concealsFuture() ? theme.mutedText : theme.text);
    painter.drawText(body, Qt::TextWordWrap, text);
    addSpots(body, [text](QPointF) { return Spot{explainTerms(text), nullptr}; });
}

}  // namespace levelscope
