#include "gui/window/watch_panels.h"

#include "widgets/panels/weights_panel.h"
#include "widgets/plots/fiedler_plot.h"
#include "widgets/plots/search_drawing.h"

namespace levelscope {

void addWatchPanels(Playback& playback, Workspaces& workspaces, GraphView& view, StoppingPanel& stopping) {
    auto* weights = new WeightsPanel(playback);
    workspaces.addPanel(PanelId::StoppingRule, "Stopping rule", &stopping,
                        {{Exhibit::StoppingRule, stopping.plot},
                         {Exhibit::StoppingOfBoth, stopping.plotOfSecond},
                         {Exhibit::AllWalks, stopping.allWalks},
                         {Exhibit::WhatIf, stopping.controls}});
    workspaces.addPanel(PanelId::Weights, "Weights", weights,
                        {{Exhibit::Weights, weights->nodes}, {Exhibit::BlockWeights, weights->blocks}});
    workspaces.addPanel(PanelId::Fiedler, "Fiedler vector", new FiedlerPlot(playback));

    QObject::connect(&workspaces, &Workspaces::staged, &stopping,
                     [&stopping, weights](PanelId panel, const std::optional<QList<QWidget*>>& parts) {
                         if (panel == PanelId::StoppingRule) stopping.stage(parts);
                         if (panel == PanelId::Weights) weights->insistOn(parts.value_or(QList<QWidget*>()));
                     });
    QObject::connect(&stopping, &StoppingPanel::overlayChanged, &view, &GraphView::setPassingOverlay);
    QObject::connect(&playback, &Playback::traceChanged, &stopping,
                     [&] { workspaces.setTitle(PanelId::StoppingRule, searchPlotTitle(playback.trace())); });
}

}  // namespace levelscope
