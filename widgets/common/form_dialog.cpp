#include "widgets/common/form_dialog.h"

#include <QDialogButtonBox>

#include "widgets/common/controls.h"
#include "widgets/common/job.h"
#include "widgets/common/theme.h"

namespace levelscope {

FormDialog::FormDialog(const QString& title, QWidget* parent)
    : QDialog(parent), columns_(new QHBoxLayout), error_(named(makeNote(), "Error", {})) {
    setWindowTitle(title);
    setObjectName(title);
    setMinimumWidth(fontMetrics().averageCharWidth() * 58);
    error_->setStyleSheet("color: " + Theme::of(*this).bad.name());
    error_->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &FormDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &FormDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addLayout(columns_);
    beginColumn();
    column->addWidget(error_);
    column->addWidget(buttons);
}

void FormDialog::beginColumn() {
    if (form_ != nullptr) columns_->addSpacing(fontMetrics().height());
    form_ = new QFormLayout;
    columns_->addLayout(form_);
}

void FormDialog::setFieldVisible(QWidget* control, bool visible) {
    for (QFormLayout* form : columns_->findChildren<QFormLayout*>(Qt::FindDirectChildrenOnly)) {
        if (form->indexOf(control) >= 0) form->setRowVisible(control, visible);
    }
}

void FormDialog::addControl(const QString& label, const QString& tip, QWidget* control) {
    nameControl(control, label, tip);
    form_->addRow(label, control);
    form_->labelForField(control)->setToolTip(tip);
    if (focusWidget() == nullptr) control->setFocus();
}

void FormDialog::addNote(const QString& text) {
    // In a row of the form, its lines would be cut off.
    auto* column = static_cast<QVBoxLayout*>(layout());
    column->insertWidget(column->indexOf(error_), makeNote(text));
}

void FormDialog::setAcceptable(bool isAcceptable) {
    findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->setEnabled(isAcceptable);
}

bool FormDialog::ask(std::function<void()> check) {
    check_ = std::move(check);
    return exec() == Accepted;
}

void FormDialog::accept() {
    try {
        check_();
    } catch (const std::exception&) {
        error_->setText(messageOf(std::current_exception()));
        return error_->show();
    }
    QDialog::accept();
}

}  // namespace levelscope
