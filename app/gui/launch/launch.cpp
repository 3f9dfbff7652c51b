#include "gui/launch/launch.h"

#include <QCoreApplication>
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

void applyViewOptions(const LaunchOptions& options, Session& session) {
    if (options.showsPieces) session.view.setOption(&DisplayOptions::pieces, true);
    if (options.explode) session.view.setDissection({.explode = *options.explode});
    if (options.select.empty()) return;
    session.selection.select(findPick(*session.document().input, qt(options.select)));
    if (session.selection.current().isEmpty())
        Q_EMIT session.notice({.kind = Notice::Kind::Error,
                               .text = qt(concat("--select: there is no node ", quote(options.select))),
                               .status = ExitStatus::WrongUsage});
}

void startSides(const LaunchOptions& options, Session& session, MainWindow& window) {
    std::vector<Setting> settings;
    if (!options.compare.empty()) settings = parseSettings(options.compare, session.options());
    double epsilon = options.run.options.epsilon;
    for (const Setting& setting : settings) epsilon = std::max(epsilon, setting.options.epsilon);
    if (const std::string doubt = warnOfEpsilon(epsilon); !doubt.empty())
        Q_EMIT session.notice({Notice::Kind::Warning, qt(doubt)});
    const bool hasPartition = !options.partition.empty();
    // A partition takes the second side if there is a run to compare it with. So does a lone setting.
    if (settings.size() == 2 || (hasPartition && !settings.empty()))
        session.runner.run(session.first, settings.front());
    if (hasPartition)
        (settings.empty() ? session.first : session.second)
            .load(session.document().input, fromPath(options.partition), session.options(), options.run.firstBlock);
    if (!hasPartition && !settings.empty()) session.runner.run(session.second, settings.back());
    if (!settings.empty()) window.workspaces().enter(Workspace::Compare);
    if (options.at || !settings.empty()) session.first.goToWhenRecorded(options.at.value_or(kAtEnd));
}

/// Until nothing has been at work for a few turns, since one job's result may start the next.
void waitUntilIdle(const MainWindow& window) {
    for (int idleTurns = 0; idleTurns < 3; idleTurns = window.isBusy() ? 0 : idleTurns + 1) {
        QEventLoop loop;
        QTimer::singleShot(10, &loop, &QEventLoop::quit);
        loop.exec();
    }
}

void writeExport(const LaunchOptions& options, Session& session, const MainWindow& window) {
    const QString path = fromPath(options.exportPath);
    const bool compares = session.comparison.hasBothSides();
    if (path.endsWith(".html", Qt::CaseInsensitive))
        return exportReport(reportSourceOf(session, Theme::of(window)), path);
    if (path.endsWith(".gif", Qt::CaseInsensitive)) {
        const QSize size = options.size.value_or(QSize(compares ? 1200 : 800, 500));
        exportAnimation(animationOf(session, Theme::of(window), size), path);
        return;
    }
    const auto write = [&](Figure& figure, QSize usualSize) {
        figure.resize(options.size.value_or(usualSize));
        exportFigure(figure, path, options.size ? 1 : 2);
    };
    if (options.showsHierarchy) {
        HierarchyView hierarchy(session.first.playback, session.view);
        return write(hierarchy, {1000, 625});
    }
    GraphView first(session.first.playback, session.view, session.selection);
    if (!compares) return write(first, {1000, 625});
    GraphView second(session.second.playback, session.view, session.selection);
    first.setOverlay(session.comparison.overlayOf(0));
    second.setOverlay(session.comparison.overlayOf(1));
    second.setLeader(session.first.playback);
    SideBySide both(first, second);
    both.fitViewsInto(options.size.value_or(QSize(1400, 625)));
    write(both, both.size());
}

/// Nobody is there to be asked.
void saveWithoutLoss(const std::string& path, const Session& session) {
    const Analysis analysis = session.analysis();
    std::error_code unreadable;
    if (const std::string old = std::filesystem::is_regular_file(path, unreadable) ? readFile(path) : "";
        old.starts_with(kLvsMagic)) {
        const std::string loss = workOnlyIn(parseAnalysis(path, old, {session.resources().memoryBudget}), analysis);
        if (!loss.empty())
            throw OptionError(concat("--save: ", path, " has ", loss,
                                     ", which would be lost; choose another name, or delete it first"));
    }
    writeAnalysis(path, analysis);
}

}  // namespace

void launch(const LaunchOptions& options, Session& session, MainWindow& window) {
    const auto adjust = [run = options.run, &session](const RunOptions& base) {
        try {
            return run.withFiles(run.over(base), *session.document().input, [&](const std::string& warning) {
                Q_EMIT session.notice({Notice::Kind::Warning, qt(warning)});
            });
        } catch (const FileError&) {
            session.reportFailure(messageOf(std::current_exception()), std::current_exception());
            return run.over(base);
        }
    };
    const OpenRequest request{.adjust = adjust,
                              .runs = options.partition.empty() && options.compare.find(',') == std::string::npos,
                              .then =
                                  [options, &session, &window] {
                                      applyViewOptions(options, session);
                                      startSides(options, session, window);
                                      if (options.tours) window.startTour();
                                  },
                              .view = options.view,
                              .isAttended = !options.isBatch()};
    if (options.showsHierarchy) window.showHierarchy();
    if (options.presents) window.present(!options.size && !options.isBatch());
    if (!options.file.empty()) return session.loader.open(fromPath(options.file), options.read, request);
    const bool isFirstVisit = !options.at && options.compare.empty() && options.run.given.empty();
    if (isFirstVisit && !options.presents) window.showWelcome();
    // The tour is at its best where each node can be seen.
    const SampleShelf shelf = builtInSamples();
    session.loader.load([sample = isFirstVisit ? shelf.find("small").value() : shelf.all().front()](
                            const TaskControl&) { return readSample(sample); },
                        request);
}

ExitStatus launchAndWrite(const LaunchOptions& options, Session& session, MainWindow& window) {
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
    QObject::connect(&session, &Session::notice, &listener, report);
    launch(options, session, window);
    waitUntilIdle(window);
    if (hasError) return status;

    Playback& playback = session.first.playback;
    if (options.at && *options.at != kAtEnd && *options.at > playback.trace()->lastEvent()) {
        throw OptionError(concat("--at: the last event is ", playback.trace()->lastEvent()));
    }
    while (playback.transition() < 1 || playback.isSettling() || window.showsProgress()) waitUntilIdle(window);
    if (!options.savePath.empty()) saveWithoutLoss(options.savePath, session);
    if (!options.exportPath.empty()) writeExport(options, session, window);
    if (options.screenshotPath.empty()) return status;
    waitUntilIdle(window);  // a caption that has grown is laid out anew
    savePng(window.grab().toImage(), fromPath(options.screenshotPath));
    return status;
}

}  // namespace levelscope
