#include "gui/window/export_menu.h"

#include <QComboBox>
#include <QSpinBox>

#include "base/text.h"
#include "gui/share/showing.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/formats/partitions/partition_file.h"
#include "io/text/csv.h"
#include "io/write_graph.h"
#include "io/write_result.h"
#include "trace/replay/level_graph.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form_dialog.h"
#include "widgets/common/table.h"
#include "widgets/common/words.h"
#include "widgets/figures/picture_export.h"
#include "widgets/figures/side_by_side.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {
namespace {

constexpr std::string_view kBlocksEnding = ".part";
constexpr std::string_view kMapEnding = ".map.csv";

/// NAME.graph with NAME.xyz, the blocks in NAME.part, and in NAME.map.csv the coarse node of each input node.
void writeLevel(const Replay& replay, const Geometry& geometry, const std::filesystem::path& path) {
    const RunState& state = replay.state();
    const CoarseGraph level = buildCoarseGraph(state);
    VisibleNodes shown;
    shown.update(state);
    Geometry centroids;
    for (const NodeId node : level.names) {
        if (!geometry.plane.empty()) centroids.plane.push_back(shown.centroid(node, geometry.plane));
        if (!geometry.space.empty()) centroids.space.push_back(shown.centroid(node, geometry.space));
    }
    writeGraph(path, level.graph, centroids);
    if (state.hasPartition()) {
        writeFile(companionPath(path, kBlocksEnding), formatPartition(levelBlocks(level, state)));
    } else {
        std::filesystem::remove(companionPath(path, kBlocksEnding));  // it would be that of another graph
    }
    const std::vector<std::string>& labels = replay.trace().input->labels;
    std::string map = csvRow({"input_node", "label", "coarse_node", "coarse_name"});
    for (NodeId node = 0; node < level.coarseNodeOf.size(); ++node) {
        map += csvRow({concat(node + 1), labels.empty() ? "" : labels[node], concat(level.coarseNodeOf[node] + 1),
                       concat(level.names[level.coarseNodeOf[node]] + 1)});
    }
    writeFile(companionPath(path, kMapEnding), map);
}

ResultFormat resultFormatOf(const QString& name) {
    const QString path = fromPath(withoutGzEnding(toPath(name)));
    if (path.endsWith(".csv", Qt::CaseInsensitive)) return ResultFormat::Csv;
    if (path.endsWith(".map", Qt::CaseInsensitive)) return ResultFormat::Scotch;
    return path.endsWith(".vtu", Qt::CaseInsensitive) ? ResultFormat::Vtu : ResultFormat::Plain;
}

QString cutRemark(const Trace& trace, EdgeWeight cut) {
    return " (cut " + weightText(cut, trace.graph().units().edge) + ')';
}

QString remarkOnWeights(const Graph& graph) {
    const WeightUnits& units = graph.units();
    if ((units.node.decimals == 0 && graph.totalNodeWeight() > INT32_MAX) ||
        (units.edge.decimals == 0 && graph.totalEdgeWeight() > INT32_MAX / 2))
        return "The exported level keeps its exact weights, whose sums may be too large for a 32-bit build of METIS.";
    if (units == WeightUnits()) return {};
    return "METIS takes whole weights only, so those of the exported level are scaled by a power of ten. "
           "A comment at the top of the file says by which.";
}

}  // namespace

ExportMenu::ExportMenu(SessionModel& model, Saver& saver, GraphView& view, QMenu& menu)
    : QObject(&menu), model_(model), saver_(saver), view_(view) {
    menu.addActions(
        {makeAction(this, "A report for the &web…",
                    "One HTML file that plays the run or the comparison in any browser, with your notes",
                    {Qt::CTRL | Qt::SHIFT | Qt::Key_E}, [this] { askAndExportReport(); }),
         makeAction(this, "The &picture…", "The graph view, or both sides of a comparison, as PNG, SVG or PDF",
                    {Qt::CTRL | Qt::Key_E}, [this] { askAndExportFigure(view_); }),
         makeAction(this, "An &animation…", "A range of the run as a GIF or as numbered frames", {},
                    [this] { askAndExportAnimation(); })});
    unlisted(menu).addAction(makeAction(this, "The picture to the &clipboard", "Copy the graph view as an image",
                                        {Qt::CTRL | Qt::SHIFT | Qt::Key_C}, [this] { copyFigure(view_); }));
    QMenu* views = menu.addMenu("A p&lot or a table");
    connect(views, &QMenu::aboutToShow, this, [this, views] { listVisibleViews(*views); });
    menu.addSeparator();
    menu.addActions(
        {makeAction(this, "The &trace…",
                    "One run with its graph, layout, breakpoints and bookmarks, for levelscope-cli and other programs",
                    {}, [this] { askAndExportTrace(); }),
         makeAction(this, "The pa&rtition…",
                    "The result, as the block of each input node: one a line, by name, for Scotch or for ParaView", {},
                    [this] { askAndExportResult(); }),
         makeAction(this, "The partition at this &event…", "The blocks as they are now, in the middle of the run", {},
                    [this] { askAndExportState(); }),
         makeAction(this, "The &graph at this level…",
                    "As METIS, with its coordinates, its partition and the map from input nodes", {},
                    [this] { askAndExportLevel(); })});
}

