#include "gui/window/constraint_controls.h"

#include <QInputDialog>
#include <QPixmap>

#include "explain/constraint_explainer.h"
#include "gui/shell/constraints_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr const char* kConstraintsTip =
    "Refine a given partition, give the blocks unequal sizes, pin nodes, or keep the blocks connected";

}  // namespace

ConstraintControls::ConstraintControls(const SessionModel& model, Runner& runner, Saver& saver, QWidget* window)
    : QObject(window),
      edit(makeAction(this, "&Constraints…", kConstraintsTip, {Qt::CTRL | Qt::Key_K}, [this] { ask(); })),
      model_(model),
      runner_(runner),
      saver_(saver),
      window_(window) {
    connect(&model, &SessionModel::optionsChanged, this, [this] {
        const QString set = qt(describeConstraints(model_.options().constraints));
        edit->setToolTip(set.isEmpty() ? kConstraintsTip : "This run has " + set);
    });
}

void ConstraintControls::ask() {
    const std::shared_ptr<const InputGraph> input = model_.document().input;
    if (!input) return;
    const Playback& playback = model_.first.playback;
    const bool hasResult = playback.trace() != nullptr && playback.trace()->hasResult();
    ConstraintsDialog dialog(input, model_.options(), hasResult ? playback.snapshot() : nullptr, window_);
    if (const std::optional<RunOptions> options = dialog.askForOptions()) runner_.runWith(*options);
}

void ConstraintControls::offerPins(QMenu& menu, const Pick& pick) {
    constexpr BlockId kMostListedBlocks = 24;
    const Moment* moment = model_.first.playback.moment();
    if (pick.isEmpty() || moment == nullptr || !moment->trace().header.knowsOptions ||
        !whyNoConstraints(model_.options()).empty())
        return;
    const NodeId node = moment->state().coarseNodeOf(pick.node);
    std::vector<NodeId> members;
    moment->state().forEachMember(node, [&](NodeId member) { members.push_back(member); });
    const QString subject =
        members.size() == 1 ? QString("node %1").arg(node + 1) : "these " + countText(members.size(), "input node");
    const BlockId k = model_.options().k;
    const BlockId own = moment->state().block(node);
    if (k > kMostListedBlocks) {
        menu.addAction("&Pin " + subject + " to a block…", this, [this, members, k, own] {
            bool accepted = false;
            const int block = QInputDialog::getInt(window_, "Pin", "Block:", own < k ? static_cast<int>(own) : 0, 0,
                                                   static_cast<int>(k) - 1, 1, &accepted);
            if (accepted) pin(members, block);
        });
    } else {
        QMenu* blocks = menu.addMenu("&Pin " + subject + " to");
        for (BlockId block = 0; block < k; ++block) {
            QPixmap swatch(12, 12);
            swatch.fill(Theme::of(*window_).block(block));
            blocks->addAction(swatch, QString("block %1%2").arg(block).arg(block == own ? ", where it is" : ""), this,
                              [this, members, block] { pin(members, block); });
        }
    }
    if (model_.options().constraints.fixed.has(node))
        menu.addAction("&Unpin " + subject, this, [this, members] { pin(members, kNoBlock); });
    menu.addSeparator();
}

void ConstraintControls::pin(const std::vector<NodeId>& nodes, BlockId block) {
    RunOptions options = model_.options();
    const auto assign = [&](NodeBlocks& old) {
        std::vector<BlockId> blocks(old.all().begin(), old.all().end());
        blocks.resize(model_.document().input->graph.nodeCount(), kNoBlock);
        for (const NodeId node : nodes) blocks[node] = block;
        old = NodeBlocks(std::move(blocks));
    };
    assign(options.constraints.fixed);
    if (block != kNoBlock && !options.constraints.start.empty()) assign(options.constraints.start);
    runner_.runWith(options);
    if (const NodeBlocks& pins = options.constraints.fixed; pins == model_.options().constraints.fixed)
        saver_.notePinsByHand(pins);
}

}  // namespace levelscope
