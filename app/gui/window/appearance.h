#pragma once

#include <QObject>

class QDBusVariant;

namespace levelscope {

/// Light or dark, as the desktop has it unless the user chooses.
class Appearance : public QObject {
    Q_OBJECT

public:
    enum class Choice { System, Light, Dark };

    explicit Appearance(QObject* parent);

    Choice choice() const { return choice_; }
    void choose(Choice choice);

private Q_SLOTS:
    void notePortalSetting(const QString& group, const QString& key, const QDBusVariant& value);

private:
    void apply() const;

    Choice choice_;
    bool systemIsDark_;
};

}  // namespace levelscope
