#pragma once

#include <QComboBox>

#include "options/presets.h"

namespace levelscope {

/// "n-level", "Multilevel" or "Flat": the heading under which lists show a preset.
QString groupOf(Preset preset);

/// All presets in one list, under the headings of their groups.
class PresetBox : public QComboBox {
public:
    PresetBox();

    Preset preset() const { return static_cast<Preset>(currentData().toInt()); }
    void setPreset(Preset preset) { setCurrentIndex(findData(static_cast<int>(preset))); }
};

}  // namespace levelscope
