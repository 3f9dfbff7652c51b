#include "gui/window/file_menu.h"

#include <QComboBox>
#include <QFileInfo>
#include <QSettings>
#include <QSpinBox>

#include "base/text.h"
#include "graph/generators/generators.h"
#include "gui/shell/import_dialog.h"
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

FileMenu::FileMenu(Session& session, QWidget& window, QMenu& menu)
    : QObject(&window),
      session_(session),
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
        samples_->addAction(makeAction(this, qt(sample.title), qt(sample.description), {}, [this, sample] {
            session_.loader.load([sample](const TaskControl&) { return readSample(sample); }, {});
        }));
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
                    [this] { askAndOpenPartition(); }),
         makeAction(this, "&Import options…",
                    "Read the open file in another way: its format, columns and weights, or the graph of its mesh", {},
                    [this] { reviewOpenFile(); }),
         makeAction(this, "Re&load", "Read the file again, and keep the camera, the position and the breakpoints",
                    {Qt::CTRL | Qt::Key_R}, [this] { session_.reloader.reload(); }),
         makeToggle(this, "Reload a trace when it &changes", "Edit your program, run it, and look", {}, true,
                    [this](bool isOn) { session_.reloader.setAutomatic(isOn); })});
    session.loader.setReview([this](const QString& path, const ReadOptions& options, std::optional<Document> read,
                                    const std::function<void(Document)>& accept) {
        auto* dialog = new ImportDialog(path, options, std::move(read), &window_);
        connect(dialog, &QDialog::finished, this, [dialog, accept](int result) {
            if (result == QDialog::Accepted) accept(dialog->takeDocument());
            dialog->deleteLater();
        });
        dialog->open();
    });
    connect(this, &QObject::destroyed, &session, [&session] { session.loader.setReview(nullptr); });
}

void FileMenu::reviewOpenFile() {
    const Document& open = session_.document();
    if (!open.hasGraphFile()) {
        Q_EMIT session_.message("What is open comes from no file of a graph or a mesh, so there is nothing to choose.");
        return;
    }
    session_.loader.review(open.source.path, open.readOptions, {.isAttended = true});
}

void FileMenu::keepRecentFiles() {
    const auto keep = [](const QString& path) {
        if (path.isEmpty()) return;
        QStringList paths = QSettings().value(kRecentSetting).toStringList();
        paths.removeAll(toStoredPath(path));
        paths.prepend(toStoredPath(path));
        QSettings().setValue(kRecentSetting, paths.mid(0, kMostRecent));
    };
    connect(&session_, &Session::documentChanged, this, [this, keep] { keep(session_.document().source.path); });
    connect(&session_.saver, &Saver::saved, this, keep);
}

void FileMenu::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& stored : QSettings().value(kRecentSetting).toStringList()) {
        const QString path = fromStoredPath(stored);
        menu.addAction(QFileInfo(pathText(path)).fileName().replace('&', "&&"), this,
                       [this, path] { session_.loader.open(path, {}, {.isAttended = true}); })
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
    if (!path.isEmpty()) session_.loader.open(path, {}, {.isAttended = true});
}

void FileMenu::askAndOpenPartition() {
    const QString path =
        session_.document().input ? askForFileToOpen(&window_, "Open a partition", {"All files (*)"}) : QString();
    RunSlot& slot = session_.comparison.isActive() ? session_.second : session_.first;
    if (!path.isEmpty() && session_.saver.mayDiscard({&slot}))
        slot.load(session_.document().input, path, session_.options());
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
    session_.loader.load(generate, {});
}

void FileMenu::showEditor(bool withOpenGraph) {
    const std::shared_ptr<const InputGraph> input = session_.document().input;
    if (withOpenGraph &&
        (!input || input->graph.nodeCount() > Sketch::kMostNodes || input->graph.units() != WeightUnits())) {
        Q_EMIT session_.notice(
            {Notice::Kind::Hint,
             "The editor takes graphs of up to " + countText(Sketch::kMostNodes, "node") + ", with whole weights."});
        return;
    }
    if (editor_ == nullptr) {
        editor_ = new GraphEditor(&window_);
        connect(editor_, &GraphEditor::runRequested, this, [this](const GraphFile& file) {
            session_.loader.load([file](const TaskControl&) { return makeDocument(file); }, {});
            editor_->hide();  // it would cover the result
            Q_EMIT session_.message("File ▸ New graph ▸ Draw a graph (Ctrl+N) returns to your drawing.");
            window_.activateWindow();
        });
    }
    editor_->show();
    editor_->activateWindow();
    if (!withOpenGraph) return;
    const std::shared_ptr<const Drawing>& shown = session_.view.drawing();
    const Drawing drawing =
        shown && shown->flat ? *shown : chooseDrawing(input->graph, *session_.document().geometry, {ViewKind::Flat});
    editor_->startFrom(input->graph, drawing.flat->points());
}

}  // namespace levelscope
