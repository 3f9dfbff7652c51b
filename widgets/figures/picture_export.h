#pragma once

#include <QImage>
#include <QString>

namespace levelscope {

class Figure;

/// Writes PNG, SVG or PDF by the ending of the name. Throws FileError, and OptionError for another ending.
void exportFigure(Figure& figure, const QString& path, double pngScale = 2);
/// Throws FileError.
void savePng(const QImage& image, const QString& path);

// These talk to the user.
void askAndExportFigure(Figure& figure);
void copyFigure(Figure& figure);

}  // namespace levelscope
