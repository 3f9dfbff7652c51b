#pragma once

#include "gui/model/session_model.h"

namespace levelscope {

/// What an experiment runs on, beyond the open graph with the k of side A.
struct ExperimentScope {
    std::vector<BlockId> blockCounts;
    QStringList graphs;
    QStringList references;
    /// The result of side B is a reference too.
    bool refersToB = false;
};

struct ExperimentPlan {
    std::string title;
    Experiment experiment;
    ExperimentScope scope;
    /// A reference for the open graph that needs no file, or none.
    std::string referenceName;
    NodeBlocks reference;
};

/// Runs one experiment at a time, and writes its runs into the notebook as they come.
class Experimenter : public QObject {
    Q_OBJECT

public:
    explicit Experimenter(SessionModel& model);

    void start(const ExperimentPlan& plan);
    void stop() { job_.cancel(); }
    bool isRunning() const { return job_.isRunning(); }

Q_SIGNALS:
    /// It has started or stopped.
    void stateChanged();
    void failed(const QString& message);

private:
    SessionModel& model_;
    Job job_{this, "Running the experiment"};
};

}  // namespace levelscope
