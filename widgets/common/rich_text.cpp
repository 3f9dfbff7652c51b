#include "widgets/common/rich_text.h"

#include <QScrollBar>

namespace levelscope {

RichText::RichText(const QString& name, QWidget* parent) : QTextBrowser(parent) {
    setObjectName(name);
    setAccessibleName(name);
    setOpenLinks(false);
    setMinimumHeight(50);
    setFocusPolicy(Qt::TabFocus);
    connect(this, &QTextEdit::textChanged, this, [this] { html_.clear(); });
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        if (link.scheme() == "event") Q_EMIT eventChosen(link.path().toLongLong());
        if (link.scheme() == "node") Q_EMIT nodeChosen(link.path().toUInt());
    });
}

void RichText::replaceHtml(QString html) {
    const int scrolled = verticalScrollBar()->value();
    document()->setDefaultStyleSheet("a { text-decoration: none; color: " + palette().color(QPalette::Link).name() +
                                     " }");
    setHtml(html);
    verticalScrollBar()->setValue(scrolled);
    html_ = std::move(html);
}

/// Links keep the colour that they had when the text was set.
void RichText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && !html_.isEmpty()) replaceHtml(html_);
}

}  // namespace levelscope
