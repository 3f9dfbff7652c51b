#pragma once

#include <QBoxLayout>

namespace levelscope {

/// A row of buttons that becomes a column where it is too narrow for them.
class StackingRow : public QBoxLayout {
public:
    /// Null stands for stretchable space.
    explicit StackingRow(std::initializer_list<QWidget*> widgets);

    QSize minimumSize() const override;
    void setGeometry(const QRect& rect) override;
};

}  // namespace levelscope
