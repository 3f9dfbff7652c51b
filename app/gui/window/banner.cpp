#include "gui/window/banner.h"

#include <QEvent>
#include <QFontDatabase>
#include <QLabel>

#include "widgets/common/controls.h"
#include "widgets/common/icons.h"
#include "widgets/common/theme.h"

namespace levelscope {
namespace {

constexpr int kMostNotices = 4;

}  // namespace

Banner::Banner() : column_(new QVBoxLayout(this)) {
    setObjectName("Notices");
    column_->setContentsMargins(0, 0, 0, 0);
    column_->setSpacing(1);
}

void Banner::add(const Notice& notice) {
    for (QWidget* row : rows_.keys()) {
        if (rows_[row].text == notice.text || rows_[row].kind == Notice::Kind::Error) dismiss(row);
    }
    if (column_->count() >= kMostNotices) {
        // None is dropped: the last row takes the rest.
        auto* last = column_->itemAt(kMostNotices - 1)->widget()->findChild<QLabel*>();
        if (notice.kind == Notice::Kind::Warning && notice.offers.empty())
            return last->setText(last->text() + " · " + notice.text);
    }
    const Theme theme = Theme::of(*this);
    const QColor colour = notice.kind == Notice::Kind::Error     ? theme.bad
                          : notice.kind == Notice::Kind::Warning ? theme.block(1)
                                                                 : theme.series(0);
    auto* row = new QFrame;
    row->setAccessibleName(notice.text);
    rows_[row] = notice;
    row->setStyleSheet(QString(".QFrame { background: %1; border-left: 4px solid %2 }")
                           .arg(withAlpha(colour, 0.16).name(QColor::HexArgb), colour.name()));
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins(10, 2, 4, 2);
    auto* texts = new QVBoxLayout;
    line->addLayout(texts, 1);
    for (const QString& text : {notice.text, notice.excerpt}) {
        if (text.isEmpty()) continue;
        QLabel* label = named(makeNote(text), texts->isEmpty() ? "Notice" : "Offending line", {});
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label->setMinimumWidth(100);
        if (!texts->isEmpty()) label->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        texts->addWidget(label);
    }
    for (const Notice::Offer& offer : notice.offers) {
        line->addWidget(makeButton(offer.text, offer.text, [this, row, take = offer.take] {
            dismiss(row);
            take();
        }));
    }
    QAction* close = makeAction(row, "Dismiss", "Dismiss this notice", {}, [this, row] { dismiss(row); });
    close->setIcon(icon(Symbol::Close));
    line->addWidget(makeToolButton(close));
    column_->addWidget(row);
}

/// A widget with a style sheet keeps the palette that it had when that was set.
void Banner::changeEvent(QEvent* event) {
    if (event->type() != QEvent::PaletteChange) return;
    for (QWidget* row : rows_.keys()) row->setStyleSheet(row->styleSheet());
}

void Banner::clear(bool onlyAboutRun) {
    for (QWidget* row : rows_.keys()) {
        if (onlyAboutRun ? rows_[row].isAboutRun : !rows_[row].outlastsDocument) dismiss(row);
    }
}

void Banner::dismiss(QWidget* row) {
    rows_.remove(row);
    column_->removeWidget(row);
    row->hide();
    row->deleteLater();
}

}  // namespace levelscope
