#include <deque>

#include "explain/narration.h"
#include "explain/summaries.h"
#include "gui/share/report_frames.h"
#include "gui/share/report_html.h"
#include "widgets/common/words.h"
#include "widgets/figures/side_by_side.h"
#include "widgets/figures/webp_writer.h"
#include "widgets/plots/search_drawing.h"

namespace levelscope {
namespace {

/// Sharp on most screens, at half the bytes of 2.
constexpr double kReportPixelsPerPoint = 1.4;
/// Of the bytes for one side of a frame.
constexpr qsizetype kPercentForPlot = 20;
constexpr qsizetype kTextBytesOfSide = 1500;

class FrameWriter {
public:
    FrameWriter(const ReportSource& source, qsizetype mostBytes)
        : source_(source),
          showing_(source.showing),
          frames_(chooseReportFrames(source.analysis, source.compares())),
          room_(mostBytes) {
        for (const ShownRun& run : showing_.runs) painters_.emplace_back(showing_, run);
        sidesLeft_ = std::ssize(frames_) * std::ssize(painters_);
        room_ -= sidesLeft_ * kTextBytesOfSide;
        for (const ReportFrame& frame : frames_) room_ -= notesOf(frame).toUtf8().size();
    }

    QString write(const TaskControl& control) {
        QString html;
        for (std::size_t number = 0; number < frames_.size(); ++number) {
            control.report(static_cast<double>(number) / static_cast<double>(frames_.size()));
            showing_.settings.options.magnifier =
                frames_[number].showsDetail && source_.showing.settings.options.magnifier;
            QString pictures;
            QString plots;
            for (std::size_t side = 0; side < painters_.size(); ++side) {
                painters_[side].seek(frames_[number].positions[side]);
                plots += plotOf(side, room_ / sidesLeft_ * kPercentForPlot / 100);
                pictures += pictureOf(side, room_ / sidesLeft_--);
            }
            const Moment& leader = painters_.front().moment();
            html += "<section class=\"frame\" data-phase=\"" +
                    escapedText(phaseName(leader.trace(), leader.position())) + "\">" + notesOf(frames_[number]) +
                    pictures + plots + "</section>\n";
        }
        return html;
    }

private:
    QString notesOf(const ReportFrame& frame) const {
        QString html;
        for (std::size_t side = 0; side < 2; ++side) {
            if (!frame.notes[side]) continue;
            html += QString("<p class=\"note\"><b>Bookmark%1</b> <span>")
                        .arg(!source_.compares() ? ""
                             : side == 0         ? " in A"
                                                 : " in B") +
                    escapedText(*frame.notes[side]) + "</span></p>";
        }
        return html;
    }

    /// A picture that has occurred before is only referred to, as that of a side which stands still.
    QString imageOf(QSize size, const QString& description, qsizetype mostBytes, std::size_t place,
                    const std::function<void(QPainter&, const QRectF&)>& draw) {
        QImage image(size * kReportPixelsPerPoint, QImage::Format_RGB32);
        image.setDevicePixelRatio(kReportPixelsPerPoint);
        image.fill(source_.showing.theme.background);
        {
            QPainter painter(&image);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setFont(source_.showing.theme.smallFont());
            draw(painter, QRectF(QPointF(), size));
        }
        const QString start =
            QString("<img width=\"%1\" height=\"%2\" alt=\"%3\" ")
                .arg(QString::number(size.width()), QString::number(size.height()), escapedText(description));
        auto& [latest, id] = latestImages_[place];
        if (image == latest) return start + "data-same-as=\"" + id + "\">";
        latest = image;
        id = QString("image-%1").arg(++imageCount_);
        const QByteArray data = encodeWebp(image, mostBytes * 3 / 4).toBase64();
        room_ -= data.size();
        return start + "id=\"" + id + "\" src=\"data:image/webp;base64," + QString::fromLatin1(data) + "\">";
    }

    QString pictureOf(std::size_t side, qsizetype mostBytes) {
        RunPainter& run = painters_[side];
        const Moment& moment = run.moment();
        const QString label = source_.compares() ? sideLabel(side, moment.trace()) : "";
        const QString image =
            imageOf(source_.compares() ? QSize(560, 400) : QSize(720, 480), "The graph at " + qt(describeLevel(moment)),
                    mostBytes, 2 * side, [&](QPainter& painter, const QRectF& area) {
                        run.paint(painter, {area, kReportPixelsPerPoint}, true);
                    });
        const QString event = moment.position() < 0 ? "" : " · event " + wholeText(moment.position());
        return "<figure>" + (label.isEmpty() ? "" : "<h3>" + escapedText(label) + "</h3>") + image + "<figcaption><b>" +
               escapedText(describePhase(moment.trace(), moment.position())) + "</b> <small>" +
               escapedText(qt(describeLevel(moment)) + event) + "</small><p class=\"caption\">" +
               escapedText(narrate(moment)) + "</p></figcaption></figure>";
    }

    QString plotOf(std::size_t side, qsizetype mostBytes) {
        const Moment& moment = painters_[side].moment();
        const QString of = !source_.compares() ? "" : side == 0 ? " of A" : " of B";
        const QString title = searchPlotTitle(&moment.trace()) + of;
        if (moment.lastSearch() == nullptr) {
            return "<div class=\"plot waiting\"><b>" + title + "</b><p>" +
                   (moment.trace().index.searches.empty() ? "This run has no local search."
                                                          : "No local search has run yet.") +
                   "</p></div>";
        }
        return "<div class=\"plot\">" +
               imageOf(source_.compares() ? QSize(480, 250) : QSize(400, 380), title + ": the cut, move by move",
                       mostBytes, 2 * side + 1,
                       [&](QPainter& painter, const QRectF& area) {
                           drawSearch(painter, area, source_.showing.theme, &moment, {of});
                       }) +
               "</div>";
    }

    const ReportSource& source_;
    Showing showing_;
    std::vector<ReportFrame> frames_;
    std::deque<RunPainter> painters_;
    /// In bytes, for the pictures that are still to come.
    qsizetype room_;
    qsizetype sidesLeft_ = 0;
    /// The picture and the plot of each side, with their ids.
    std::array<std::pair<QImage, QString>, 4> latestImages_;
    int imageCount_ = 0;
};

}  // namespace

QString framesHtml(const ReportSource& source, qsizetype mostBytes, const TaskControl& control) {
    return FrameWriter(source, mostBytes).write(control);
}

}  // namespace levelscope
