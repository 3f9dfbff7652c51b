#pragma once

#include "widgets/model/playback.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Above the graph, in large type: the phase, the cut and the balance.
class Readout : public Figure {
    Q_OBJECT

public:
    explicit Readout(const Playback& playback, const QString& name, QWidget* parent = nullptr);

    struct Reading {
        QString label;
        QString value;
        bool isBad = false;
    };

    QSize sizeHint() const override;

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    /// The cut and the balance, where there is a partition and no question on it is open.
    std::vector<Reading> readings() const;
    /// Where in the run the position is, most important first.
    QStringList whereabouts() const;

    const Playback& playback_;
};

}  // namespace levelscope
