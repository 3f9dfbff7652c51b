#include "gui/window/status_line.h"

#include <QToolButton>

#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"

namespace levelscope {

StatusLine::StatusLine(const Document& open, const RunSlot& shown, QList<const QObject*> owners)
    : cancel(makeAction(this, "&Cancel", "Stop the work in the background", {Qt::CTRL | Qt::Key_Period},
                        [this] {
                            for (Job* job : runningJobs()) job->cancel();
                        })),
      open_(open),
      shown_(shown),
      owners_(std::move(owners)),
      document_(named(new QLabel, "Open graph", {})),
      work_(new QLabel),
      progress_(named(new QProgressBar, "Progress", {})),
      busy_(new QWidget) {
    setSizeGripEnabled(false);
    document_->setTextFormat(Qt::PlainText);
    document_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    document_->setIndent(6);
    progress_->setTextVisible(false);
    progress_->setFixedSize(120, 10);
    QToolButton* button = makeToolButton(cancel, Qt::ToolButtonTextOnly);
    button->setFixedHeight(fontMetrics().height() + 3);
    document_->setMinimumHeight(button->maximumHeight());  // so that the window's contents stay put
    busy_->setLayout(makeRow({work_, progress_, button}));
    addWidget(document_, 1);
    addPermanentWidget(busy_);
    busy_->hide();

    connect(&shown, &RunSlot::factsChanged, this, &StatusLine::showDocument);
    connect(&shown.playback, &Playback::traceChanged, this, &StatusLine::showDocument);
    new RoomWatch(document_, [this] { showDocument(); });
    auto* poll = new QTimer(this);
    connect(poll, &QTimer::timeout, this, &StatusLine::showJobs);
    poll->start(120);
}

void StatusLine::showDocument() {
    if (!open_.input) return;
    const Graph& graph = open_.input->graph;
    QStringList parts{
        QString("%1: %2, %3")
            .arg(qt(open_.input->name), countText(graph.nodeCount(), "node"), countText(graph.edgeCount(), "edge")),
        open_.remark};
    if (const std::string file = shown_.facts().file; !file.empty()) parts.insert(1, "showing " + qt(file));
    parts.removeAll("");
    document_->setText(
        fittingWords(parts.join(" · "), QFontMetricsF(document_->font()), document_->width() - document_->indent()));
    document_->setToolTip(plainTooltip(parts.join(" · ")));
}

QList<Job*> StatusLine::runningJobs() const {
    QList<Job*> jobs;
    for (const QObject* owner : owners_) jobs += owner->findChildren<Job*>();
    jobs.removeIf([](const Job* job) { return !job->isRunning() || job->label().isEmpty(); });
    return jobs;
}

void StatusLine::showJobs() {
    const QList<Job*> jobs = runningJobs();
    busyPolls_ = jobs.isEmpty() ? 0 : busyPolls_ + 1;
    busy_->setVisible(busyPolls_ > 1);  // brief work would only flicker
    QStringList labels;
    double least = 1;
    for (const Job* job : jobs) {
        labels << job->label();
        least = std::min(least, job->progress());
    }
    labels.removeDuplicates();
    work_->setText(labels.join(", ") + "…");
    progress_->setValue(qRound(100 * least));
}

}  // namespace levelscope
