#pragma once

#include <QLabel>

#include "widgets/common/table.h"
#include "widgets/model/comparison.h"

namespace levelscope {

/// The figures of both sides, the settings in which they differ, and what to know before comparing them.
class SummaryPanel : public QWidget {
    Q_OBJECT

public:
    explicit SummaryPanel(const Comparison& comparison, QWidget* parent = nullptr);

private:
    void fill();
    void fitNames();

    const Comparison& comparison_;
    QLabel* caveat_;
    TableView* table_;
};

}  // namespace levelscope
