#pragma once

#include "widgets/common/table.h"
#include "widgets/compare/comparison.h"

namespace levelscope {

/// The figures of both sides, and the settings in which they differ.
class ComparisonTable : public TableView {
    Q_OBJECT

public:
    explicit ComparisonTable(const Comparison& comparison, QWidget* parent = nullptr);

private:
    void fill();

    const Comparison& comparison_;
};

}  // namespace levelscope
