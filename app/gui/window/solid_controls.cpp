#include "gui/window/solid_controls.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/views/option_action.h"

namespace levelscope {
namespace {

constexpr double kSliderSteps = 100;
constexpr double kUsualExplode = 0.6;

QSlider* makeSlider(const QString& name, const QString& tip, double most) {
    QSlider* slider = named(new QSlider(Qt::Horizontal), name, tip);
    slider->setRange(0, qRound(most * kSliderSteps));
    slider->setSingleStep(2);
    slider->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    slider->setFocusPolicy(Qt::TabFocus);
    return slider;
}

/// The axis of the solid that is nearest to a direction.
Point3 nearestAxis(Point3 direction) {
    const float longest = std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)});
    if (std::abs(direction.z) == longest) return {0, 0, direction.z / longest};
    return std::abs(direction.x) == longest ? Point3{direction.x / longest, 0, 0} : Point3{0, direction.y / longest, 0};
}

}  // namespace

SolidControls::SolidControls(ViewState& view, const Selection& selection, const Playback& playback)
    : view_(view),
      selection_(selection),
      playback_(playback),
      explode_(makeSlider("Explode", "Move the blocks apart (X)", 1.5)),
      cut_(makeSlider("Cut away", "Cut the near side off with a plane (Shift+X)", 0.95)),
      cutSurface_(makeToggle(this, "Only the cut &surface", "Show only the nodes that have a cut edge", {Qt::Key_U},
                             false,
                             [this](bool on) { change([on](Dissection& parts) { parts.onlyCutSurface = on; }); })) {
    const auto withSelectedBlock = [this](const std::function<void(BlockId)>& act) {
        return [this, act] {
            if (selectedBlock() != kNoBlock) act(selectedBlock());
        };
    };
    QAction* all =
        makeAction(this, "&All blocks", "Show the blocks that are hidden", {}, [this] { view_.showAllBlocks(); });
    QAction* isolate = makeAction(
        this, "&Only the selected node's block", "Hide all other blocks; a right click on a block offers this too", {},
        withSelectedBlock([this](BlockId block) { view_.isolateBlock(block, playback_.moment()->state().k()); }));
    QAction* opens =
        makeOption(view, this, "Open at the current &event",
                   "Dig down to the current or the selected node where it is hidden", {}, &DisplayOptions::opensSolid);
    QAction* face =
        makeAction(this, "Turn the &plane to face the viewer", "Cut from the side that you look at", {}, [this] {
            change([this](Dissection& parts) {
                parts.cutDirection = Rotation(view_.camera().orientation).away;
                if (parts.cut == 0) parts.cut = 0.5;
            });
        });
    QAction* reset = makeAction(this, "&Reset the solid", "Put the solid together again, and turn it back", {}, [this] {
        view_.setDissection({});
        view_.setCamera({});
    });
    actions_ = {
        makeAction(
            this, "E&xplode or join the blocks", "Move the blocks of a solid apart, or back", {Qt::Key_X},
            [this] { change([](Dissection& parts) { parts.explode = parts.explode > 0 ? 0 : kUsualExplode; }); }),
        makeAction(this, "&Cut in half, or undo the cut", "Cut the near half of a solid off, or put it back",
                   {Qt::SHIFT | Qt::Key_X}, [this] { setCut(view_.dissection().cut > 0 ? 0 : 0.5); }),
        face,
        cutSurface_,
        isolate,
        all,
        opens,
        reset};

    auto* menu = new QMenu(this);
    menu->addActions({cutSurface_, isolate, all});
    QMenu* blocks = menu->addMenu("&Blocks");
    menu->addSeparator();
    menu->addActions({opens, face, reset});
    connect(menu, &QMenu::aboutToShow, this, [this, blocks] { listBlocks(*blocks); });
    QToolButton* show =
        makeStripButton(makeAction(this, "Show", "Hide or isolate blocks, or show only the cut surface", {}, nullptr));
    show->setMenu(menu);
    show->setPopupMode(QToolButton::InstantPopup);

    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(4, 10, 4, 0);
    column->setSpacing(1);
    for (QWidget* widget : std::initializer_list<QWidget*>{makeStripHeading("Explode"), explode_,
                                                           makeStripHeading("Cut away"), cut_, show})
        column->addWidget(widget);

    connect(explode_, &QSlider::valueChanged, this,
            [this](int value) { change([value](Dissection& parts) { parts.explode = value / kSliderSteps; }); });
    connect(cut_, &QSlider::valueChanged, this, [this](int value) { setCut(value / kSliderSteps); });
    connect(&view, &ViewState::optionsChanged, this, &SolidControls::refresh);
    const auto offerIsolation = [this, isolate] {
        isolate->setEnabled(view_.kind() == ViewKind::Solid && selectedBlock() != kNoBlock);
    };
    connect(&selection, &Selection::changed, this, offerIsolation);
    connect(&playback, &Playback::positionSettled, this, offerIsolation);
    connect(&view, &ViewState::drawingChanged, this, offerIsolation, Qt::QueuedConnection);
}

void SolidControls::setActive(bool active) {
    setVisible(active);
    for (QAction* action : actions_) action->setEnabled(active);
}

void SolidControls::change(const std::function<void(Dissection&)>& edit) {
    Dissection dissection = view_.dissection();
    edit(dissection);
    view_.setDissection(dissection);
}

void SolidControls::setCut(double share) {
    change([&](Dissection& parts) {
        if (std::exchange(parts.cut, share) == 0)
            parts.cutDirection = nearestAxis(Rotation(view_.camera().orientation).away);
    });
}

BlockId SolidControls::selectedBlock() const {
    const Moment* moment = playback_.moment();
    if (moment == nullptr || selection_.current().node >= moment->state().input().nodeCount()) return kNoBlock;
    return moment->state().block(moment->state().coarseNodeOf(selection_.current().node));
}

void SolidControls::listBlocks(QMenu& menu) {
    constexpr BlockId kMostListed = 128;
    menu.clear();
    const Theme theme = Theme::of(*this);
    for (BlockId block = 0;
         playback_.moment() != nullptr && block < std::min(playback_.moment()->state().k(), kMostListed); ++block) {
        QPixmap swatch(12, 12);
        swatch.fill(theme.block(block));
        const bool isHidden = view_.dissection().hiddenBlocks.contains(block);
        menu.addAction(swatch, QString(isHidden ? "Show block %1" : "Hide block %1").arg(block), this,
                       [this, block, isHidden] { view_.setBlockHidden(block, !isHidden); });
    }
}

void SolidControls::refresh() {
    const Dissection& dissection = view_.dissection();
    const QSignalBlocker first(explode_);
    const QSignalBlocker second(cut_);
    explode_->setValue(qRound(dissection.explode * kSliderSteps));
    cut_->setValue(qRound(dissection.cut * kSliderSteps));
    cutSurface_->setChecked(dissection.onlyCutSurface);
}

}  // namespace levelscope
