#pragma once

#include <QLineEdit>
#include <QSlider>
#include <QWidget>

#include "options/stopping_rule.h"

namespace levelscope {

/// A slider and a field for each of α and β.
class RuleControls : public QWidget {
    Q_OBJECT

public:
    RuleControls();

    /// Emits nothing.
    void setRule(const StoppingParameters& rule);
    double alpha() const { return alpha_.value; }
    double beta() const { return beta_.value; }

Q_SIGNALS:
    void changed();
    void resetWanted();
    /// A field holds no value that the rule can take.
    void refused(const QString& reason);

private:
    struct Dial {
        QSlider* slider = new QSlider(Qt::Horizontal);
        QLineEdit* field = new QLineEdit;
        double value = 0;
        /// The slider's last step stands for ∞.
        bool reachesInfinity = false;

        void show(double shown);
    };

    void setUp(Dial& dial, const QString& option, const QString& tip);

    Dial alpha_{.reachesInfinity = true};
    Dial beta_;
};

}  // namespace levelscope
