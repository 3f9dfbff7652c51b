#include "gui/launch/launch.h"

#include <QEventLoop>
#include <cstdio>

#include "analysis/lvs.h"
#include "base/errors.h"
#include "base/text.h"
#include "gui/share/showing.h"
#include "io/files/files.h"
#include "options/conflicts.h"
#include "widgets/common/paths.h"
#include "widgets/common/words.h"
#include "widgets/figures/picture_export.h"
#include "widgets/figures/side_by_side.h"
#include "widgets/panels/inspection.h"
#include "widgets/views/hierarchy/hierarchy_view.h"

namespace levelscope {
namespace {

void applyViewOptions(const LaunchOptions& options, SessionModel& model) {
    if (options.showsPieces) model.view.setOption(&DisplayOptions::pieces, true);
    if (options.explode) model.view.setDissection({.explode = *options.explode});
    if (options.select.empty()) return;
    model.selection.select(findPick(*model.document().input, qt(options.select)));
    if (model.selection.current().isEmpty())
        model.messages.post({.kind = Notice::Kind::Error,
                             .text = qt(concat("--select: there is no node ", quote(options.select))),
                             .status = ExitStatus::WrongUsage});
}

void startSides(const LaunchOptions& options, SessionModel& model, MainWindow& window) {
    std::vector<Setting> settings;
    if (!options.compare.empty()) settings = parseSettings(options.compare, model.options());
    double epsilon = options.run.options.epsilon;
    for (const Setting& setting : settings) epsilon = std::max(epsilon, setting.options.epsilon);
    if (const std::string doubt = warnOfEpsilon(epsilon); !doubt.empty()) model.messages.warn(qt(doubt));
    const bool hasPartition = !options.partition.empty();
    // A partition takes the second side if there is a run to compare it with. So does a lone setting.
    if (settings.size() == 2 || (hasPartition && !settings.empty())) window.runner.run(model.first, settings.front());
    if (hasPartition)
        (settings.empty() ? model.first : model.second)
            .load(model.document().input, fromPath(options.partition), model.options(), options.run.firstBlock);
    if (!hasPartition && !settings.empty()) window.runner.run(model.second, settings.back());
    if (!settings.empty()) window.workspaces().enter(Workspace::Compare);
    if (options.at || !settings.empty()) model.first.goToWhenRecorded(options.at.value_or(kAtEnd));
}

/// Until nothing has been at work for a few turns, since one job's result may start the next.
void waitUntilIdle(const MainWindow& window) {
    for (int idleTurns = 0; idleTurns < 3; idleTurns = window.isBusy() ? 0 : idleTurns + 1) {
        QEventLoop loop;
        QTimer::singleShot(10, &loop, &QEventLoop::quit);
        loop.exec();
    }
}

void writeExport(const LaunchOptions& options, SessionModel& model, const MainWindow& window) {
    const QString path = fromPath(options.exportPath);
    const bool compares = model.comparison.hasBothSides();
    if (path.endsWith(".html", Qt::CaseInsensitive))
        return exportReport(reportSourceOf(model, window.saver.analysisPath(), Theme::of(window)), path);
    if (path.endsWith(".gif", Qt::CaseInsensitive)) {
        const QSize size = options.size.value_or(QSize(compares ? 1200 : 800, 500));
        exportAnimation(animationOf(model, Theme::of(window), size), path);
        return;
    }
    const auto write = [&](Figure& figure, QSize usualSize) {
        figure.resize(options.size.value_or(usualSize));
        exportFigure(figure, path, options.size ? 1 : 2);
    };
    if (options.showsHierarchy) {
        HierarchyView hierarchy(model.first.playback, model.view);
        return write(hierarchy, {1000, 625});
    }
    GraphView first(model.first.playback, model.view, model.selection);
    if (!compares) return write(first, {1000, 625});
    GraphView second(model.second.playback, model.view, model.selection);
    first.setOverlay(model.comparison.overlayOf(0));
    second.setOverlay(model.comparison.overlayOf(1));
    second.setLeader(model.first.playback);
    SideBySide both(first, second);
    both.fitViewsInto(options.size.value_or(QSize(1400, 625)));
    write(both, both.size());
}

/// Nobody is there to be asked.
void saveWithoutLoss(const std::string& path, const Analysis& analysis, std::size_t memoryBudget) {
    std::error_code unreadable;
    if (const std::string old = std::filesystem::is_regular_file(path, unreadable) ? readFile(path) : "";
        old.starts_with(kLvsMagic)) {
        const std::string loss = workOnlyIn(parseAnalysis(path, old, {memoryBudget}), analysis);
        if (!loss.empty())
            throw OptionError(concat("--save: ", path, " has ", loss,
                                     ", which would be lost; choose another name, or delete it first"));
    }
    writeAnalysis(path, analysis);
}

}  // namespace

void launch(const LaunchOptions& options, SessionModel& model, MainWindow& window) {
    const auto adjust = [run = options.run, &model](const RunOptions& base) {
        try {
            return run.withFiles(run.over(base), *model.document().input,
                                 [&](const std::string& warning) { model.messages.warn(qt(warning)); });
        } catch (const FileError&) {
            model.messages.postFailure(messageOf(std::current_exception()), std::current_exception());
            return run.over(base);
        }
    };
    const OpenRequest request{.adjust = adjust,
                              .runs = options.partition.empty() && options.compare.find(',') == std::string::npos,
                              .then =
                                  [options, &model, &window] {
                                      applyViewOptions(options, model);
                                      startSides(options, model, window);
                                      if (options.tours) window.startTour();
                                  },
                              .view = options.view,
                              .isAttended = !options.isBatch()};
    if (options.showsHierarchy) window.showHierarchy();
    if (options.presents) window.present(!options.size && !options.isBatch());
    if (!options.file.empty()) return window.loader.open(fromPath(options.file), options.read, request);
    const bool isFirstVisit = !options.at && options.compare.empty() && options.run.given.empty();
    if (isFirstVisit && !options.presents) window.showWelcome();
    // The tour is at its best where each node can be seen.
    const SampleShelf shelf = builtInSamples();
    window.loader.loadSample(isFirstVisit ? shelf.find("small").value() : shelf.all().front(), request);
}

ExitStatus launchAndWrite(const LaunchOptions& options, SessionModel& model, MainWindow& window) {
    ExitStatus status = ExitStatus::Done;
    bool hasError = false;
    const auto report = [&](const Notice& notice) {
        if (notice.kind == Notice::Kind::Hint) return;
        const bool isError = notice.kind == Notice::Kind::Error;
        std::fputs(concat(isError ? "error: " : "warning: ", notice.text.toStdString(), '\n').c_str(), stderr);
        if (hasError) return;
        if (isError || status == ExitStatus::Done)
            status = notice.status.value_or(isError ? ExitStatus::BadInput : ExitStatus::Done);
        hasError = isError;
    };
    const QObject listener;
    QObject::connect(&model.messages, &Messages::posted, &listener, report);
    launch(options, model, window);
    waitUntilIdle(window);
    if (hasError) return status;

    Playback& playback = model.first.playback;
    if (options.at && *options.at != kAtEnd && *options.at > playback.trace()->lastEvent()) {
        throw OptionError(concat("--at: the last event is ", playback.trace()->lastEvent()));
    }
    while (playback.transition() < 1 || playback.isSettling() || window.showsProgress()) waitUntilIdle(window);
    if (!options.savePath.empty())
        saveWithoutLoss(options.savePath, model.analysis(window.workspaces().describe()),
                        model.resources().memoryBudget);
    if (!options.exportPath.empty()) writeExport(options, model, window);
    if (options.screenshotPath.empty()) return status;
    waitUntilIdle(window);  // a caption that has grown is laid out anew
    savePng(window.grab().toImage(), fromPath(options.screenshotPath));
    return status;
}

}  // namespace levelscope
