#pragma once

#include <QObject>

#include "widgets/common/job.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// Runs the current search again with another stopping rule.
class SearchRerun : public QObject {
    Q_OBJECT

public:
    SearchRerun(const Playback& playback, QObject* parent);

    /// False where there has been no search yet.
    bool start(double alpha, double beta);

Q_SIGNALS:
    /// `searchBegin` names the real search, `label` the rule; `outcome` is a sentence.
    void finished(const std::shared_ptr<const SearchWalk>& walk, EventIndex searchBegin, const QString& label,
                  const QString& outcome);

private:
    const Playback& playback_;
    Job job_{this, "Searching again"};
};

}  // namespace levelscope
