#pragma once

#include <QTextLayout>

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// A sentence on the current event, or the narration of the tour. It grows for a long one but does not shrink again,
/// so that the graph above it stays still.
class Caption : public Figure {
    Q_OBJECT

public:
    explicit Caption(const Playback& playback, const QString& name = "Caption", QWidget* parent = nullptr);

    /// It stands in bold before the sentence, as in "A".
    void setSide(const QString& side);
    QString sentence() const;
    QSize sizeHint() const override;

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// Null unless the tour is speaking.
    const Leg* narratedLeg() const;
    /// Makes room for it too.
    void layOut(QTextLayout& layout, const QString& text);
    void startOver();

    const Playback& playback_;
    QString side_;
    int textHeight_ = 0;
};

}  // namespace levelscope
