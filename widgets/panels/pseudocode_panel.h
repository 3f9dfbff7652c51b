#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// The method in a few lines, with the current one lit and its values under it.
class PseudocodePanel : public Figure {
    Q_OBJECT

public:
    explicit PseudocodePanel(const Playback& playback, QWidget* parent = nullptr);

    /// The text of the line that is lit, and the values that are shown with it.
    std::pair<QString, QString> currentLine() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {240, fontMetrics().height() * 7}; }

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    const Playback& playback_;
};

}  // namespace levelscope