void ExportMenu::listVisibleViews(QMenu& menu) {
    menu.clear();
    for (QWidget* widget : view_.window()->findChildren<QWidget*>()) {
        auto* figure = qobject_cast<Figure*>(widget);
        auto* table = qobject_cast<TableView*>(widget);
        if ((figure == nullptr && table == nullptr) || widget == &view_ || widget->visibleRegion().isEmpty()) continue;
        menu.addAction(widget->accessibleName() + "…", widget,
                       [figure, table] { figure != nullptr ? askAndExportFigure(*figure) : table->askAndExport(); });
    }
}

/// Each export has a job of its own, so that a second does not cancel the first.
void ExportMenu::write(const QString& path, std::function<void(const TaskControl&)> work, const QString& what) {
    auto* job = new Job(this, "Exporting");
    job->setWritesFile();
    connect(job, &Job::failed, this, [this, job](const QString& message) {
        model_.messages.postError(message);
        job->deleteLater();
    });
    job->run(std::move(work), [this, job, path, what] {
        model_.messages.say("Exported " + what + pathText(path));
        job->deleteLater();
    });
}

void ExportMenu::askAndExportReport() {
    if (model_.first.playback.trace() == nullptr || !model_.view.drawing() || model_.drawings.isWorking() ||
        model_.first.playback.isRecording() || model_.second.playback.isRecording()) {
        model_.messages.say("A report can be made when the runs and the layout are finished.");
        return;
    }
    const auto source =
        std::make_shared<const ReportSource>(reportSourceOf(model_, saver_.analysisPath(), Theme::of(view_)));
    const QString path = askForFileToSave(&view_, "Export a report", model_.document().stem(), {"Web page (*.html)"});
    if (!path.isEmpty())
        write(path, [source, path](const TaskControl& control) { exportReport(*source, path, control); });
}

RunSlot* ExportMenu::askForSide(const QString& title, const std::function<QString(const Playback&)>& detailOf) {
    if (model_.first.playback.trace() == nullptr) return nullptr;
    if (!model_.comparison.hasBothSides()) return &model_.first;
    FormDialog dialog(title, view_.window());
    QComboBox* sides = dialog.addField("Side", "The file has one side of the comparison", new QComboBox);
    const std::array slots{&model_.first, &model_.second};
    for (std::size_t side = 0; side < slots.size(); ++side)
        sides->addItem(sideLabel(side, *slots[side]->playback.trace()) + detailOf(slots[side]->playback));
    if (!dialog.ask()) return nullptr;
    RunSlot* chosen = slots[sides->currentIndex()];
    return chosen->playback.trace() != nullptr ? chosen : nullptr;
}

QString ExportMenu::stemOf(const RunSlot& slot) const {
    return model_.document().stem() + (!model_.comparison.hasBothSides() ? "" : &slot == &model_.first ? "-A" : "-B");
}

void ExportMenu::askAndExportTrace() {
    const QString title = "Export the trace";
    RunSlot* slot = askForSide(title, [](const Playback&) { return QString(); });
    if (slot == nullptr) return;
    const QString path =
        askForFileToSave(&view_, title, stemOf(*slot), {"Levelscope trace (*.lvt)", "Trace as text (*.jsonl)"});
    if (!path.isEmpty() && slot->playback.trace() != nullptr) saver_.exportTrace(*slot, path);
}

void ExportMenu::askAndExportAnimation() {
    if (model_.first.playback.trace() == nullptr || !model_.view.drawing()) return;
    Animation animation = animationOf(model_, Theme::of(view_), view_.size());
    FormDialog dialog("Export an animation", view_.window());
    const auto addNumber = [&](const QString& label, const QString& tip, EventIndex least, EventIndex most,
                               EventIndex value) {
        QSpinBox* box = dialog.addField(label, tip, new QSpinBox);
        box->setRange(static_cast<int>(least), static_cast<int>(std::min<EventIndex>(most, INT_MAX)));
        box->setValue(static_cast<int>(std::min<EventIndex>(value, INT_MAX)));
        return box;
    };
    const EventIndex last = animation.range.last;
    QComboBox* range = dialog.addField("Range", "Fills in the first and the last event", new QComboBox);
    QSpinBox* from = addNumber("First event", "-1 is the input graph", kBeforeStart, last, kBeforeStart);
    QSpinBox* to = addNumber("Last event", "The animation ends here", kBeforeStart, last, last);
    std::vector<EventRange> ranges{animation.range, {model_.first.playback.position(), last}};
    range->addItems({"The whole run", "From here to the end"});
    if (const SearchRecord* search = animation.trace().index.searchUpTo(model_.first.playback.position())) {
        ranges.push_back({search->begin, search->end});
        range->addItem("The current search");
    }
    connect(range, &QComboBox::currentIndexChanged, &dialog, [&](int row) {
        from->setValue(static_cast<int>(ranges[row].first));
        to->setValue(static_cast<int>(ranges[row].last));
    });
    QSpinBox* frames = addNumber("Frames", "About so many are chosen from the range", 2, 1000, 100);
    QSpinBox* width = addNumber("Width", "In pixels", 200, 2000, animation.runs.size() > 1 ? 1200 : 800);
    QSpinBox* height = addNumber("Height", "In pixels", 150, 2000, 500);
    if (!dialog.ask()) return;
    animation.range = {std::min(from->value(), to->value()), std::max(from->value(), to->value())};
    animation.frames = frames->value();
    animation.size = {width->value(), height->value()};
    const QString path = askForFileToSave(&view_, "Export an animation", model_.document().stem(),
                                          {"Animated GIF (*.gif)", "Numbered frames (*.png)"});
    if (!path.isEmpty() && mayReplace(&view_, framePaths(animation, path)))
        write(path, [animation, path](const TaskControl& control) { exportAnimation(animation, path, control); });
}

