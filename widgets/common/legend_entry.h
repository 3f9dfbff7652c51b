#pragma once

#include <QColor>
#include <QString>

namespace levelscope {

struct LegendEntry {
    QString text;
    QColor colour;
    enum class Mark { Line, Dots, Box, Dot, Ring, Pin } mark = Mark::Line;
};

}  // namespace levelscope
