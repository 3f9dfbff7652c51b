#include "gui/model/notebook.h"

#include <utility>

namespace levelscope {

void Notebook::addFork(std::shared_ptr<const Trace> fork) {
    forks_.push_back(std::move(fork));
    ++revision_.forks;
    Q_EMIT changed();
}

void Notebook::addExperiment(ExperimentRecord record) {
    shown_ = experiments_.size();
    experiments_.push_back(std::move(record));
    ++revision_.experiments;
    Q_EMIT changed();
}

void Notebook::addRun(std::size_t instance, const ExperimentRun& run) {
    experiments_.back().suite.instances[instance].runs.push_back(run);
    ++revision_.experiments;
    Q_EMIT changed();
}

void Notebook::show(std::size_t place) {
    if (place < experiments_.size() && std::exchange(shown_, place) != place) Q_EMIT changed();
}

void Notebook::setBaseline(std::size_t setting) {
    if (shown() == nullptr || std::exchange(experiments_[shown_].suite.baseline, setting) == setting) return;
    ++revision_.experiments;
    Q_EMIT changed();
}

void Notebook::replace(std::vector<std::shared_ptr<const Trace>> forks, std::vector<ExperimentRecord> experiments) {
    forks_ = std::move(forks);
    experiments_ = std::move(experiments);
    shown_ = 0;
    saved_ = revision_ = {revision_.forks + 1, revision_.experiments + 1};
    Q_EMIT replaced();
    Q_EMIT changed();
}

}  // namespace levelscope
