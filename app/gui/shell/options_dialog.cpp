#include "gui/shell/options_dialog.h"

#include <QComboBox>
#include <QLineEdit>

#include "options/run_parameters.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QStringList choicesFor(std::string_view option) {
    const std::string names = option == "preset"      ? kPresetNames.joined()
                              : option == "balance"   ? kBalanceNames.joined()
                              : option == "variance"  ? kVarianceNames.joined()
                              : option == "rating"    ? kRatingNames.joined()
                              : option == "stop-rule" ? kStopRuleNames.joined()
                                                      : "";
    return qt(names).split(", ", Qt::SkipEmptyParts);
}

QString labelFor(std::string_view option) {
    const QString symbol = option == "alpha"          ? " α"
                           : option == "beta"         ? " β"
                           : option == "epsilon"      ? " ε"
                           : option == "trial-factor" ? " c"
                                                      : "";
    const QString words = qt(option).replace('-', ' ');
    return option == "k" ? "Blocks k" : words.left(1).toUpper() + words.mid(1) + symbol;
}

}  // namespace

OptionsDialog::OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent)
    : FormDialog(title, parent), options_(options) {
    for (const OptionField& field : optionFields()) {
        if (!names.isEmpty() && !names.contains(qt(field.name))) continue;
        const QString value = qt(field.format(options));
        if (const QStringList choices = choicesFor(field.name); !choices.isEmpty()) {
            QComboBox* box = addField(labelFor(field.name), qt(field.help), new QComboBox);
            box->addItems(choices);
            box->setCurrentText(value);
            texts_[field.name] = [box] { return box->currentText(); };
        } else {
            QLineEdit* line = addField(labelFor(field.name), qt(field.help), new QLineEdit(value));
            const QString usual = qt(field.format({}));
            line->setPlaceholderText(!usual.isEmpty() ? usual : qt(field.help).section('(', -1).chopped(1));
            texts_[field.name] = [line] { return line->text().trimmed(); };
        }
    }
}

std::optional<RunOptions> OptionsDialog::askForOptions(const Graph& graph) {
    RunOptions chosen;
    const auto read = [&] {
        chosen = {};
        for (const OptionField& field : optionFields()) {
            const std::string text =
                texts_.contains(field.name) ? texts_[field.name]().toStdString() : field.format(options_);
            if (!text.empty()) setOption(chosen, field.name, text);
        }
        resolveOptions(graph, chosen);
    };
    return ask(read) ? std::optional(chosen) : std::nullopt;
}

}  // namespace levelscope
