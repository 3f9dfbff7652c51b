#include "gui/shell/preset_box.h"

#include <QStandardItemModel>

#include "explain/words.h"
#include "options/run_options.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr Names<PresetGroup, 3> kGroupHeadings{{"n-level", "Multilevel", "Flat"}};
/// The data of an item is a place in kOfferedPresets, or this.
constexpr int kStoredPreset = kOfferedPresets.size();

}  // namespace

PresetBox::PresetBox() {
    auto* items = qobject_cast<QStandardItemModel*>(model());
    QFont bold = font();
    bold.setBold(true);
    std::optional<PresetGroup> group;
    for (int place = 0; const OfferedPreset& offer : kOfferedPresets) {
        if (std::exchange(group, offer.group) != offer.group) {
            auto* heading = new QStandardItem(qt(kGroupHeadings[offer.group]));
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(bold);
            items->appendRow(heading);
        }
        addItem(qt(offer.preset.name), place++);
        setItemData(count() - 1, qt(offer.summary), Qt::ToolTipRole);
    }
    setSizeAdjustPolicy(AdjustToContents);
    setMaxVisibleItems(count() + 1);
    setPreset(RunOptions().preset);
}

Preset PresetBox::preset() const {
    const int place = currentData().toInt();
    return place == kStoredPreset && stored_ ? *stored_ : offeredPresets()[place];
}

void PresetBox::setPreset(const Preset& preset) {
    if (std::exchange(stored_, std::nullopt)) removeItem(count() - 1);
    const std::span<const Preset> offered = offeredPresets();
    const auto place = static_cast<int>(std::find(offered.begin(), offered.end(), preset) - offered.begin());
    if (place == kStoredPreset) {
        stored_ = preset;
        const bool isRetuned = std::ranges::count(offered, preset.name, &Preset::name) > 0;
        addItem(qt(words::excerpt(preset.name, 24)) + (isRetuned ? " (as stored)" : ""), place);
        setItemData(count() - 1, "The preset with the values that the stored run has", Qt::ToolTipRole);
    }
    setCurrentIndex(findData(place));
}

}  // namespace levelscope
