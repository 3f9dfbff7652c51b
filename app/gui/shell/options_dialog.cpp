#include "gui/shell/options_dialog.h"

#include <QComboBox>
#include <QLineEdit>

#include "base/errors.h"
#include "base/text.h"
#include "gui/shell/preset_box.h"
#include "options/run_parameters.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString labelFor(std::string_view option) {
    const QString symbol = option == "alpha"          ? " α"
                           : option == "beta"         ? " β"
                           : option == "epsilon"      ? " ε"
                           : option == "trial-factor" ? " c"
                                                      : "";
    if (option == "initial") return "Initial partitioning";
    const QString words = qt(option).replace('-', ' ');
    return option == "k" ? "Blocks k" : words.left(1).toUpper() + words.mid(1) + symbol;
}

}  // namespace

OptionsDialog::OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent)
    : FormDialog(title, parent), options_(options) {
    for (const OptionField& field : optionFields()) {
        if (field.scope == OptionField::Scope::Constraints) continue;  // they have a dialog of their own
        if (names.isEmpty() || names.contains(qt(field.name)))
            rows_.push_back({&field, addField(labelFor(field.name), qt(field.help), makeControl(field))});
    }
    for (const Row& row : rows_) {
        if (auto* box = qobject_cast<QComboBox*>(row.control))
            connect(box, &QComboBox::currentIndexChanged, this, &OptionsDialog::showWhatApplies);
    }
    showWhatApplies();
}

QWidget* OptionsDialog::makeControl(const OptionField& field) {
    const QString value = qt(field.format(options_));
    const QString usual = qt(field.format({}));
    if (field.name == "preset") {
        auto* box = new PresetBox;
        box->setPreset(options_.preset);
        return box;
    }
    if (field.choices.empty()) {
        auto* line = new QLineEdit(value);
        QString hint = qt(field.help).section('(', -1).chopped(1);
        line->setPlaceholderText(
            !usual.isEmpty() ? usual : hint.replace(" * ", " · ").replace("^2", "²").replace("log2", "log₂"));
        return line;
    }
    auto* box = new QComboBox;
    if (usual.isEmpty()) box->addItem({}, QString());  // the preset's, which showWhatApplies() names
    for (const std::string_view name : field.choices) box->addItem(qt(name), qt(name));
    box->setCurrentIndex(value.isEmpty() ? 0 : box->findData(value));
    return box;
}

std::string OptionsDialog::textOf(const OptionField& field) const {
    const auto row = std::find_if(rows_.begin(), rows_.end(), [&](const Row& r) { return r.field == &field; });
    if (row == rows_.end()) return field.format(options_);
    if (const auto* line = qobject_cast<QLineEdit*>(row->control)) return line->text().trimmed().toStdString();
    if (const auto* box = dynamic_cast<PresetBox*>(row->control)) return std::string(kPresetNames[box->preset()]);
    return qobject_cast<QComboBox*>(row->control)->currentData().toString().toStdString();
}

RunOptions OptionsDialog::chosenMethod() const {
    RunOptions method;
    for (const OptionField& field : optionFields()) {
        if (!field.choices.empty() && !textOf(field).empty()) setOption(method, field.name, textOf(field));
    }
    return method;
}

void OptionsDialog::showWhatApplies() {
    const RunOptions method = chosenMethod();
    const MethodParts usual = presetValues(method.preset).parts;
    const RunOptions ofPreset{.coarsening = usual.coarsening, .initial = usual.initial, .refinement = usual.refiner};
    for (const auto [field, control] : rows_) {
        setFieldVisible(control, field->appliesTo(method));
        if (field->scope == OptionField::Scope::Engine)
            qobject_cast<QComboBox*>(control)->setItemText(0, qt(field->format(ofPreset)) + ", as in the preset");
    }
    layout()->activate();
    resize(width(), sizeHint().height());
}

std::optional<RunOptions> OptionsDialog::askForOptions(const Graph& graph, std::optional<Scheme> scheme) {
    RunOptions chosen;
    const auto read = [&] {
        chosen = {.constraints = options_.constraints};
        const RunOptions method = chosenMethod();
        for (const OptionField& field : optionFields()) {
            if (field.appliesTo(method) && !textOf(field).empty()) setOption(chosen, field.name, textOf(field));
        }
        if (scheme && schemeOf(chosen) != scheme)
            throw OptionError(concat("The preset ", kPresetNames[chosen.preset], " cannot be used here."));
        resolveOptions(graph, chosen);
    };
    return ask(read) ? std::optional(chosen) : std::nullopt;
}

}  // namespace levelscope
