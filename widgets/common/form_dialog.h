#pragma once

#include <QBoxLayout>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <functional>

namespace levelscope {

/// A dialog of labelled fields. It stays open, and shows the message, while accepting throws.
class FormDialog : public QDialog {
    Q_OBJECT

public:
    FormDialog(const QString& title, QWidget* parent);

    template <typename Control>
    Control* addField(const QString& label, const QString& tip, Control* control) {
        addControl(label, tip, control);
        return control;
    }
    /// The fields that follow stand to the right of those so far.
    void beginColumn();
    void setFieldVisible(QWidget* control, bool visible);
    void addNote(const QString& text);
    /// Enables or disables OK.
    void setAcceptable(bool isAcceptable);
    /// Runs the dialog. True if `check` has passed.
    bool ask(std::function<void()> check = [] {});

    void accept() override;

private:
    void addControl(const QString& label, const QString& tip, QWidget* control);

    QHBoxLayout* columns_;
    /// The last of them.
    QFormLayout* form_ = nullptr;
    QLabel* error_;
    std::function<void()> check_ = [] {};
};

}  // namespace levelscope
