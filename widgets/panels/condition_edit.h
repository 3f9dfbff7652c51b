#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QWidget>
#include <string>

namespace levelscope {

/// A line for a condition on events. It points at the place of a mistake.
class ConditionEdit : public QWidget {
    Q_OBJECT

public:
    /// `beside` goes to the right of the line.
    ConditionEdit(const QString& name, const QString& placeholder, QWidget* beside = nullptr);

    void setText(const QString& text);

Q_SIGNALS:
    /// A condition that can be read, or an empty one.
    void entered(const std::string& condition);

private:
    void submit();

    QLineEdit* line_;
    QLabel* error_;
};

}  // namespace levelscope
