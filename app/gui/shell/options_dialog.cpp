#include "gui/shell/options_dialog.h"

#include <QComboBox>
#include <QLineEdit>

#include "base/errors.h"
#include "base/text.h"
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
    std::vector<std::pair<const OptionField*, QWidget*>> fields;
    QComboBox* preset = nullptr;
    for (const OptionField& field : optionFields()) {
        if (!names.isEmpty() && !names.contains(qt(field.name))) continue;
        const QString value = qt(field.format(options));
        if (const QStringList choices = choicesFor(field.name); !choices.isEmpty()) {
            QComboBox* box = addField(labelFor(field.name), qt(field.help), new QComboBox);
            box->addItems(choices);
            box->setCurrentText(value);
            texts_[field.name] = [box] { return box->currentText(); };
            fields.emplace_back(&field, box);
            if (field.name == "preset") preset = box;
        } else {
            QLineEdit* line = addField(labelFor(field.name), qt(field.help), new QLineEdit(value));
            const QString usual = qt(field.format({}));
            line->setPlaceholderText(!usual.isEmpty() ? usual : qt(field.help).section('(', -1).chopped(1));
            texts_[field.name] = [line] { return line->text().trimmed(); };
            fields.emplace_back(&field, line);
        }
    }
    if (preset == nullptr) return;
    const auto enableFor = [fields](int chosen) {
        for (const auto& [field, control] : fields) control->setEnabled(field->appliesTo(static_cast<Preset>(chosen)));
    };
    enableFor(preset->currentIndex());
    connect(preset, &QComboBox::currentIndexChanged, this, enableFor);
}

std::optional<RunOptions> OptionsDialog::askForOptions(const Graph& graph, std::optional<Scheme> scheme) {
    RunOptions chosen;
    const auto read = [&] {
        chosen = {};
        for (const OptionField& field : optionFields()) {
            const std::string text =
                texts_.contains(field.name) ? texts_[field.name]().toStdString() : field.format(options_);
            if (!text.empty()) setOption(chosen, field.name, text);
        }
        if (resolveOptions(graph, chosen).scheme() != scheme.value_or(presetValues(chosen.preset).scheme))
            throw OptionError(concat("The preset ", kPresetNames[chosen.preset], " cannot be used here."));
    };
    return ask(read) ? std::optional(chosen) : std::nullopt;
}

}  // namespace levelscope
