#pragma once

#include <QActionGroup>
#include <QBoxLayout>
#include <QWidget>
#include <optional>
#include <vector>

namespace levelscope {

/// A panel that shows one of its parts, with a button for each.
class PartSwitch : public QWidget {
public:
    struct Part {
        QString title;
        QString tip;
        QWidget* widget;
    };

    explicit PartSwitch(const std::vector<Part>& parts);

    /// At the right end of the row of buttons.
    void addToBar(QWidget* control);
    /// The part that is or holds the widget.
    void showPart(const QWidget* widget);
    /// One that does not apply has no button.
    void setOffered(const QWidget* part, bool isOffered);
    /// Shows the parts that hold these widgets, all at once and without buttons. Nothing ends that.
    void stage(const std::optional<QList<QWidget*>>& widgets);

private:
    void refresh();

    QWidget* bar_ = new QWidget;
    QActionGroup* buttons_ = new QActionGroup(this);
    QList<QWidget*> parts_;
    QList<QWidget*> partButtons_;
    std::optional<QList<QWidget*>> staged_;
};

}  // namespace levelscope
