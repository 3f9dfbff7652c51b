#include "widgets/figures/picture_export.h"

#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include "base/errors.h"
#include "io/files/files.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"
#include "widgets/plots/figure.h"

namespace levelscope {
namespace {

void drawFigure(Figure& figure, QPaintDevice& device, Figure::Medium medium) {
    QPainter painter(&device);
    figure.drawOn(painter, medium);
    figure.update();  // what it remembers of its last drawing must be of the screen again
}

QImage imageOf(Figure& figure, double scale) {
    QImage image(figure.size() * scale, QImage::Format_RGB32);
    image.setDevicePixelRatio(scale);
    drawFigure(figure, image, Figure::Medium::Image);
    return image;
}

/// Qt writes the name that it was asked for, such as "Sans Serif", which browsers do not know.
QString withBrowserFonts(QString svg) {
    QSet<QString> names;
    for (const QRegularExpressionMatch& match : QRegularExpression(R"re(font-family="([^"]*)")re").globalMatch(svg))
        names << match.captured(1);
    for (const QString& name : names) {
        const QFontInfo font{QFont(name)};
        svg.replace("font-family=\"" + name + '"',
                    QString("font-family=\"'%1', %2\"")
                        .arg(font.family().toHtmlEscaped(), font.fixedPitch() ? "monospace" : "sans-serif"));
    }
    return svg;
}

void writeBuffer(const QString& path, const QBuffer& buffer) {
    writeFile(toPath(path), {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

}  // namespace

void savePng(const QImage& image, const QString& path) {
    constexpr int kQuickCompression = 70;
    QBuffer buffer;
    if (!image.save(&buffer, "PNG", kQuickCompression)) throw FileError(toPath(path), "the picture is too large");
    writeBuffer(path, buffer);
}

void exportFigure(Figure& figure, const QString& path, double pngScale) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (ending == "png") return savePng(imageOf(figure, pngScale), path);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (ending == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(figure.logicalDpiX());
        svg.setSize(figure.size());
        svg.setViewBox(figure.rect());
        svg.setTitle(figure.accessibleName().toHtmlEscaped());
        svg.setDescription("Drawn by Levelscope");
        drawFigure(figure, svg, Figure::Medium::Vector);
        // Qt escapes markup, but passes on the control characters of a label or a name.
        return writeFile(toPath(path), printable(withBrowserFonts(QString::fromUtf8(buffer.data()))).toStdString());
    } else if (ending == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setCreator("Levelscope");
        pdf.setResolution(figure.logicalDpiX());
        pdf.setPageSize(
            QPageSize(QSizeF(figure.size()) * 72 / figure.logicalDpiX(), QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        drawFigure(figure, pdf, Figure::Medium::Vector);
    } else {
        throw OptionError(toPath(path).native() + ": a picture's name must end in .png, .svg or .pdf");
    }
    writeBuffer(path, buffer);
}

void askAndExportFigure(Figure& figure) {
    askAndSave(&figure, "Export " + figure.accessibleName().toLower(),
               figure.accessibleName().toLower().replace(' ', '-'),
               {"PNG image (*.png)", "SVG drawing (*.svg)", "PDF drawing (*.pdf)"}, [&](const QString& path) {
                   const std::unique_ptr<Figure> standIn = figure.standIn();
                   exportFigure(standIn ? *standIn : figure, path);
               });
}

void copyFigure(Figure& figure) {
    const std::unique_ptr<Figure> standIn = figure.standIn();
    QGuiApplication::clipboard()->setImage(imageOf(standIn ? *standIn : figure, 2));
}

}  // namespace levelscope
