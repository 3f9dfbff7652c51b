#include "gui/debug/fork_dialog.h"

#include <QSpinBox>

#include "gui/shell/options_dialog.h"

namespace levelscope {

bool askAndFork(Playback& playback, Pick pick, RunOptions own, RunSlot& into, Saver& saver, QWidget* window) {
    if (playback.moment() == nullptr) return false;
    playback.setPlaying(false);
    const RunState& state = playback.moment()->state();
    const NodeId selected = pick.isEmpty() || pick.isEdge() ? kNoNode : state.coarseNodeOf(pick.node);
    const BlockId k = state.k();
    if (!canResume(own)) own = withPreset(own, presets::kFast);
    OptionsDialog dialog(
        "Fork the run", own,
        {"preset", "seed", "epsilon", "alpha", "beta", "trial-factor", "attempts", "stop-rule", "fruitless-moves"},
        window);
    auto* block = new QSpinBox;
    block->setRange(-1, static_cast<int>(k) - 1);
    block->setValue(-1);
    const bool isPinned = selected != kNoNode && own.constraints.fixed.has(selected);
    block->setSpecialValueText(selected != kNoNode && state.hasPartition()
                                   ? QString(isPinned ? "%1 is pinned to block %2" : "%1 stays in block %2")
                                         .arg(selected + 1)
                                         .arg(state.block(selected))
                                   : "none is selected");
    block->setPrefix(QString("%1 goes to block ").arg(selected + 1));
    block->setEnabled(selected != kNoNode && state.hasPartition() && !isPinned);
    dialog.addField("Selected node", "Move the node that is selected in the graph before the run goes on", block);
    dialog.addNote(
        "The fork goes on with the n-level method, as side B of a comparison. Within a search, it starts just before "
        "that search.");
    const std::optional<RunOptions> options = dialog.askForOptions(playback.trace()->graph(), true);
    if (!options || !saver.mayDiscard({&into}) || playback.moment() == nullptr) return false;
    std::vector<Assignment> moves;
    if (block->value() >= 0) moves.push_back({selected, static_cast<BlockId>(block->value())});
    into.fork(*playback.moment(), *options, std::move(moves));
    return true;
}

}  // namespace levelscope
