#pragma once

#include <QObject>

#include "widgets/common/job.h"
#include "widgets/model/playback.h"

namespace levelscope {

struct RerunOutcome {
    std::shared_ptr<const SearchWalk> walk;
    /// Names the real search.
    EventIndex searchBegin = kNoEvent;
    /// The other rule, in a few words.
    QString label;
    /// What came of it, in whole sentences.
    QString text;
    /// Where α cannot matter, a β with which the search would go on.
    std::optional<double> offeredBeta;
};

/// Runs the current search again with another stopping rule.
class SearchRerun : public QObject {
    Q_OBJECT

public:
    SearchRerun(const Playback& playback, QObject* parent);

    /// False where there has been no search yet.
    bool start(double alpha, double beta);

Q_SIGNALS:
    void finished(const RerunOutcome& outcome);

private:
    const Playback& playback_;
    Job job_{this, "Searching again"};
};

}  // namespace levelscope
