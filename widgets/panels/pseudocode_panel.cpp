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
    const bool isKnown = playback_.trace() == nullptr || hasPseudocode(playback_.trace()->header) ||
                         playback_.trace()->index.spans.empty();
    const QRectF body = drawTitle(painter, area, theme, isKnown ? "Pseudocode" : "Spans around this event",
                                  isKnown ? "point at a line for its terms" : "");
    if (playback_.moment() == nullptr) return;
    const CodeListing code = shownCode(playback_);
    if (code.empty())
        return drawPlaceholder(painter, body, theme,
                               "Levelscope does not know the method behind this run, so there is no pseudocode.");
    // A long line wraps. Each has the heights of its text and of its values.
    const auto indentOf = [&](const CodeLine& line) { return 8 + 11 * theme.scale * line.indent; };
    const auto fontOf = [&](const CodeLine& line) { return line.indent == 0 ? theme.boldFont() : theme.smallFont(); };
    std::vector<std::pair<double, double>> heights;
    double total = 0;
    for (const CodeLine& line : code) {
        const QRectF room(0, 0, body.width() - indentOf(line) - 2, body.height());
        const auto heightOf = [&](const std::string& text, const QFont& font) {
            return QFontMetricsF(font).boundingRect(room, Qt::TextWordWrap, qt(text)).height();
        };
        heights.emplace_back(heightOf(line.text, fontOf(line)),
                             isLit(line) ? heightOf(*line.values, theme.smallFont()) : 0);
        total += heights.back().first + heights.back().second;
    }
    const double spacing = std::clamp((body.height() - total) / static_cast<double>(code.size() + 2), 0.0,
                                      QFontMetricsF(theme.smallFont()).height() / 2);
    const auto heightOfLine = [&](std::size_t i) { return heights[i].first + heights[i].second + spacing; };

    // Where not all lines fit, the lit ones stay in sight.
    double excess = -body.height();
    for (std::size_t i = 0;
         i < std::min<std::size_t>(code.rend() - std::find_if(code.rbegin(), code.rend(), isLit) + 1, code.size()); ++i)
        excess += heightOfLine(i);
    std::size_t first = 0;
    while (
        excess > 0 && first + 1 < code.size() &&
        !(isLit(code[first]) && std::none_of(code.begin() + static_cast<std::ptrdiff_t>(first) + 1, code.end(), isLit)))
        excess -= heightOfLine(first++);

    double y = body.top();
    painter.setClipRect(body);
    for (std::size_t i = first; i < code.size() && (i == first || y + heightOfLine(i) <= body.bottom() + 1); ++i) {
        const CodeLine& line = code[i];
        const QString values = qt(line.values.value_or(""));
        const QRectF box(body.left(), y, body.width(), heightOfLine(i));
        const QRectF text = box.adjusted(indentOf(line), spacing / 2, -2, 0);
        if (isLit(line)) {
            painter.fillRect(box, withAlpha(theme.accent, 0.13));
            painter.fillRect(QRectF(box.topLeft(), QSizeF(3 * theme.scale, box.height())), theme.accent);
            painter.setFont(theme.smallFont());
            painter.setPen(theme.accent);
            painter.drawText(text.translated(0, heights[i].first), Qt::TextWordWrap, values);
        }
        painter.setFont(fontOf(line));
        painter.setPen(isLit(line) || line.indent == 0 ? theme.text : theme.mutedText);
        painter.drawText(text, Qt::TextWordWrap, qt(line.text));
        addSpots(box, [terms = qt(line.text) + ' ' + values](QPointF) { return Spot{explainTerms(terms), nullptr}; });
        y = box.bottom();
    }
    painter.setClipping(false);
}

}  // namespace levelscope
