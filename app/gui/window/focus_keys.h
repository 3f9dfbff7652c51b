#pragma once

#include <QObject>

namespace levelscope {

/// The transport's plain keys work all over the window. This gives them back to a control that needs them, such as the
/// arrows to a tree, while that has the focus. Escape takes the focus away.
class FocusKeys : public QObject {
public:
    explicit FocusKeys(QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Only a control that was reached with Tab takes the space bar.
    bool hasTabbed_ = false;
};

}  // namespace levelscope
