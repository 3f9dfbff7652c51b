#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Under the graph: where in the run the position is, and a sentence on the current event. Its height does not depend
/// on the sentence, so that the graph above it stays still.
class Caption : public Figure {
    Q_OBJECT

public:
    explicit Caption(const Playback& playback, const QString& name = "Caption", QWidget* parent = nullptr);

    QString sentence() const;
    QSize sizeHint() const override;

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    const Playback& playback_;
};

}  // namespace levelscope