void ExportMenu::askAndExportLevel() {
    const Moment* moment = model_.first.playback.moment();
    if (moment == nullptr) return;
    const auto trace = model_.first.playback.snapshot();
    const EventIndex position = moment->position();
    const Geometry geometry = model_.drawings.geometry();
    const QString path = askForFileToSave(&view_, "Export this level",
                                          model_.document().stem() + "-level-" + QString::number(moment->level()),
                                          {"METIS graph (*.graph)"});
    if (path.isEmpty()) return;
    const std::filesystem::path file = toPath(path);
    std::vector companions = coordinatesInTheWay(file, coordinatesPathFor(file, geometry));
    companions.insert(companions.end(), {companionPath(file, kBlocksEnding), companionPath(file, kMapEnding)});
    if (!mayReplace(&view_, companions)) return;
    if (const QString remark = remarkOnWeights(trace->graph()); !remark.isEmpty())
        model_.messages.post({.text = remark});
    write(path, [=](const TaskControl&) { writeLevel(Replay(trace, position), geometry, file); });
}

void ExportMenu::askAndExportResult() {
    const RunSlot* slot = askForSide("Export the result", [](const Playback& playback) {
        const Trace& trace = *playback.trace();
        return trace.hasResult() ? cutRemark(trace, trace.index.last.cut) : " (no result)";
    });
    if (slot == nullptr) return;
    const Trace& trace = *slot->playback.trace();
    if (trace.hasResult())
        return askAndExportPartition(*slot, trace.lastEvent(), "the result" + cutRemark(trace, trace.index.last.cut),
                                     {});
    model_.messages.warnAboutRun(slot->playback.isRecording()
                                     ? "The run is still going on, so it has no result to export yet."
                                     : "The run is unfinished, so it has no result to export.",
                                 {{"Export the partition at this event…", [this] { askAndExportState(); }}});
}

void ExportMenu::askAndExportState() {
    const RunSlot* slot = askForSide("Export the partition at this event", [](const Playback& playback) {
        const RunState& state = playback.moment()->state();
        return state.hasPartition() ? cutRemark(*playback.trace(), state.cut()) : " (no partition yet)";
    });
    if (slot == nullptr) return;
    const Moment& moment = *slot->playback.moment();
    if (!moment.state().hasPartition()) {
        model_.messages.say("There is no partition at this event.");
        return;
    }
    askAndExportPartition(
        *slot, moment.position(),
        "the partition at event " + wholeText(moment.position()) + cutRemark(moment.trace(), moment.state().cut()),
        "-event-" + QString::number(moment.position()));
}

void ExportMenu::askAndExportPartition(const RunSlot& slot, EventIndex position, const QString& what,
                                       const QString& nameEnding) {
    const std::shared_ptr<const Trace> trace = slot.playback.snapshot();
    const NodeId firstNumber = model_.document().firstNumber;
    const auto geometry = std::make_shared<const Geometry>(model_.drawings.geometry());
    const bool hasPlaces = !geometry->plane.empty() || !geometry->space.empty();
    QStringList filters{"One block a line (*.part)", "Nodes and blocks by name (*.csv)", "Scotch mapping (*.map)"};
    if (hasPlaces) filters << "For ParaView (*.vtu)";
    const QString path = askForFileToSave(&view_, "Export " + what, stemOf(slot) + nameEnding, filters);
    if (path.isEmpty()) return;
    const ResultFormat format = resultFormatOf(path);
    if (format == ResultFormat::Vtu && !hasPlaces) {
        model_.messages.postError("A .vtu file needs positions. Show the Flat or the Solid view first.");
        return;
    }
    const auto writeBlocks = [=](const TaskControl&) {
        const std::vector<BlockId> blocks = Replay(trace, position).state().inputBlocks();
        writeFile(toPath(path), formatResult(format, {*trace->input, *geometry, firstNumber}, blocks));
    };
    write(path, writeBlocks, what + " as ");
}

}  // namespace levelscope
