#include "widgets/panels/weights_panel.h"

#include "widgets/common/room_watch.h"

namespace levelscope {

WeightsPanel::WeightsPanel(const Playback& playback, QWidget* parent)
    : QWidget(parent),
      nodes(new NodeWeightsPlot(playback)),
      blocks(new BlockWeightsPlot(playback)),
      playback_(playback),
      box_(new QBoxLayout(QBoxLayout::TopToBottom, this)) {
    box_->setContentsMargins(0, 0, 0, 0);
    box_->setSpacing(0);
    box_->addWidget(nodes, 1);
    box_->addWidget(blocks, 1);
    connect(&playback, &Playback::positionChanged, this, &WeightsPanel::adapt);
    new RoomWatch(this, [this] { adapt(); });
}

void WeightsPanel::insistOn(const QList<QWidget*>& plots) {
    insistedOn_ = plots;
    adapt();
}

void WeightsPanel::adapt() {
    constexpr int kLettersForTwoPlots = 72;
    const bool isWide = width() >= kLettersForTwoPlots * fontMetrics().averageCharWidth();
    const bool hasBlocks = playback_.moment() != nullptr && playback_.moment()->state().hasPartition();
    box_->setDirection(isCramped(*this) && isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    nodes->setVisible(insistedOn_.isEmpty() ? !hasBlocks || isWide || !isCramped(*this) : insistedOn_.contains(nodes));
    blocks->setVisible(insistedOn_.isEmpty() ? hasBlocks : insistedOn_.contains(blocks));
}

}  // namespace levelscope
