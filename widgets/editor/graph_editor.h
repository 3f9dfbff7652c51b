#pragma once

#include <QDialog>

#include "io/parts/graph_file.h"
#include "widgets/editor/sketch_canvas.h"

namespace levelscope {

/// A window of its own for drawing a graph. It keeps the drawing and its history while it is hidden.
class GraphEditor : public QDialog {
    Q_OBJECT

public:
    explicit GraphEditor(QWidget* parent);
    ~GraphEditor() override;

    /// Unless the user would rather keep what is there.
    void startFrom(const Graph& graph, const std::vector<Point>& places);
    /// Asks the user if there is unsaved work.
    bool mayDiscard();
    void reject() override;

Q_SIGNALS:
    void runRequested(const GraphFile& file);

private:
    bool save();

    Sketch sketch_;
    SketchCanvas* canvas_;
};

}  // namespace levelscope
