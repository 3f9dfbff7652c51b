#include "gui/window/view_switch.h"

#include "widgets/common/controls.h"
#include "widgets/views/option_action.h"

namespace levelscope {

ViewSwitch::ViewSwitch(ViewState& view, const Document& open, QAction* hierarchy, SolidControls* solid)
    : view_(view),
      open_(open),
      kinds_(new QActionGroup(this)),
      sources_(new QActionGroup(this)),
      neighbourhood_(makeOption(view, this, "Neig&hbours",
                                "Show the current event's node with its neighbours, and the sums that give its gain",
                                {Qt::Key_B}, &DisplayOptions::neighbourhood)),
      hierarchy_(hierarchy),
      solid_(solid) {
    setObjectName("View switch");
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(1, 4, 1, 2);
    column->setSpacing(1);
    kinds_->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    const auto addKind = [&](ViewKind kind, const QString& name, const QString& tip) {
        QAction* action =
            makeAction(this, name + " view", tip, {QKeySequence(Qt::Key_1 + static_cast<int>(kind))}, [this, kind] {
                if (view_.kind() != kind || !view_.drawing()) view_.setRequest({kind, view_.request().source});
                refresh();
            });
        action->setIconText(name);
        action->setCheckable(true);
        column->addWidget(makeStripButton(kinds_->addAction(action)));
    };
    addKind(ViewKind::Flat, "Flat", "Nodes and edges in the plane, for flat meshes and small graphs");
    addKind(ViewKind::Solid, "Solid",
            "The blocks as bodies in space, for volumes and closed surfaces; drag to turn it");
    addKind(ViewKind::Blocks, "Blocks", "Each block as a disc, and the cut between two as a band, for networks");
    addKind(ViewKind::Matrix, "Matrix", "The adjacency matrix, ordered by block");
    column->addSpacing(10);
    column->addWidget(makeStripButton(hierarchy_));
    column->addWidget(makeStripButton(neighbourhood_));
    column->addWidget(positions_ = makePositionChoice());
    column->addWidget(solid_);
    column->addStretch();
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);

    connect(&view, &ViewState::drawingChanged, this, &ViewSwitch::refresh);
    connect(&view, &ViewState::requestChanged, this, &ViewSwitch::refresh);
    refresh();
}

QWidget* ViewSwitch::makePositionChoice() {
    auto* widget = new QWidget;
    QVBoxLayout* column = makeColumn(widget);
    column->setContentsMargins(0, 10, 0, 0);
    column->setSpacing(1);
    column->addWidget(makeStripHeading("Positions"));
    const auto add = [&](PositionSource source, const QString& name, const QString& brief, const QString& tip) {
        QAction* action = makeAction(this, name, tip, {}, [this, source] { view_.setRequest({view_.kind(), source}); });
        action->setIconText(brief);
        action->setCheckable(true);
        column->addWidget(makeStripButton(sources_->addAction(action)));
    };
    add(PositionSource::File, "The file's coordinates", "File",
        "Draw the nodes at the coordinates that came with the graph");
    add(PositionSource::Layout, "The computed layout", "Layout",
        "Draw the nodes evenly spread, so that fine parts can be seen");
    return widget;
}

void ViewSwitch::fillMenu(QMenu& menu) {
    menu.addActions(kinds_->actions());
    menu.addActions(sources_->actions());
    solid_->fillMenu(menu);
    menu.addActions({hierarchy_, neighbourhood_});
}

void ViewSwitch::refresh() {
    const std::optional<ViewKind> kind = view_.kind();
    for (int i = 0; i < kinds_->actions().size(); ++i)
        kinds_->actions()[i]->setChecked(kind == static_cast<ViewKind>(i));
    const bool offersPositions = kind && needsPositions(*kind) && open_.hasCoordinates();
    sources_->setEnabled(offersPositions);
    positions_->setVisible(offersPositions);
    if (const std::optional<PositionSource> source = view_.drawing() ? view_.drawing()->source : view_.request().source)
        sources_->actions()[static_cast<int>(*source)]->setChecked(true);
    solid_->setActive(kind == ViewKind::Solid);
}

}  // namespace levelscope
