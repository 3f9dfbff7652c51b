#include "gui/shell/preset_box.h"

#include <QStandardItemModel>

#include "widgets/common/words.h"

namespace levelscope {

QString groupOf(Preset preset) {
    switch (schemeOf({.preset = preset})) {
        case Scheme::NLevel: return "n-level";
        case Scheme::Flat: return "Flat";
        case Scheme::Cycles:
        case Scheme::Multilevel:
        case Scheme::Metis: break;
    }
    return "Multilevel";
}

PresetBox::PresetBox() {
    auto* items = qobject_cast<QStandardItemModel*>(model());
    QFont bold = font();
    bold.setBold(true);
    for (std::size_t i = 0; i < kPresetNames.size(); ++i) {
        const auto preset = static_cast<Preset>(i);
        if (i == 0 || groupOf(preset) != groupOf(static_cast<Preset>(i - 1))) {
            auto* heading = new QStandardItem(groupOf(preset));
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(bold);
            items->appendRow(heading);
        }
        addItem(qt(kPresetNames[preset]), static_cast<int>(preset));
        setItemData(count() - 1, qt(presetValues(preset).summary), Qt::ToolTipRole);
    }
    setMaxVisibleItems(count());
    setPreset(Preset::Fast);
}

}  // namespace levelscope
