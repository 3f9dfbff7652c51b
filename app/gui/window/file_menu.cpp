#include "gui/window/file_menu.h"

#include <QComboBox>
#include <QFileInfo>
#include <QSettings>
#include <QSpinBox>

#include "base/text.h"
#include "graph/generators/generators.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form_dialog.h"
#include "widgets/common/icons.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr const char* kRecentSetting = "files/recent";
constexpr qsizetype kMostRecent = 10;

}  // namespace

FileMenu::FileMenu(SessionModel& model, Loader& loader, Reloader& reloader, Runner& runner, QWidget& window,
                   QMenu& menu)
    : QObject(&window),
      model_(model),
      loader_(loader),
      window_(window),
      open_(makeAction(this, "&Open…", "Open a graph, a mesh, a trace or a saved analysis", {QKeySequence::Open},
                       [this] { askAndOpen(); })) {
    open_->setIcon(icon(Symbol::Open));
    menu.addAction(open_);
    QMenu* recent = menu.addMenu("Open &recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecent(*recent); });
    samples_ = menu.addMenu(icon(Symbol::Samples), "Sa&mples");
    samples_->menuAction()->setToolTip("Built-in graphs, each with settings that show something");
    const SampleShelf shelf = builtInSamples();
    for (const Sample& sample : shelf.all()) {
        samples_->addAction(makeAction(this, qt(sample.title), qt(sample.description), {},
                                       [this, sample] { loader_.loadSample(sample); }));
    }
    menu.addMenu("&New graph")
        ->addActions({makeAction(this, "&Generate a graph…", "A grid, a mesh, roads or a social network of any size",
                                 {}, [this] { askAndGenerate(); }),
                      makeAction(this, "&Draw a graph…", "Add nodes and edges with the mouse", {QKeySequence::New},
                                 [this] { showEditor(false); }),
                      makeAction(this, "&Edit this graph…", "Change a copy of the open graph, if it is small", {},
                                 [this] { showEditor(true); })});
    menu.addSeparator();
    menu.addActions(
        {makeAction(this, "Open a &partition of this graph…",
                    "View the output of gpmetis, KaHIP, Scotch, OpenFOAM or Python, or a table of nodes and blocks", {},
                    [this, &runner] { askAndOpenPartition(runner); }),
         makeAction(this, "&Import options…",
                    "Read the open file in another way: its format, columns and weights, or the graph of its mesh", {},
                    [this] { reviewOpenFile(); }),
         makeAction(this, "Re&load", "Read the file again, and keep the camera, the position and the breakpoints",
                    {Qt::CTRL | Qt::Key_R}, [&reloader] { reloader.reload(); }),
         makeToggle(this, "Reload a trace when it &changes", "Edit your program, run it, and look", {}, true,
                    [&reloader](bool isOn) { reloader.setAutomatic(isOn); })});
}

void FileMenu::reviewOpenFile() {
    const Document& open = model_.document();
    if (!open.hasGraphFile()) {
        model_.messages.say("What is open comes from no file of a graph or a mesh, so there is nothing to choose.");
        return;
    }
    loader_.review(open.source.path, open.readOptions, {.isAttended = true});
}

void keepRecentFile(const QString& path) {
    if (path.isEmpty()) return;
    QStringList paths = QSettings().value(kRecentSetting).toStringList();
    paths.removeAll(toStoredPath(path));
    paths.prepend(toStoredPath(path));
    QSettings().setValue(kRecentSetting, paths.mid(0, kMostRecent));
}

void FileMenu::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& stored : QSettings().value(kRecentSetting).toStringList()) {
        const QString path = fromStoredPath(stored);
        menu.addAction(QFileInfo(pathText(path)).fileName().replace('&', "&&"), this,
                       [this, path] { loader_.open(path, {}, {.isAttended = true}); })
            ->setToolTip(plainTooltip(pathText(path)));
    }
    if (menu.isEmpty()) menu.addAction("None yet")->setEnabled(false);
}

void FileMenu::askAndOpen() {
    const QString graphs =
        "Graphs (*.graph *.metis *.chaco *.grf *.mtx *.col *.gr *.txt *.csv *.tsv *.edges *.graphml *.gml *.dot *.gv "
        "*.hgr *.adjlist out.* *.gz)";
    const QString path =
        askForFileToOpen(&window_, "Open a graph, a mesh, a trace or an analysis",
                         {"All files (*)", "Analyses (*.lvs)", "Traces (*.lvt *.jsonl *.lvt.gz *.jsonl.gz)", graphs,
                          "Meshes (*.msh *.vtk *.obj *.mesh *.gz)"});
    if (!path.isEmpty()) loader_.open(path, {}, {.isAttended = true});
}

void FileMenu::askAndOpenPartition(Runner& runner) {
    if (!model_.document().input) return;
    const QString path = askForFileToOpen(&window_, "Open a partition", {"All files (*)"});
    runner.load(model_.comparison.isActive() ? model_.second : model_.first, path);
}

void FileMenu::askAndGenerate() {
    FormDialog dialog("Generate a graph", &window_);
    QComboBox* kinds = dialog.addField("Kind", "The kind of graph", new QComboBox);
    for (const GeneratorKind& kind : kGeneratorKinds) kinds->addItem(qt(kind.description));
    QSpinBox* nodes = dialog.addField("Nodes", "About so many", new QSpinBox);
    nodes->setRange(1, kMaxGeneratedNodes);
    nodes->setValue(2000);
    nodes->setGroupSeparatorShown(true);
    QSpinBox* seed = dialog.addField("Generator seed", "Another seed gives another graph of the kind", new QSpinBox);
    seed->setRange(1, INT_MAX);
    if (!dialog.ask()) return;
    const auto generate = [kind = kGeneratorKinds[kinds->currentIndex()], nodes = nodes->value(),
                           seed = seed->value()](const TaskControl&) {
        GeneratedGraph made = kind.generate(nodes, seed);
        Document document =
            makeDocument({{std::move(made.graph), std::string(kind.name), {}}, std::move(made.geometry)});
        document.origin = {GraphOrigin::Kind::Generator,
                           {std::string(kind.name), concat(nodes), "--seed", concat(seed)}};
        return document;
    };
    loader_.load(generate, {});
}

void FileMenu::showEditor(bool withOpenGraph) {
    const std::shared_ptr<const InputGraph> input = model_.document().input;
    if (withOpenGraph && (!input || input->graph.nodeCount() > Sketch::kMostNodes ||
                          input->graph.units() != WeightUnits() || !input->graph.severalWeights().empty())) {
        model_.messages.post({Notice::Kind::Hint, "The editor takes graphs of up to " +
                                                      countText(Sketch::kMostNodes, "node") +
                                                      ", with whole weights and one weight for each node."});
        return;
    }
    if (editor_ == nullptr) {
        editor_ = new GraphEditor(&window_);
        connect(editor_, &GraphEditor::runRequested, this, [this](const GraphFile& file) {
            loader_.load([file](const TaskControl&) { return makeDocument(file); }, {});
            editor_->hide();  // it would cover the result
            model_.messages.say("File ▸ New graph ▸ Draw a graph (Ctrl+N) returns to your drawing.");
            window_.activateWindow();
        });
    }
    editor_->show();
    editor_->activateWindow();
    if (!withOpenGraph) return;
    const std::shared_ptr<const Drawing>& shown = model_.view.drawing();
    const Drawing drawing =
        shown && shown->flat ? *shown : chooseDrawing(input->graph, *model_.document().geometry, {ViewKind::Flat});
    editor_->startFrom(input->graph, drawing.flat->points());
}

}  // namespace levelscope
