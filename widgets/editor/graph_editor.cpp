#include "widgets/editor/graph_editor.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QRadioButton>
#include <QSpinBox>
#include <QToolButton>

#include "io/write_graph.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"

namespace levelscope {

GraphEditor::GraphEditor(QWidget* parent) : QDialog(parent), canvas_(new SketchCanvas(sketch_)) {
    setObjectName("Graph editor");
    setWindowTitle("Draw a graph[*]");
    auto* draws = named(new QRadioButton("&Add"), "Add",
                        "A click adds a node, a drag an edge. Keys: arrows to point, Space to click, J to join");
    auto* moves =
        named(new QRadioButton("&Move"), "Move", "A drag moves a node. So does Shift with a drag or the arrow keys");
    draws->setChecked(true);
    connect(moves, &QRadioButton::toggled, canvas_, &SketchCanvas::setMovesNodes);

    auto* weight = named(new QSpinBox, "Weight", "The weight of the selected node or edge");
    weight->setPrefix("weight ");
    weight->setRange(0, 1'000'000);
    weight->setKeyboardTracking(false);
    connect(weight, &QSpinBox::valueChanged, this,
            [this](int value) { sketch_.setWeight(canvas_->selection(), value); });

    QAction* undo =
        makeAction(this, "Undo", "Take back the last change", {QKeySequence::Undo}, [this] { sketch_.undo(); });
    QAction* redo = makeAction(this, "Redo", "Make it again", {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y},
                               [this] { sketch_.redo(); });
    QAction* remove = makeAction(this, "Delete", "Delete the selected node or edge", {QKeySequence::Delete}, [this] {
        const Pick pick = canvas_->selection();
        canvas_->select({});
        sketch_.remove(pick);
    });
    QAction* clear =
        makeAction(this, "Clear", "Delete everything; Undo brings it back", {}, [this] { sketch_.clear(); });
    QPushButton* saveButton =
        makeButton("&Save…", "Save as a METIS file, with an .xyz file of coordinates", [this] { save(); });
    QPushButton* run = makeButton("&Run", "Partition this graph in the main window", [this] {
        Q_EMIT runRequested({{sketch_.graph(), "drawing", {}}, {sketch_.coordinates()}});
    });
    auto* size = new QLabel;

    const auto refresh = [=, this] {
        const QSignalBlocker quiet(weight);
        weight->setValue(static_cast<int>(std::min<std::int64_t>(sketch_.weightOf(canvas_->selection()), INT_MAX)));
        weight->setEnabled(!canvas_->selection().isEmpty());
        remove->setEnabled(!canvas_->selection().isEmpty());
        undo->setEnabled(sketch_.canUndo());
        redo->setEnabled(sketch_.canRedo());
        for (QPushButton* button : {saveButton, run}) button->setEnabled(!sketch_.content().nodes.empty());
        size->setText(countText(sketch_.content().nodes.size(), "node") + ", " +
                      countText(sketch_.content().edges.size(), "edge"));
        setWindowModified(sketch_.hasUnsavedWork());
    };
    connect(canvas_, &SketchCanvas::selectionChanged, this, refresh);
    refresh();

    const auto button = [](QAction* action) { return makeToolButton(action, Qt::ToolButtonTextOnly); };
    QVBoxLayout* column = makeColumn(this);
    column->addLayout(
        makeRow({draws, moves, nullptr, weight, button(remove), button(clear), button(undo), button(redo)}));
    column->addWidget(canvas_, 1);
    column->addLayout(
        makeRow({size, nullptr, saveButton, run, makeButton("Close", "Close the editor", [this] { reject(); })}));
    canvas_->setFocus();
}

GraphEditor::~GraphEditor() {
    delete canvas_;
}  // before the sketch that it shows

void GraphEditor::startFrom(const Graph& graph, const std::vector<Point>& places) {
    if (mayDiscard()) sketch_.load(graph, places);
}

bool GraphEditor::mayDiscard() {
    if (!sketch_.hasUnsavedWork()) return true;
    const auto choice = QMessageBox::warning(this, "Draw a graph", "Your drawing is not saved.",
                                             QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    if (choice == QMessageBox::Discard) sketch_.load({}, {});
    return choice == QMessageBox::Discard || (choice == QMessageBox::Save && save());
}

void GraphEditor::reject() {
    if (mayDiscard()) QDialog::reject();
}

bool GraphEditor::save() {
    askAndSave(this, "Save the drawing", "drawing", {"METIS graph (*.graph)"}, [this](const QString& path) {
        const Geometry geometry{sketch_.coordinates()};
        const std::filesystem::path file = toPath(path);
        if (!mayReplace(this, coordinatesInTheWay(file, coordinatesPathFor(file, geometry)))) return;
        writeGraph(file, sketch_.graph(), geometry);
        sketch_.noteSaved();
    });
    return !sketch_.hasUnsavedWork();
}

}  // namespace levelscope
