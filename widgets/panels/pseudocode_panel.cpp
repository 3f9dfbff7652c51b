#include "widgets/panels/pseudocode_panel.h"

#include <QPainter>
#include <algorithm>

#include "explain/narration.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {
namespace {

bool isLit(const CodeLine& line) {
    return line.values.has_value();
}

CodeListing shownCode(const Playback& playback) {
    CodeListing code = pseudocodeAt(*playback.moment());
    for (CodeLine& line : code) {
        if (playback.concealsFuture() && isLit(line)) line.values = "";
    }
    return code;
}

}  // namespace

PseudocodePanel::PseudocodePanel(const Playback& playback, QWidget* parent)
    : Figure("Pseudocode", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
}

QSize PseudocodePanel::sizeHint() const {
    constexpr int kUsualLines = 17;
    return {330, qRound(kUsualLines * (QFontMetricsF(Theme::of(*this).smallFont()).height() + 1)) + 12};
}

std::pair<QString, QString> PseudocodePanel::currentLine() const {
    if (playback_.moment() == nullptr) return {};
    const CodeListing code = shownCode(playback_);
    const auto line = std::find_if(code.begin(), code.end(), isLit);
    return line != code.end() ? std::pair(qt(line->text), qt(*line->values)) : std::pair<QString, QString>();
}

void PseudocodePanel::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const bool isKnown = playback_.trace() == nullptr || playback_.trace()->header.isOfPreset() ||
                         playback_.trace()->index.spans.empty();
    const QRectF body = drawTitle(painter, area, theme, isKnown ? "Pseudocode" : "Spans around this event",
                                  isKnown ? "point at a line for its terms" : "");
    if (playback_.moment() == nullptr) return;
    const CodeListing code = shownCode(playback_);
    if (code.empty())
        return drawPlaceholder(painter, body, theme,
                               "Levelscope does not know the method behind this run, so there is no pseudocode.");
    const QFontMetricsF metrics(theme.smallFont());
    const double rows = static_cast<double>(code.size() + 2);
    const double height = std::clamp(body.height() / rows, metrics.height(), metrics.height() * 1.5);
    // Where not all lines fit, the lit ones stay in sight.
    const double litBottom = static_cast<double>(code.rend() - std::find_if(code.rbegin(), code.rend(), isLit) +
                                                 std::count_if(code.begin(), code.end(), isLit)) *
                             height;
    double y = body.top() - std::clamp(std::ceil((litBottom - body.height()) / height + 1) * height, 0.0,
                                       std::max(0.0, rows * height - body.height()));
    painter.setClipRect(body);
    for (const CodeLine& line : code) {
        const QString values = qt(line.values.value_or(""));
        const QRectF box(body.left(), y, body.width(), isLit(line) ? 2 * height : height);
        const QRectF text(body.left() + 8 + 11 * theme.scale * line.indent, y,
                          body.width() - 10 - 11 * theme.scale * line.indent, height);
        if (isLit(line)) {
            painter.fillRect(box, withAlpha(theme.accent, 0.13));
            painter.fillRect(QRectF(box.topLeft(), QSizeF(3 * theme.scale, box.height())), theme.accent);
            painter.setFont(theme.smallFont());
            painter.setPen(theme.accent);
            painter.drawText(text.translated(0, height), Qt::AlignVCenter,
                             metrics.elidedText(values, Qt::ElideLeft, text.width()));
        }
        painter.setFont(line.indent == 0 ? theme.boldFont() : theme.smallFont());
        painter.setPen(isLit(line) || line.indent == 0 ? theme.text : theme.mutedText);
        painter.drawText(text, Qt::AlignVCenter, metrics.elidedText(qt(line.text), Qt::ElideRight, text.width()));
        addSpots(box, [terms = qt(line.text) + ' ' + values](QPointF) { return Spot{explainTerms(terms), nullptr}; });
        y = box.bottom();
    }
    painter.setClipping(false);
}

}  // namespace levelscope
