#include "gui/control/experimenter.h"

#include "io/read_graph.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

Suite prepareSuite(const ExperimentPlan& plan, const std::shared_ptr<const InputGraph>& open,
                   const TaskControl& control, std::vector<std::string>& warnings) {
    Inputs graphs{open};
    for (const QString& path : plan.scope.graphs) {
        GraphFile file = readGraph(toPath(path), {.findCoordinates = false, .control = control});
        if (file.input.graph == open->graph) continue;  // a choice of all files in a folder has it too
        for (const Warning& warning : file.warnings) warnings.push_back(warning.message);
        graphs.push_back(std::make_shared<const InputGraph>(std::move(file.input)));
    }
    Suite suite = makeSuite(graphs, plan.scope.blockCounts, plan.experiment);
    if (!plan.reference.empty()) addReference(suite, plan.referenceName, plan.reference);
    std::vector<std::filesystem::path> files;
    for (const QString& path : plan.scope.references) files.push_back(toPath(path));
    for (std::string& warning : addReferences(suite, files)) warnings.push_back(std::move(warning));
    return suite;
}

}  // namespace

Experimenter::Experimenter(SessionModel& model) : QObject(&model), model_(model) {
    connect(&job_, &Job::cancelled, this, &Experimenter::stateChanged);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        Q_EMIT stateChanged();
        Q_EMIT failed(message);
    });
    connect(&model.notebook, &Notebook::replaced, this, &Experimenter::stop);
}

void Experimenter::start(const ExperimentPlan& plan) {
    const auto work = [this, plan, open = model_.document().input,
                       base = model_.options()](const TaskControl& control) {
        std::vector<std::string> warnings;
        Suite suite = prepareSuite(plan, open, control, warnings);
        job_.post(control, [this, warnings] {
            for (const std::string& warning : warnings) model_.messages.warn(qt(warning));
        });
        std::optional<ExperimentRecord> unwritten = ExperimentRecord{plan.title, base, suite};
        runSuite(suite, control, [&](std::size_t instance, const ExperimentRun& run) {
            job_.post(control, [this, record = std::exchange(unwritten, std::nullopt), instance, run]() mutable {
                if (!record) return model_.notebook.addRun(instance, run);
                record->suite.instances[instance].runs.push_back(run);
                model_.notebook.addExperiment(std::move(*record));
            });
        });
    };
    job_.run(work, [this] { Q_EMIT stateChanged(); });
    Q_EMIT stateChanged();
}

}  // namespace levelscope
