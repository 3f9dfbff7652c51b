#include "gui/shell/options_dialog.h"

#include <QComboBox>
#include <QLineEdit>

#include "base/errors.h"
#include "base/text.h"
#include "options/run_parameters.h"
#include "widgets/common/words.h"

namespace levelscope {

OptionsDialog::OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent)
    : FormDialog(title, parent), options_(options) {
    for (const OptionField& field : optionFields()) {
        if (field.scope == OptionField::Scope::Constraints) continue;  // they have a dialog of their own
        // In one column they would not fit a small screen.
        if (names.isEmpty() && field.name == "variance") beginColumn();
        if (names.isEmpty() || names.contains(qt(field.name)))
            rows_.push_back({&field, addField(qt(field.label), qt(field.help), makeControl(field))});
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
    if (field.isPreset()) {
        preset_ = new PresetBox;
        preset_->setPreset(options_.preset);
        return preset_;
    }
    if (field.text.choices.empty()) {
        auto* line = new QLineEdit(value);
        line->setPlaceholderText(usual.isEmpty() ? qt(field.placeholder) : usual);
        line->setMinimumWidth(fontMetrics().horizontalAdvance(line->placeholderText() + "00"));
        return line;
    }
    auto* box = new QComboBox;
    if (usual.isEmpty()) box->addItem({}, QString());  // the preset's, which showWhatApplies() names
    for (const std::string_view name : field.text.choices) box->addItem(qt(name), qt(name));
    box->setCurrentIndex(value.isEmpty() ? 0 : box->findData(value));
    return box;
}

std::string OptionsDialog::textOf(const OptionField& field) const {
    if (field.isPreset()) return {};
    const auto row = std::find_if(rows_.begin(), rows_.end(), [&](const Row& r) { return r.field == &field; });
    if (row == rows_.end()) return field.format(options_);
    if (const auto* line = qobject_cast<QLineEdit*>(row->control)) return line->text().trimmed().toStdString();
    return qobject_cast<QComboBox*>(row->control)->currentData().toString().toStdString();
}

RunOptions OptionsDialog::chosenMethod() const {
    RunOptions method{.preset = preset_ != nullptr ? preset_->preset() : options_.preset};
    for (const OptionField& field : optionFields()) {
        if (!field.text.choices.empty() && !textOf(field).empty()) setOption(method, field.name, textOf(field));
    }
    return method;
}

void OptionsDialog::showWhatApplies() {
    const RunOptions method = chosenMethod();
    const Phases& usual = method.preset.phases;
    const RunOptions ofPreset{.coarsening = usual.coarsening, .initial = usual.initial, .refinement = usual.refiner};
    for (const auto [field, control] : rows_) {
        setFieldVisible(control, field->appliesTo(method));
        if (field->scope == OptionField::Scope::Engine && field->format({}).empty())
            qobject_cast<QComboBox*>(control)->setItemText(0, qt(field->format(ofPreset)) + ", as in the preset");
    }
    layout()->activate();
    resize(std::max(width(), sizeHint().width()), sizeHint().height());
}

std::optional<RunOptions> OptionsDialog::askForOptions(const Graph& graph, bool mustResume) {
    RunOptions chosen;
    const auto read = [&] {
        const RunOptions method = chosenMethod();
        chosen = {.preset = method.preset, .constraints = options_.constraints};
        for (const OptionField& field : optionFields()) {
            if (field.appliesTo(method) && !textOf(field).empty()) setOption(chosen, field.name, textOf(field));
        }
        if (mustResume && !canResume(chosen))
            throw OptionError(concat("The preset ", chosen.preset.name, " cannot be used here."));
        resolveOptions(graph, chosen);
    };
    return ask(read) ? std::optional(chosen) : std::nullopt;
}

}  // namespace levelscope
