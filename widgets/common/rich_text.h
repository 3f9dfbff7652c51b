#pragma once

#include <QTextBrowser>

#include "events/event.h"

namespace levelscope {

/// Shows HTML of the program's own, whose links lead to events and nodes. It loads nothing from anywhere.
class RichText : public QTextBrowser {
    Q_OBJECT

public:
    explicit RichText(const QString& name, QWidget* parent = nullptr);

    /// Keeps the place that was scrolled to.
    void replaceHtml(QString html);
    QVariant loadResource(int /*type*/, const QUrl& /*name*/) override { return {}; }

protected:
    void changeEvent(QEvent* event) override;

Q_SIGNALS:
    void eventChosen(EventIndex event);
    void nodeChosen(NodeId node);

private:
    /// Empty where the text was set in another way.
    QString html_;
};

}  // namespace levelscope
