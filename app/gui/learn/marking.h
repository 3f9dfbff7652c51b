#pragma once

#include <QString>
#include <QStringList>

#include "explain/moment.h"
#include "lessons/preparation.h"
#include "widgets/model/comparison.h"
#include "widgets/model/selection.h"

namespace levelscope {

// Marks answers from the trace. All text is plain.

struct Mark {
    bool isRight = false;
    /// What is wrong with the answer, or what is worth adding to a right one.
    QString remark;
};

/// For the tasks that are answered by a click. `before` stands at the step's position.
Mark markPick(Task task, const Moment& before, const Pick& pick);

struct Choices {
    QStringList texts;
    qsizetype right = 0;
    /// Why that one is right.
    QString reason;
};

/// For the tasks that are answered with a button; empty for others, and while the comparison is not ready.
Choices choicesOf(const LessonStep& step, const Moment& atEvent, const Comparison& comparison);

/// Two decimals are enough for a value that has more.
Mark markNumber(const QString& typed, double value);

}  // namespace levelscope
