#include "widgets/panels/condition_edit.h"

#include <QBoxLayout>

#include "trace/query/condition.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {

ConditionEdit::ConditionEdit(const QString& name, const QString& placeholder, QWidget* beside)
    : line_(named(new QLineEdit, name,
                  "A condition on events, then Enter. For example:\n"
                  "type == move and gain < -3\ncut < 540\ntype == search_end and kept > 10\n"
                  "level == 100\ninvolves(17), which follows node 17 through its merges")),
      error_(named(makeNote(), name + " error", {})) {
    line_->setPlaceholderText(placeholder);
    line_->setClearButtonEnabled(true);
    error_->setTextFormat(Qt::RichText);
    error_->hide();
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(beside != nullptr ? makeRow({line_, beside}) : makeRow({line_}));
    column->addWidget(error_);
    connect(line_, &QLineEdit::returnPressed, this, &ConditionEdit::submit);
    connect(line_, &QLineEdit::textChanged, this, [this](const QString& text) {
        error_->hide();
        if (text.isEmpty()) Q_EMIT entered({});
    });
}

void ConditionEdit::setText(const QString& text) {
    line_->setText(text);
    line_->setFocus();
}

void ConditionEdit::submit() {
    const std::string text = line_->text().toStdString();
    if (line_->text().trimmed().isEmpty()) return;
    try {
        [[maybe_unused]] const Condition readable(text);
    } catch (const ConditionError& error) {
        const std::size_t offset = std::min(error.offset, text.size());
        const QString before = qt(text.substr(0, offset));
        const QString wrong = qt(text.substr(offset, error.length));
        const QString after = line_->text().mid(before.size() + wrong.size());
        error_->setText(QString("<tt>%1<b style='color:%2'><u>%3</u></b>%4</tt><br>%5")
                            .arg(before.toHtmlEscaped(), Theme::of(*this).bad.name(),
                                 wrong.isEmpty() ? "&nbsp;?" : wrong.toHtmlEscaped(), after.toHtmlEscaped(),
                                 QString(error.what()).toHtmlEscaped()));
        error_->show();
        return line_->setSelection(static_cast<int>(before.size()), static_cast<int>(wrong.size()));
    }
    Q_EMIT entered(line_->text().trimmed().toStdString());
}

}  // namespace levelscope
