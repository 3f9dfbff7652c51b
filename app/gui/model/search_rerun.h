#pragma once

#include "widgets/common/job.h"
#include "widgets/model/playback.h"

namespace levelscope {

struct RerunOutcome {
    std::shared_ptr<const SearchWalk> walk;
    /// Names the real search.
    EventIndex searchBegin = kNoEvent;
    /// What came of it, in whole sentences.
    QString text;
};

/// Runs the current search again with another stopping rule. A rule decides only where a search stops, so one long
/// walk answers for most rules at once.
class SearchRerun : public QObject {
    Q_OBJECT

public:
    SearchRerun(const Playback& playback, QObject* parent);

    /// False where there has been no search yet.
    bool start(double alpha, double beta);
    /// It does so by itself when another search becomes the current one.
    void clear();

Q_SIGNALS:
    /// As far as it is known for now, and last in full. Its walk is null after clear().
    void changed(const RerunOutcome& outcome);
    void finished(const RerunOutcome& outcome);

private:
    const SearchRecord* currentSearch() const;
    void answer();

    const Playback& playback_;
    /// The search in question, and the rule that is asked about.
    std::optional<SearchRecord> search_;
    StoppingParameters rule_;
    /// The longest course of that search that has been computed.
    std::optional<SearchWalk> known_;
    Job job_{this, "Searching again"};
};

}  // namespace levelscope
