#pragma once

#include <QComboBox>
#include <optional>

#include "options/presets.h"

namespace levelscope {

/// All presets in one list, under the headings of their groups.
class PresetBox : public QComboBox {
public:
    PresetBox();

    Preset preset() const;
    /// One that is not offered, as a stored run may have it, is listed last until another is set.
    void setPreset(const Preset& preset);

private:
    std::optional<Preset> stored_;
};

}  // namespace levelscope
