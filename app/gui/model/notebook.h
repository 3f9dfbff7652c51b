#pragma once

#include <QObject>

#include "analysis/analysis.h"

namespace levelscope {

/// The forks and the experiments of the open graph. A new one never replaces an older one.
class Notebook : public QObject {
    Q_OBJECT

public:
    /// Each part counts its changes.
    struct Revision {
        std::uint64_t forks = 0;
        std::uint64_t experiments = 0;

        bool operator==(const Revision&) const = default;
    };

    using QObject::QObject;

    const std::vector<std::shared_ptr<const Trace>>& forks() const { return forks_; }
    void addFork(std::shared_ptr<const Trace> fork);

    const std::vector<ExperimentRecord>& experiments() const { return experiments_; }
    /// It is shown from then on.
    void addExperiment(ExperimentRecord record);
    /// To the latest experiment.
    void addRun(std::size_t instance, const ExperimentRun& run);

    std::size_t shownPlace() const { return shown_; }
    /// Null while there is no experiment.
    const ExperimentRecord* shown() const { return shown_ < experiments_.size() ? &experiments_[shown_] : nullptr; }
    void show(std::size_t place);
    /// Of the one that is shown.
    void setBaseline(std::size_t setting);

    /// As they were saved.
    void replace(std::vector<std::shared_ptr<const Trace>> forks, std::vector<ExperimentRecord> experiments);
    void clear() { replace({}, {}); }

    Revision revision() const { return revision_; }
    void noteSaved(Revision saved) { saved_ = saved; }
    bool hasUnsavedForks() const { return !forks_.empty() && revision_.forks != saved_.forks; }
    bool hasUnsavedExperiments() const { return !experiments_.empty() && revision_.experiments != saved_.experiments; }

Q_SIGNALS:
    void changed();
    /// Comes before changed().
    void replaced();

private:
    std::vector<std::shared_ptr<const Trace>> forks_;
    std::vector<ExperimentRecord> experiments_;
    std::size_t shown_ = 0;
    Revision revision_;
    Revision saved_;
};

}  // namespace levelscope
